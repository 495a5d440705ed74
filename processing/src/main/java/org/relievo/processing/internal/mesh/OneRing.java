package org.relievo.processing.internal.mesh;

import java.util.Arrays;
import org.relievo.io.PointBatch;

/**
 * The vertices that an edge joins to each vertex, once equal positions are welded. The ring of any
 * vertex v is {@code neighbours[starts[w]]} up to {@code starts[w + 1]}, where w is {@code
 * welded[v]}. A vertex whose position is not finite has no ring and is in none.
 *
 * @param welded for each vertex, the first one at its position
 * @param starts one more than there are vertices; the row of a vertex is empty unless it is the
 *     first at its position
 * @param neighbors welded vertices, each once in a row, and not in order around the vertex
 */
public record OneRing(int[] welded, int[] starts, int[] neighbors) {
  /** Takes time linear in the size of the mesh, which need not be closed or manifold. */
  public static OneRing of(PointBatch vertices, int[] triangles) {
    VertexCorners vertexCorners = VertexCorners.of(vertices, triangles);
    int[] welded = vertexCorners.welded();
    int[] starts = new int[welded.length + 1];
    // Just enough for a closed manifold.
    int[] neighbors = new int[triangles.length];
    int[] lastSeenFrom = new int[welded.length];
    Arrays.fill(lastSeenFrom, -1);
    int count = 0;
    for (int vertex = 0; vertex < welded.length; vertex++) {
      lastSeenFrom[vertex] = vertex;
      int end = isFinite(vertices, vertex) ? vertexCorners.starts()[vertex + 1] : 0;
      for (int i = vertexCorners.starts()[vertex]; i < end; i++) {
        int own = vertexCorners.corners()[i];
        for (int corner = TriangleGeometry.next(own);
            corner != own;
            corner = TriangleGeometry.next(corner)) {
          int other = welded[triangles[corner]];
          if (lastSeenFrom[other] != vertex && isFinite(vertices, other)) {
            lastSeenFrom[other] = vertex;
            if (count == neighbors.length) {
              neighbors = Arrays.copyOf(neighbors, Math.addExact(count, count / 4 + 1));
            }
            neighbors[count++] = other;
          }
        }
      }
      starts[vertex + 1] = count;
    }
    return new OneRing(
        welded, starts, count == neighbors.length ? neighbors : Arrays.copyOf(neighbors, count));
  }

  private static boolean isFinite(PointBatch vertices, int vertex) {
    return Double.isFinite(vertices.x()[vertex])
        && Double.isFinite(vertices.y()[vertex])
        && Double.isFinite(vertices.z()[vertex]);
  }
}
