package org.relievo.processing.internal.mesh;

import org.relievo.io.PointBatch;

/**
 * Shading normals at triangle corners: the area-weighted mean of the faces around the corner that
 * do not lie across a crease. Curves come out smooth and edges stay sharp. Unlike the weights of
 * {@link VertexNormals}, area keeps a wall flat beside a narrow bevel. Thread-safe.
 */
public final class CornerNormals {
  private static final double CREASE_COSINE = Math.cos(Math.toRadians(50));

  /** A vertex with more faces than this is shaded flat, which keeps the cost linear. */
  private static final int MAX_FACES = 256;

  private final int[] triangles;
  private final VertexCorners vertexCorners;

  /** For each face, its unit normal and its area. */
  private final float[] faces;

  public CornerNormals(PointBatch vertices, int[] triangles) {
    this.triangles = triangles;
    vertexCorners = VertexCorners.of(vertices, triangles);
    faces = new float[triangles.length / 3 * 4];
    TriangleGeometry triangle = new TriangleGeometry(vertices, triangles);
    for (int i = 0; i < triangles.length / 3; i++) {
      double length = triangle.computeNormal(i);
      if (length > 0) {
        for (int axis = 0; axis < 3; axis++) {
          faces[4 * i + axis] = (float) (triangle.cross[axis] / length);
        }
        faces[4 * i + 3] = (float) (length / 2);
      }
    }
  }

  /** Writes the unit normal, about which its triangle winds anticlockwise, or zeros if none. */
  public void at(int corner, float[] normal) {
    int own = corner / 3 * 4;
    int vertex = vertexCorners.welded()[triangles[corner]];
    int[] starts = vertexCorners.starts();
    int end = starts[vertex + 1] - starts[vertex] > MAX_FACES ? 0 : starts[vertex + 1];
    double x = 0;
    double y = 0;
    double z = 0;
    for (int i = starts[vertex]; i < end; i++) {
      int other = vertexCorners.corners()[i] / 3 * 4;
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
