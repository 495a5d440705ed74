package org.relievo.processing.internal.surface;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;

/** The connected pieces of a mesh, which drops the crumbs among them and turns the rest outward. */
final class MeshComponents {
  /** A piece is a crumb if it has fewer triangles than this, and a hundredth of the whole. */
  private static final int CRUMB = 50;

  private final PointBatch points;
  private final HalfEdgeMesh mesh;
  private final double @Nullable [] toward;
  private final BitSet seen = new BitSet();

  /** The first edge of each triangle of the piece in hand. */
  private final int[] order;

  private MeshComponents(PointBatch points, HalfEdgeMesh mesh, double @Nullable [] toward) {
    this.points = points;
    this.mesh = mesh;
    this.toward = toward;
    order = new int[mesh.edgeCount() / 3];
  }

  /** The triangles. An open piece faces a viewpoint, or with none up and away from its hollow. */
  static int[] orientedTriangles(PointBatch points, HalfEdgeMesh mesh, double @Nullable [] toward) {
    return new MeshComponents(points, mesh, toward).triangles();
  }

  private int[] triangles() {
    int[] corners = new int[mesh.edgeCount()];
    int count = 0;
    for (int first = 0; first < order.length; first = seen.nextClearBit(first)) {
      int size = collect(first);
      if (size >= Math.min(CRUMB, order.length / 100)) {
        boolean inward = outwardness(size) < 0;
        for (int i = 0; i < size; i++) {
          corners[count++] = mesh.from(order[i]);
          corners[count++] = inward ? mesh.apex(order[i]) : mesh.to(order[i]);
          corners[count++] = inward ? mesh.to(order[i]) : mesh.apex(order[i]);
        }
      }
    }
    return Arrays.copyOf(corners, count);
  }

  /** Puts a triangle's piece in the order, and gives its size. */
  private int collect(int triangle) {
    int size = 0;
    order[size++] = 3 * triangle;
    seen.set(triangle);
    for (int i = 0; i < size; i++) {
      for (int edge = order[i]; edge < order[i] + 3; edge++) {
        int twin = mesh.find(mesh.to(edge), mesh.from(edge));
        if (twin != HalfEdgeMesh.NONE && !seen.get(twin / 3)) {
          seen.set(twin / 3);
          order[size++] = twin / 3 * 3;
        }
      }
    }
    return size;
  }

  /** The signed volume decides for a closed piece, whose normals sum to nothing. */
  private double outwardness(int size) {
    Vec centre = new Vec();
    Vec offset = new Vec();
    for (int i = 0; i < size; i++) {
      centre.add(offset.set(points, mesh.from(order[i])), 1.0 / size);
    }
    Vec normal = new Vec();
    Vec facing = new Vec();
    double volume = 0;
    double radius = 0;
    for (int i = 0; i < size; i++) {
      int edge = order[i];
      facing.add(normal.across(points, mesh.from(edge), mesh.to(edge), mesh.apex(edge)), 1);
      volume += offset.set(points, mesh.from(edge)).add(centre, -1).dot(normal);
      radius += offset.length() / size;
    }
    if (toward == null) {
      return volume / radius + facing.z;
    }
    offset.set(toward[0], toward[1], toward[2]).add(centre, -1);
    boolean fromWithin = offset.length() < radius;
    return fromWithin
        ? facing.dot(offset) - volume
        : volume / radius + 3 * facing.dot(offset.normalize());
  }
}
