package org.relievo.processing.internal.mesh;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;

/** Tests that the hierarchy holds every triangle and prunes searches. */
class TriangleBvhTest {
  private final PointBatch torus = TestMeshes.torus(100, 5e5, new double[30_000]);
  private final int[] grid = TestMeshes.wrappedGrid(100);

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 15, 16, 17, 33, 20_000})
  void holdsEachFiniteTriangleOnce(int count) {
    torus.z()[5] = Double.NaN;
    List<Integer> found = new ArrayList<>();
    new TriangleBvh(new Mesh(torus, Arrays.copyOf(grid, 3 * count)))
        .forEachCandidate(box -> true, found::add);
    assertEquals(
        IntStream.range(0, count).filter(triangle -> !uses(triangle, 5)).boxed().toList(),
        found.stream().sorted().toList());
  }

  @Test
  void searchAtAVertexVisitsFewOtherTrianglesDespiteAnOutlier() {
    torus.x()[0] = 1e20;
    TriangleBvh tree = new TriangleBvh(new Mesh(torus, grid));
    int offered = 0;
    for (int i = 0; i < 100; i++) {
      int vertex = 97 * i;
      double[] at = {torus.x()[vertex], torus.y()[vertex], torus.z()[vertex]};
      List<Integer> found = new ArrayList<>();
      tree.forEachCandidate(box -> box.contains(at[0], at[1], at[2]), found::add);
      assertEquals(6, found.stream().filter(triangle -> uses(triangle, vertex)).count());
      offered += found.size();
    }
    assertTrue(offered < 100 * 50, "" + offered);
  }

  private boolean uses(int triangle, int vertex) {
    return Arrays.stream(grid, 3 * triangle, 3 * triangle + 3).anyMatch(corner -> corner == vertex);
  }

  @Test
  void aLargeMeshInGroupsStillHoldsEachTriangleOnceAndPrunes() {
    PointBatch large = TestMeshes.torus(400, 0, new double[3 * 400 * 400]);
    int[] corners = TestMeshes.wrappedGrid(400);
    large.y()[777] = Double.POSITIVE_INFINITY;
    TriangleBvh tree = new TriangleBvh(new Mesh(large, corners));
    int[] visits = new int[corners.length / 3];
    tree.forEachCandidate(box -> true, triangle -> visits[triangle]++);
    for (int i = 0; i < visits.length; i++) {
      boolean finite =
          corners[3 * i] != 777 && corners[3 * i + 1] != 777 && corners[3 * i + 2] != 777;
      assertEquals(finite ? 1 : 0, visits[i]);
    }
    for (int triangle = 5000; triangle < visits.length; triangle += 3001) {
      int vertex = corners[3 * triangle + triangle % 3];
      List<Integer> found = new ArrayList<>();
      tree.forEachCandidate(
          box -> box.contains(large.x()[vertex], large.y()[vertex], large.z()[vertex]), found::add);
      assertTrue(found.contains(triangle) && found.size() < 200, "" + found.size());
    }
  }
}
