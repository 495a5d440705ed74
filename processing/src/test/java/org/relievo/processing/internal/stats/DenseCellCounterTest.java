package org.relievo.processing.internal.stats;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relievo.io.PointBatch;
import org.relievo.processing.internal.geometry.PointBatches;

/** The grid's counts equal those of a plain map, whether a batch is counted densely or not. */
class DenseCellCounterTest {
  @ParameterizedTest
  @CsvSource({"0, 3, 0", "0, 400, 0", "5742000, 3, 0", "-300, 3, 1e300", "-300, 3, -1e15"})
  void countsEqualBruteForce(double middle, double batchWidth, double outlier) {
    Random random = new Random(3);
    DensityGrid grid = new DensityGrid(new double[3]);
    PointBatch all = new PointBatch(List.of(), 0);
    for (int part = 0; part < 150; part++) {
      PointBatch batch = new PointBatch(List.of(), 1000);
      double east = middle + 200 * random.nextGaussian();
      for (int i = 0; i < 1000; i++) {
        PointBatches.append(
            batch,
            east + batchWidth * random.nextDouble(),
            middle + batchWidth * random.nextGaussian(),
            part == 100 && i == 0 ? outlier : random.nextGaussian());
      }
      grid.add(batch);
      all.append(batch, 0, batch.size());
    }
    OccupiedCells cells = grid.occupancy();
    Map<List<Double>, Long> expected = new HashMap<>();
    for (int i = 0; i < all.size(); i++) {
      expected.merge(cellOf(all.x()[i], all.y()[i], all.z()[i], cells.cellSize()), 1L, Long::sum);
    }
    Map<List<Double>, Long> actual = new HashMap<>();
    double[][] centers = cells.centers();
    for (int i = 0; i < cells.size(); i++) {
      actual.put(
          cellOf(centers[0][i], centers[1][i], centers[2][i], cells.cellSize()), cells.counts()[i]);
    }
    assertEquals(expected, actual);
  }

  /** The grid keeps an outlier's side, but not its distance. */
  private static List<Double> cellOf(double x, double y, double z, double size) {
    double height = Math.max(-1e9, Math.min(1e9, z));
    return List.of(Math.floor(x / size), Math.floor(y / size), Math.floor(height / size));
  }
}
