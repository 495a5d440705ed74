package org.relievo.processing.internal.mesh;

import org.relievo.io.PointBatch;

/**
 * The triangle corners that meet at each position. Those at welded vertex v are {@code
 * corners[starts[v]]} up to {@code starts[v + 1]}, in order.
 */
record VertexCorners(int[] welded, int[] starts, int[] corners) {
  static VertexCorners of(PointBatch vertices, int[] triangles) {
    int[] welded = VertexWelding.representatives(vertices);
    int[] starts = new int[welded.length + 1];
    for (int vertex : triangles) {
      starts[welded[vertex]]++;
    }
    for (int vertex = 1; vertex < starts.length; vertex++) {
      starts[vertex] += starts[vertex - 1];
    }
    int[] corners = new int[triangles.length];
    for (int corner = triangles.length - 1; corner >= 0; corner--) {
      corners[--starts[welded[triangles[corner]]]] = corner;
    }
    return new VertexCorners(welded, starts, corners);
  }
}
