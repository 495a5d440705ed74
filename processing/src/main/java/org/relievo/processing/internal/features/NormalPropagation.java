package org.relievo.processing.internal.features;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.relievo.io.PointBatch;

/**
 * Makes the normals of neighbouring points agree, by propagating their sign along a minimum
 * spanning tree (Hoppe and others, "Surface reconstruction from unorganized points", 1992). It uses
 * Kruskal's algorithm with a union-find forest.
 */
final class NormalPropagation {
  /** Weaker links are not followed, and the patches on either side are oriented separately. */
  private static final double MIN_AGREEMENT = 0.2;

  private static final int BUCKETS = 256;

  private final PointBatch points;
  private final float[] normals;
  private final int[] parents;
  private final int[] sizes;

  /** Whether each normal is opposite to its parent's. */
  private final boolean[] flipped;

  NormalPropagation(PointBatch points, float[] normals) {
    this.points = points;
    this.normals = normals;
    parents = IntStream.range(0, points.size()).toArray();
    sizes = new int[parents.length];
    flipped = new boolean[parents.length];
    Arrays.fill(sizes, 1);
  }

  /** Flips normals in place. Returns, for each point, the root point of its connected patch. */
  int[] align(int[] neighbors, int k) {
    // Bucket sort by confidence. Each bucket is a linked list of link numbers plus one, ending in
    // 0.
    int[] bucketHeads = new int[BUCKETS];
    int[] nextLinks = new int[neighbors.length];
    for (int point = 0; point < parents.length; point++) {
      addLinks(point, neighbors, k, bucketHeads, nextLinks);
    }
    for (int first : bucketHeads) {
      for (int link = first - 1; link >= 0; link = nextLinks[link] - 1) {
        join(link / k, neighbors[link]);
      }
    }
    for (int i = 0; i < parents.length; i++) {
      root(i);
      for (int axis = 0; flipped[i] && axis < 3; axis++) {
        normals[3 * i + axis] *= -1;
      }
    }
    return parents;
  }

  private void addLinks(int point, int[] neighbors, int k, int[] bucketHeads, int[] nextLinks) {
    for (int link = point * k; link < (point + 1) * k && neighbors[link] >= 0; link++) {
      double confidence = Math.abs(agreement(point, neighbors[link]));
      if (confidence > MIN_AGREEMENT) {
        int bucket = (int) (BUCKETS * Math.max(0, 1 - confidence));
        nextLinks[link] = bucketHeads[bucket];
        bucketHeads[bucket] = link + 1;
      }
    }
  }

  /**
   * The dot product of two normals, without their components along the line between the points.
   * That keeps a link through a thin sheet, from one face to the other, from seeming reliable.
   */
  private double agreement(int a, int b) {
    double x = points.x()[b] - points.x()[a];
    double y = points.y()[b] - points.y()[a];
    double z = points.z()[b] - points.z()[a];
    double lengthSquared = x * x + y * y + z * z;
    double product = dot(a, normals[3 * b], normals[3 * b + 1], normals[3 * b + 2]);
    return lengthSquared > 0
        ? product - dot(a, x, y, z) * dot(b, x, y, z) / lengthSquared
        : product;
  }

  private double dot(int point, double x, double y, double z) {
    return normals[3 * point] * x + normals[3 * point + 1] * y + normals[3 * point + 2] * z;
  }

  private void join(int a, int b) {
    int first = root(a);
    int second = root(b);
    if (first != second) {
      int smaller = sizes[first] < sizes[second] ? first : second;
      int larger = first + second - smaller;
      flipped[smaller] = flipped[a] ^ flipped[b] ^ (agreement(a, b) < 0);
      parents[smaller] = larger;
      sizes[larger] += sizes[smaller];
    }
  }

  /** Finds a point's root, with path compression. */
  private int root(int point) {
    int parent = parents[point];
    if (parent != point) {
      parents[point] = root(parent);
      flipped[point] ^= flipped[parent];
    }
    return parents[point];
  }
}
