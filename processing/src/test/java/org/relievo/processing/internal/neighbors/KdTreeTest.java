package org.relievo.processing.internal.neighbors;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTimeout;

import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.Workers;

/** Tests k-d tree searches against brute force, on awkward distributions. */
class KdTreeTest {
  private static final Workers WORKERS = new Workers(3);

  enum PointDistribution {
    VOLUME,
    SURVEY,
    LATTICE,
    DUPLICATES,
    LINE,
    UNEVEN,
    HOLES;

    double[] point(Random random) {
      double a = random.nextDouble();
      double b = random.nextDouble();
      double c = random.nextDouble();
      double scale = Math.pow(10, -random.nextInt(12));
      return switch (this) {
        case VOLUME -> new double[] {a, b, c};
        case SURVEY -> new double[] {500_000 + 50 * a, 5_000_000 + 50 * b, c < 0.9 ? a : 90 * c};
        case LATTICE -> new double[] {(int) (a * 40), (int) (b * 40), c < 0.5 ? 0.0 : -0.0};
        case DUPLICATES -> c < 0.7 ? new double[] {0.5, (int) (b * 2), 0} : new double[] {a, b, 0};
        case LINE -> new double[] {a, 2 * a, -a};
        case UNEVEN -> new double[] {a * scale, b * scale, c * scale};
        case HOLES -> new double[] {a < 0.1 ? Double.NaN : a, b < 0.1 ? 1 / 0.0 : b, c};
      };
    }

    PointBatch cloud(int size) {
      Random random = new Random(size);
      PointBatch points = new PointBatch(List.of(), size);
      for (int i = 0; i < size; i++) {
        double[] point = point(random);
        points.x()[i] = point[0];
        points.y()[i] = point[1];
        points.z()[i] = point[2];
      }
      points.setSize(size);
      return points;
    }
  }

  private static double distance(PointBatch points, int i, double[] to) {
    double dx = points.x()[i] - to[0];
    double dy = points.y()[i] - to[1];
    double dz = points.z()[i] - to[2];
    return dx * dx + dy * dy + dz * dz;
  }

  private static IntStream byDistance(PointBatch points, double[] to) {
    return IntStream.range(0, points.size())
        .filter(i -> Double.isFinite(distance(points, i, to)))
        .boxed()
        .sorted(
            Comparator.<Integer>comparingDouble(i -> distance(points, i, to))
                .thenComparingDouble(i -> points.x()[i] + 0.0)
                .thenComparingDouble(i -> points.y()[i] + 0.0)
                .thenComparingDouble(i -> points.z()[i] + 0.0))
        .mapToInt(i -> i);
  }

  private static void assertTable(PointBatch points, int k, int step) {
    int[] table = NeighborTable.nearest(points, k, WORKERS);
    for (int i = 0; i < points.size(); i += step) {
      int self = i;
      double[] at = {points.x()[i], points.y()[i], points.z()[i]};
      IntStream others = byDistance(points, at).filter(j -> j != self);
      int[] expected = IntStream.concat(others, IntStream.generate(() -> -1)).limit(k).toArray();
      assertArrayEquals(expected, Arrays.copyOfRange(table, i * k, i * k + k), "point " + i);
    }
  }

  @ParameterizedTest
  @EnumSource(PointDistribution.class)
  void neighborTableMatchesBruteForce(PointDistribution distribution) {
    for (int size : new int[] {0, 1, 2, 16, 17, 33, 200}) {
      assertTable(distribution.cloud(size), 16, 1);
    }
    for (int k : new int[] {1, 16, 70}) {
      assertTable(distribution.cloud(1500), k, 23);
    }
  }

  @ParameterizedTest
  @EnumSource(PointDistribution.class)
  void searchingByLeavesOnThreadsAgreesWithSearchingPointByPoint(PointDistribution distribution) {
    PointBatch points = distribution.cloud(30_000);
    int[] table = NeighborTable.nearest(points, 8, WORKERS);
    KdSearcher searcher = KdTree.of(points, new Workers(1)).searcher();
    int[] expected = new int[table.length];
    Arrays.fill(expected, -1);
    for (int i = 0; i < points.size(); i++) {
      int found = searcher.nearest(points.x()[i], points.y()[i], points.z()[i], 9);
      for (int j = 0, rank = 0; j < found && rank < 8; j++) {
        if (searcher.index(j) != i) {
          expected[8 * i + rank++] = searcher.index(j);
        }
      }
    }
    assertArrayEquals(expected, table);
  }

  @ParameterizedTest
  @EnumSource(PointDistribution.class)
  void searchesFromAnyPositionMatchBruteForce(PointDistribution distribution) {
    PointBatch points = distribution.cloud(1200);
    KdSearcher searcher = KdTree.of(points, WORKERS).searcher();
    Random random = new Random(7);
    for (int trial = 0; trial < 30; trial++) {
      double[] at = distribution.point(random);
      int[] all = byDistance(points, at).toArray();
      int found = searcher.nearest(at[0], at[1], at[2], 40);
      assertArrayEquals(
          Arrays.stream(all).limit(40).toArray(),
          IntStream.range(0, found).map(searcher::index).toArray());
      double radius = found == 0 ? 1 : Math.sqrt(searcher.distanceSquared(found - 1));
      found = searcher.within(at[0], at[1], at[2], radius);
      assertArrayEquals(
          Arrays.stream(all)
              .filter(i -> distance(points, i, at) <= radius * radius)
              .sorted()
              .toArray(),
          IntStream.range(0, found).map(searcher::index).sorted().toArray());
    }
  }

  @Test
  void manyCoincidentPointsDoNotTakeQuadraticTime() {
    PointBatch points = new PointBatch(List.of(), 400_000);
    points.setSize(400_000);
    points.x()[5] = 1;
    int[] table =
        assertTimeout(Duration.ofSeconds(20), () -> NeighborTable.nearest(points, 4, WORKERS));
    assertArrayEquals(new int[] {0, 1, 3, 4}, Arrays.copyOfRange(table, 8, 12));
    assertEquals(3, table[table.length - 1]);
  }
}
