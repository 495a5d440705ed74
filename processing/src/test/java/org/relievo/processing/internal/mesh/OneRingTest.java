package org.relievo.processing.internal.mesh;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.relievo.io.PointBatch;

/** Tests vertex adjacency against brute force. */
class OneRingTest {
  private static int[] row(OneRing ring, int vertex) {
    return Arrays.stream(ring.neighbors(), ring.starts()[vertex], ring.starts()[vertex + 1])
        .sorted()
        .toArray();
  }

  /** So few positions give shared, degenerate, non-manifold, isolated and NaN cases alike. */
  @Test
  void matchesBruteForceOnRandomSoups() {
    Random random = new Random(4);
    for (int trial = 0; trial < 300; trial++) {
      double[] xyz = new double[3 * (1 + random.nextInt(30))];
      Arrays.setAll(xyz, i -> random.nextInt(40) == 0 ? Double.NaN : random.nextInt(3));
      int size = xyz.length / 3;
      int[] triangles = random.ints(3L * random.nextInt(30), 0, size).toArray();
      int[] first = new int[size];
      for (int v = 0; v < size; v++) {
        while (!Arrays.equals(xyz, 3 * v, 3 * v + 3, xyz, 3 * first[v], 3 * first[v] + 3)) {
          first[v]++;
        }
      }
      OneRing ring = OneRing.of(TestMeshes.points(xyz), triangles);
      assertArrayEquals(first, ring.welded());
      assertEquals(ring.neighbors().length, ring.starts()[size]);
      for (int v = 0; v < size; v++) {
        TreeSet<Integer> expected = new TreeSet<>();
        for (int i = 0; i < triangles.length; i++) {
          for (int j = i / 3 * 3; j < i / 3 * 3 + 3; j++) {
            int other = first[triangles[j]];
            double sum =
                Arrays.stream(xyz, 3 * v, 3 * v + 3).sum()
                    + Arrays.stream(xyz, 3 * other, 3 * other + 3).sum();
            if (first[triangles[i]] == v && other != v && !Double.isNaN(sum)) {
              expected.add(other);
            }
          }
        }
        assertArrayEquals(expected.stream().mapToInt(i -> i).toArray(), row(ring, v));
      }
    }
  }

  @Test
  void looseCubeHasEighteenEdges() {
    OneRing ring = OneRing.of(TestMeshes.looseCube(), IntStream.range(0, 36).toArray());
    assertEquals(8, Arrays.stream(ring.welded()).distinct().count());
    assertEquals(2 * 18, ring.neighbors().length);
  }

  @Test
  @Timeout(10)
  void hugeFanTakesLinearTime() {
    int spokes = 400_000;
    PointBatch vertices = TestMeshes.points(new Random(2).doubles(3L * (spokes + 1)).toArray());
    int[] triangles = IntStream.range(1, spokes).flatMap(i -> IntStream.of(0, i, i + 1)).toArray();
    OneRing ring = OneRing.of(vertices, triangles);
    assertEquals(spokes, row(ring, 0).length);
    assertArrayEquals(new int[] {0, 6, 8}, row(ring, 7));
  }

  @Test
  void emptyMeshHasNoRows() {
    assertArrayEquals(new int[1], OneRing.of(TestMeshes.points(), new int[0]).starts());
  }
}
