package org.relievo.processing.internal.mesh;

import static org.relievo.processing.internal.mesh.TriangleGeometry.next;

import java.util.Arrays;
import org.relievo.io.PointBatch;
import org.relievo.processing.internal.geometry.PointBatches;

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
    VertexCorners around = VertexCorners.of(vertices, triangles);
    int[] welded = around.welded();
    int[] starts = new int[welded.length + 1];
    // Just enough for a closed manifold.
    int[] neighbors = new int[triangles.length];
    int[] lastSeenFrom = new int[welded.length];
    Arrays.fill(lastSeenFrom, -1);
    int count = 0;
    for (int vertex = 0; vertex < welded.length; vertex++) {
      lastSeenFrom[vertex] = vertex;
      int end = PointBatches.isFinite(vertices, vertex) ? around.starts()[vertex + 1] : 0;
      for (int i = around.starts()[vertex]; i < end; i++) {
        int own = around.corners()[i];
        for (int corner = next(own); corner != own; corner = next(corner)) {
          int other = welded[triangles[corner]];
          if (lastSeenFrom[other] != vertex && PointBatches.isFinite(vertices, other)) {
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
}
