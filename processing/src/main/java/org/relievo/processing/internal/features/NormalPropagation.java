package org.relievo.processing.internal.features;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.relievo.io.PointBatch;

/**
 * Makes neighbouring normals agree, along a spanning tree of the surest links (Hoppe and others,
 * "Surface reconstruction from unorganized points", 1992).
 */
final class NormalPropagation {
  /** Links less sure than this join nothing: the patches then find their outsides separately. */
  private static final double LEAST_AGREEMENT = 0.2;

  private static final int GRADES = 256;

  private final PointBatch points;
  private final float[] normals;
  private final int[] parents;
  private final int[] sizes;

  /** Whether each normal is opposite to its parent's. */
  private final boolean[] opposed;

  NormalPropagation(PointBatch points, float[] normals) {
    this.points = points;
    this.normals = normals;
    parents = IntStream.range(0, points.size()).toArray();
    sizes = new int[parents.length];
    opposed = new boolean[parents.length];
    Arrays.fill(sizes, 1);
  }

  /** Reverses normals, and gives for each point a point that stands for its connected patch. */
  int[] align(int[] neighbors, int k) {
    // A list of links for each grade of doubt, each link naming the next. Zero ends a list.
    int[] firsts = new int[GRADES];
    int[] nexts = new int[neighbors.length];
    for (int point = 0; point < parents.length; point++) {
      grade(point, neighbors, k, firsts, nexts);
    }
    for (int first : firsts) {
      for (int link = first - 1; link >= 0; link = nexts[link] - 1) {
        join(link / k, neighbors[link]);
      }
    }
    for (int i = 0; i < parents.length; i++) {
      root(i);
      for (int axis = 0; opposed[i] && axis < 3; axis++) {
        normals[3 * i + axis] *= -1;
      }
    }
    return parents;
  }

  private void grade(int point, int[] neighbors, int k, int[] firsts, int[] nexts) {
    for (int link = point * k; link < (point + 1) * k && neighbors[link] >= 0; link++) {
      double sureness = Math.abs(agreement(point, neighbors[link]));
      if (sureness > LEAST_AGREEMENT) {
        int grade = (int) (GRADES * Math.max(0, 1 - sureness));
        nexts[link] = firsts[grade];
        firsts[grade] = link + 1;
      }
    }
  }

  /**
   * The product of two normals across the line between their points. Leaving out the part along it
   * keeps a link through a thin sheet, from one face to the other, from seeming sure.
   */
  private double agreement(int a, int b) {
    double x = points.x()[b] - points.x()[a];
    double y = points.y()[b] - points.y()[a];
    double z = points.z()[b] - points.z()[a];
    double squared = x * x + y * y + z * z;
    double product = dot(a, normals[3 * b], normals[3 * b + 1], normals[3 * b + 2]);
    return squared > 0 ? product - dot(a, x, y, z) * dot(b, x, y, z) / squared : product;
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
      opposed[smaller] = opposed[a] ^ opposed[b] ^ (agreement(a, b) < 0);
      parents[smaller] = larger;
      sizes[larger] += sizes[smaller];
    }
  }

  /** Also hangs the point directly from its root. */
  private int root(int point) {
    int parent = parents[point];
    if (parent != point) {
      parents[point] = root(parent);
      opposed[point] ^= opposed[parent];
    }
    return parents[point];
  }
}
