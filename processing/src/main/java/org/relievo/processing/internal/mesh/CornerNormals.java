package org.relievo.processing.internal.mesh;

import org.relievo.io.PointBatch;

/**
 * Normals at the corners of triangles: the mean, by area, of the faces around the corner that do
 * not lie across a crease. Curves come out smooth and edges stay sharp. Safe to ask from several
 * threads.
 */
public final class CornerNormals {
  private static final double CREASE_COSINE = Math.cos(Math.toRadians(50));

  /** The hub of a larger fan is shaded flat, which keeps the cost linear. */
  private static final int MOST_FACES = 256;

  private final int[] triangles;
  private final int[] welded;

  /** For each face, its unit normal and its area. */
  private final float[] faces;

  /** The faces around welded vertex v are {@code around[starts[v]]} up to {@code starts[v + 1]}. */
  private final int[] starts;

  private final int[] around;

  public CornerNormals(PointBatch vertices, int[] triangles) {
    this.triangles = triangles;
    welded = Welding.representatives(vertices);
    faces = new float[triangles.length / 3 * 4];
    for (int face = 0; face < triangles.length / 3; face++) {
      measure(vertices, face);
    }
    starts = new int[welded.length + 1];
    for (int vertex : triangles) {
      starts[welded[vertex]]++;
    }
    for (int vertex = 1; vertex < starts.length; vertex++) {
      starts[vertex] += starts[vertex - 1];
    }
    around = new int[triangles.length];
    for (int corner = triangles.length - 1; corner >= 0; corner--) {
      around[--starts[welded[triangles[corner]]]] = corner / 3;
    }
  }

  private void measure(PointBatch vertices, int face) {
    int a = triangles[3 * face];
    int b = triangles[3 * face + 1];
    int c = triangles[3 * face + 2];
    double[] x = vertices.x();
    double[] y = vertices.y();
    double[] z = vertices.z();
    double nx = (y[b] - y[a]) * (z[c] - z[a]) - (z[b] - z[a]) * (y[c] - y[a]);
    double ny = (z[b] - z[a]) * (x[c] - x[a]) - (x[b] - x[a]) * (z[c] - z[a]);
    double nz = (x[b] - x[a]) * (y[c] - y[a]) - (y[b] - y[a]) * (x[c] - x[a]);
    double length = Math.sqrt(nx * nx + ny * ny + nz * nz);
    if (length > 0 && Float.isFinite((float) length)) {
      faces[4 * face] = (float) (nx / length);
      faces[4 * face + 1] = (float) (ny / length);
      faces[4 * face + 2] = (float) (nz / length);
      faces[4 * face + 3] = (float) (length / 2);
    }
  }

  /** Writes the unit normal, about which its triangle winds anticlockwise, or zeros if none. */
  public void at(int corner, float[] normal) {
    int own = corner / 3 * 4;
    int vertex = welded[triangles[corner]];
    int end = starts[vertex + 1] - starts[vertex] > MOST_FACES ? 0 : starts[vertex + 1];
    double x = 0;
    double y = 0;
    double z = 0;
    for (int i = starts[vertex]; i < end; i++) {
      int other = around[i] * 4;
      float cosine =
          faces[own] * faces[other]
              + faces[own + 1] * faces[other + 1]
              + faces[own + 2] * faces[other + 2];
      if (cosine > CREASE_COSINE) {
        double area = faces[other + 3];
        x += area * faces[other];
        y += area * faces[other + 1];
        z += area * faces[other + 2];
      }
    }
    double length = Math.sqrt(x * x + y * y + z * z);
    normal[0] = length > 0 ? (float) (x / length) : faces[own];
    normal[1] = length > 0 ? (float) (y / length) : faces[own + 1];
    normal[2] = length > 0 ? (float) (z / length) : faces[own + 2];
  }
}
