package org.relievo.processing.internal.stats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.io.PointBatch;

/** Tests the density grid, spacing field, histogram and running statistics against brute force. */
class DistributionsTest {
  private static List<double[]> points(int count, IntFunction<double[]> point) {
    return new ArrayList<>(IntStream.range(0, count).mapToObj(point).toList());
  }

  private static DensityGrid grid(List<double[]> points) {
    DensityGrid grid = new DensityGrid(new double[3]);
    for (int first = 0; first < points.size(); first += 3000) {
      PointBatch batch = new PointBatch(List.of(), 3000);
      batch.setSize(Math.min(3000, points.size() - first));
      for (int i = 0; i < batch.size(); i++) {
        batch.x()[i] = points.get(first + i)[0];
        batch.y()[i] = points.get(first + i)[1];
        batch.z()[i] = points.get(first + i)[2];
      }
      grid.add(batch);
    }
    return grid;
  }

  private static Map<List<Double>, Long> cells(OccupiedCells cells) {
    Map<List<Double>, Long> counts = new HashMap<>();
    double[][] at = cells.centers();
    for (int i = 0; i < cells.size(); i++) {
      counts.put(List.of(at[0][i], at[1][i], at[2][i]), cells.counts()[i]);
    }
    return counts;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void shuffledAndSplitCountsEqualBruteForce(int seed) {
    Random random = new Random(seed);
    List<double[]> points =
        points(
            150_000,
            i -> new double[] {i * 0.01 - 700, random.nextGaussian() * 40, random.nextDouble()});
    OccupiedCells whole = grid(points).occupancy();
    Collections.shuffle(points, random);
    DensityGrid merged = grid(points.subList(0, 100));
    merged.add(grid(points.subList(100, 90_000)));
    merged.add(grid(points.subList(90_000, points.size())));

    double side = whole.cellSize();
    Map<List<Double>, Long> expected = new HashMap<>();
    for (double[] point : points) {
      expected.merge(
          Arrays.stream(point).mapToObj(v -> (Math.floor(v / side) + 0.5) * side).toList(),
          1L,
          Long::sum);
    }
    assertEquals(expected, cells(whole));
    assertEquals(expected, cells(merged.occupancy()));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.0007, 0.3, 41})
  void spacingOfALatticeIsItsStepInEachPart(double step) {
    List<double[]> points = points(90_000, i -> new double[] {i % 300 * step, i / 300 * step, 0});
    points.addAll(
        points(22_500, i -> new double[] {(400 + i % 150 * 2) * step, i / 150 * 2 * step, 0}));
    SpacingField spacing = grid(points).spacing();
    assertEquals(step, spacing.at(150 * step, 150 * step, 0), 0.15 * step);
    assertEquals(2 * step, spacing.at(550 * step, 150 * step, 0), 0.4 * step);
    assertEquals(0, spacing.foliage());
  }

  @Test
  void filledSpaceIsFoliage() {
    Random random = new Random(1);
    assertEquals(1, grid(points(50_000, i -> random.doubles(3).toArray())).spacing().foliage());
  }

  @Test
  void outliersAreLeftOutAndGetASmallSpacing() {
    List<double[]> points = points(10_000, i -> new double[] {i % 100, i / 100, 0});
    points.add(new double[] {5e6, 0, 0});
    points.add(new double[] {3, 3, -1e30});
    DensityGrid grid = grid(points);
    assertEquals(10_000, grid.occupancy().withoutOutliers().pointCount());
    assertTrue(grid.spacing().at(5e6, 0, 0) < 2);
  }

  @Test
  void quantilesMatchSortingDespiteExtremeValues() {
    Random random = new Random(5);
    double[] values = random.doubles(100_000).map(v -> 5e6 + 30 * v * v).toArray();
    values[7] = -1e12;
    values[8] = 1e25;
    Histogram histogram = new Histogram(0);
    Histogram rest = new Histogram(0);
    histogram.add(Arrays.copyOf(values, 500), 500);
    rest.add(Arrays.copyOfRange(values, 500, values.length), values.length - 500);
    rest.add(new double[] {Double.NaN, Double.POSITIVE_INFINITY}, 2);
    histogram.add(rest);
    Arrays.sort(values);
    assertEquals(values.length, histogram.count());
    for (double share : new double[] {0.01, 0.5, 0.99}) {
      assertEquals(values[(int) (share * values.length)], histogram.quantile(share), 0.03);
    }
  }

  @Test
  void codesAreCountedExactly() {
    Histogram histogram = new Histogram(0);
    histogram.add(new double[] {2, 6, 2, 255, 0}, 5);
    assertEquals(Map.of(0L, 1L, 2L, 2L, 6L, 1L, 255L, 1L), histogram.countsByCode());
  }

  @Test
  void meanKeepsMillimetresFarFromTheOrigin() {
    RunningStatistics statistics = new RunningStatistics();
    double[] values = IntStream.range(0, 1001).mapToDouble(i -> 5e9 + i * 0.001).toArray();
    for (int i = 0; i < 1000; i++) {
      statistics.add(values, values.length);
    }
    statistics.add(new double[] {Double.NaN}, 1);
    assertEquals(1_001_000, statistics.count());
    assertEquals(5e9 + 0.5, statistics.mean(), 1e-5);
  }
}
