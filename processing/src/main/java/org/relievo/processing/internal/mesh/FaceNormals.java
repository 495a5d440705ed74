package org.relievo.processing.internal.mesh;

import org.joml.Vector3dc;
import org.relievo.io.PointBatch;

/**
 * The normals of a run of triangles: those about which they wind anticlockwise, as long as twice
 * their areas. Each thread needs its own.
 */
final class FaceNormals {
  /** The most triangles in a run. */
  static final int RUN = 1024;

  /** For each triangle: x, y, z and the squared length. All are 0 if it has no finite area. */
  final double[] values = new double[4 * RUN];

  private static final double MAX_SQUARED = (double) Float.MAX_VALUE * Float.MAX_VALUE;

  private final PointBatch vertices;
  private final int[] triangles;
  private final double scaleX;
  private final double scaleY;
  private final double scaleZ;

  /** The normals of a mesh whose coordinates are multiplied by a stretch along each axis. */
  FaceNormals(PointBatch vertices, int[] triangles, Vector3dc stretch) {
    this.vertices = vertices;
    this.triangles = triangles;
    scaleX = stretch.y() * stretch.z();
    scaleY = stretch.z() * stretch.x();
    scaleZ = stretch.x() * stretch.y();
  }

  static int runs(int[] triangles) {
    return (triangles.length / 3 + RUN - 1) / RUN;
  }

  /** Computes one of the mesh's {@link #runs}, and returns how many triangles it has. */
  int computeRun(int run) {
    int count = Math.min(RUN, triangles.length / 3 - run * RUN);
    compute(run * RUN, count, 0);
    return count;
  }

  /** Computes some triangles, into the values from those of the given place on. */
  void compute(int first, int count, int place) {
    double[] x = vertices.x();
    double[] y = vertices.y();
    double[] z = vertices.z();
    for (int i = 0; i < count; i++) {
      int a = triangles[3 * (first + i)];
      int b = triangles[3 * (first + i) + 1];
      int c = triangles[3 * (first + i) + 2];
      double ux = x[b] - x[a];
      double uy = y[b] - y[a];
      double uz = z[b] - z[a];
      double vx = x[c] - x[a];
      double vy = y[c] - y[a];
      double vz = z[c] - z[a];
      double nx = (uy * vz - uz * vy) * scaleX;
      double ny = (uz * vx - ux * vz) * scaleY;
      double nz = (ux * vy - uy * vx) * scaleZ;
      double squared = nx * nx + ny * ny + nz * nz;
      if (!(squared < MAX_SQUARED)) {
        nx = ny = nz = squared = 0;
      }
      values[4 * (place + i)] = nx;
      values[4 * (place + i) + 1] = ny;
      values[4 * (place + i) + 2] = nz;
      values[4 * (place + i) + 3] = squared;
    }
  }
}
