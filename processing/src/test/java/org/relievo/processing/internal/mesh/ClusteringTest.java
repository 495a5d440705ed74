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
import org.relievo.processing.internal.mesh.Clustering.Coarse;

class ClusteringTest {
  private static final int SIDE = 200;

  private final PointBatch torus = Shapes.torus(SIDE, 5e5, new double[3 * SIDE * SIDE]);
  private final int[] grid = Shapes.wrappedGrid(SIDE);

  @ParameterizedTest
  @CsvSource({"500, false", "5000, false", "50000, false", "79999, false", "5000, true"})
  void closedMeshStaysClosedAndNearItsSource(int most, boolean loose) {
    PointBatch vertices = torus;
    int[] triangles = grid;
    if (loose) {
      vertices = new PointBatch(List.of(), 0);
      vertices.gather(torus, grid, grid.length);
      triangles = IntStream.range(0, grid.length).toArray();
    }
    Coarse coarse = Clustering.coarsen(vertices, triangles, most);
    int count = coarse.sources().length;
    assertTrue(count <= most && count >= 0.75 * most, "" + count);
    assertArrayEquals(
        Arrays.stream(coarse.sources()).sorted().distinct().toArray(), coarse.sources());
    assertArrayEquals(
        coarse.triangles(), Clustering.coarsen(vertices, triangles, most).triangles());

    // The torus has an area of 79, and a cube holds about two triangles.
    double reach = 3 * Math.sqrt(2 * 79.0 / most);
    Map<List<Integer>, Integer> crossings = new HashMap<>();
    for (int corner = 0; corner < 3 * count; corner++) {
      int from = coarse.triangles()[corner];
      int to = coarse.triangles()[corner / 3 * 3 + (corner + 1) % 3];
      crossings.merge(
          List.of(Math.min(from, to), Math.max(from, to)), from < to ? 1 : -1, Integer::sum);
      int source = triangles[3 * coarse.sources()[corner / 3] + corner % 3];
      for (double[] axis : List.of(vertices.x(), vertices.y(), vertices.z())) {
        assertEquals(axis[source], axis[from], reach);
      }
    }
    assertTrue(crossings.values().stream().allMatch(sum -> sum == 0));
  }

  @Test
  void meshThatFitsIsKeptWhole() {
    assertArrayEquals(grid, Clustering.coarsen(torus, grid, grid.length / 3).triangles());
    assertEquals(0, Clustering.coarsen(Shapes.points(), new int[0], 1).sources().length);
  }

  @Test
  void straysAndVerticesWithNoPlaceDoNotSpoilTheRest() {
    torus.x()[7] = Double.NaN;
    torus.y()[9000] = -1e30;
    Coarse coarse = Clustering.coarsen(torus, grid, 5000);
    assertTrue(coarse.sources().length > 3750 && coarse.sources().length <= 5000);
    assertTrue(Arrays.stream(coarse.triangles()).noneMatch(vertex -> vertex == 7));
  }

  @Test
  void allowanceHoldsWhereNoGridThinsTheMesh() {
    int[] stack = IntStream.range(0, 3000).map(corner -> corner % 3).toArray();
    PointBatch corners = Shapes.points(-1, -1, 0, 1, -1, 0, 0, 1, 0);
    assertEquals(0, Clustering.coarsen(corners, stack, 999).sources().length);
    assertTrue(Clustering.coarsen(torus, grid, 1).sources().length <= 1);
  }
}
