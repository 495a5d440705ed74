package org.relievo.processing.internal.mesh;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relievo.io.PointBatch;
import org.relievo.processing.internal.mesh.VertexClustering.SimplifiedMesh;

/** Tests that simplification respects its limit and keeps a mesh closed. */
class VertexClusteringTest {
  private static final int SIDE = 200;

  private final PointBatch torus = TestMeshes.torus(SIDE, 5e5, new double[3 * SIDE * SIDE]);
  private final int[] grid = TestMeshes.wrappedGrid(SIDE);

  @ParameterizedTest
  @CsvSource({"500, false", "5000, false", "50000, false", "79999, false", "5000, true"})
  void closedMeshStaysClosedAndNearItsSource(int limit, boolean loose) {
    PointBatch vertices = torus;
    int[] triangles = grid;
    if (loose) {
      vertices = new PointBatch(List.of(), 0);
      vertices.gather(torus, grid, grid.length);
      triangles = IntStream.range(0, grid.length).toArray();
    }
    SimplifiedMesh simplified = VertexClustering.simplify(vertices, triangles, limit);
    int count = simplified.sourceTriangles().length;
    assertTrue(count <= limit && count >= 0.75 * limit, "" + count);
    assertArrayEquals(
        Arrays.stream(simplified.sourceTriangles()).sorted().distinct().toArray(),
        simplified.sourceTriangles());
    assertArrayEquals(
        simplified.triangles(), VertexClustering.simplify(vertices, triangles, limit).triangles());

    // The torus has an area of 79, and a cube holds about two triangles.
    double reach = 3 * Math.sqrt(2 * 79.0 / limit);
    Map<List<Integer>, Integer> crossings = new HashMap<>();
    for (int corner = 0; corner < 3 * count; corner++) {
      int from = simplified.triangles()[corner];
      int to = simplified.triangles()[corner / 3 * 3 + (corner + 1) % 3];
      crossings.merge(
          List.of(Math.min(from, to), Math.max(from, to)), from < to ? 1 : -1, Integer::sum);
      int source = triangles[3 * simplified.sourceTriangles()[corner / 3] + corner % 3];
      for (double[] axis : List.of(vertices.x(), vertices.y(), vertices.z())) {
        assertEquals(axis[source], axis[from], reach);
      }
    }
    assertTrue(crossings.values().stream().allMatch(sum -> sum == 0));
  }

  @Test
  void meshThatFitsIsKeptWhole() {
    assertArrayEquals(grid, VertexClustering.simplify(torus, grid, grid.length / 3).triangles());
    assertEquals(
        0, VertexClustering.simplify(TestMeshes.points(), new int[0], 1).sourceTriangles().length);
  }

  @Test
  void outliersAndNonFiniteVerticesDoNotSpoilTheRest() {
    torus.x()[7] = Double.NaN;
    torus.y()[9000] = -1e30;
    SimplifiedMesh simplified = VertexClustering.simplify(torus, grid, 5000);
    assertTrue(
        simplified.sourceTriangles().length > 3750 && simplified.sourceTriangles().length <= 5000);
    assertTrue(Arrays.stream(simplified.triangles()).noneMatch(vertex -> vertex == 7));
  }

  @Test
  void limitHoldsWhereNoGridThinsTheMesh() {
    int[] stack = IntStream.range(0, 3000).map(corner -> corner % 3).toArray();
    PointBatch corners = TestMeshes.points(-1, -1, 0, 1, -1, 0, 0, 1, 0);
    assertEquals(0, VertexClustering.simplify(corners, stack, 999).sourceTriangles().length);
    assertTrue(VertexClustering.simplify(torus, grid, 1).sourceTriangles().length <= 1);
  }
}
