package org.relievo.processing.internal.mesh;

import org.relievo.io.PointBatch;

/**
 * Smooth vertex normals for a mesh. A face is weighted by the sine of its angle at the vertex over
 * the lengths of its two edges there (Max, "Weights for computing vertex normals from facet
 * normals", 1999), which is exact on a sphere however irregular the triangles are.
 */
public final class VertexNormals {
  private VertexNormals() {}

  /**
   * Three floats for each vertex: the unit normal about which its triangles wind anticlockwise, or
   * zeros if it has no face or its faces cancel. Vertices at one position get the same normal.
   */
  public static float[] of(PointBatch vertices, int[] triangles) {
    int[] welded = VertexWelding.representatives(vertices);
    double[] sums = new double[3 * welded.length];
    double[] weights = new double[welded.length];
    TriangleGeometry triangle = new TriangleGeometry(vertices, triangles);
    for (int first = 0; first < triangles.length; first += 3) {
      double length = triangle.computeNormal(first / 3);
      for (int corner = first; length > 0 && corner < first + 3; corner++) {
        double before = triangle.edgeLengthSquared(TriangleGeometry.previous(corner));
        double scale = 1 / (triangle.edgeLengthSquared(corner) * before);
        int vertex = welded[triangles[corner]];
        weights[vertex] += scale * length;
        for (int axis = 0; axis < 3; axis++) {
          sums[3 * vertex + axis] += scale * triangle.cross[axis];
        }
      }
    }
    float[] normals = new float[sums.length];
    for (int vertex = 0; vertex < welded.length; vertex++) {
      int at = 3 * welded[vertex];
      double length =
          Math.sqrt(
              sums[at] * sums[at] + sums[at + 1] * sums[at + 1] + sums[at + 2] * sums[at + 2]);
      // Where the two sides of a sheet cancel, only rounding error is left, with no direction.
      if (length > 1e-9 * weights[welded[vertex]] && Double.isFinite(length)) {
        for (int axis = 0; axis < 3; axis++) {
          normals[3 * vertex + axis] = (float) (sums[at + axis] / length);
        }
      }
    }
    return normals;
  }
}
