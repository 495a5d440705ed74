package org.relievo.processing.internal.mesh;

import org.relievo.io.PointBatch;

/** Computes the normal and edge lengths of one mesh triangle at a time. Not thread-safe. */
final class TriangleGeometry {
  private final double[] x;
  private final double[] y;
  private final double[] z;
  private final int[] triangles;

  /** The normal about which the triangle winds anticlockwise, as long as twice its area. */
  final double[] cross = new double[3];

  TriangleGeometry(PointBatch vertices, int[] triangles) {
    x = vertices.x();
    y = vertices.y();
    z = vertices.z();
    this.triangles = triangles;
  }

  /** Sets {@link #cross} and returns its length, or 0 if the triangle has no finite area. */
  double computeNormal(int face) {
    int a = triangles[3 * face];
    int b = triangles[3 * face + 1];
    int c = triangles[3 * face + 2];
    cross[0] = (y[b] - y[a]) * (z[c] - z[a]) - (z[b] - z[a]) * (y[c] - y[a]);
    cross[1] = (z[b] - z[a]) * (x[c] - x[a]) - (x[b] - x[a]) * (z[c] - z[a]);
    cross[2] = (x[b] - x[a]) * (y[c] - y[a]) - (y[b] - y[a]) * (x[c] - x[a]);
    double length = Math.sqrt(cross[0] * cross[0] + cross[1] * cross[1] + cross[2] * cross[2]);
    return Float.isFinite((float) length) ? length : 0;
  }

  /** The squared length of the edge from a corner to the next. */
  double edgeLengthSquared(int corner) {
    int a = triangles[corner];
    int b = triangles[next(corner)];
    double dx = x[b] - x[a];
    double dy = y[b] - y[a];
    double dz = z[b] - z[a];
    return dx * dx + dy * dy + dz * dz;
  }

  static int next(int corner) {
    return corner % 3 == 2 ? corner - 2 : corner + 1;
  }

  static int previous(int corner) {
    return corner % 3 == 0 ? corner + 2 : corner - 1;
  }
}
