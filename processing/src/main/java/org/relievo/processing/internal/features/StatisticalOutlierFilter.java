package org.relievo.processing.internal.features;

import java.util.BitSet;
import org.relievo.io.internal.util.JobContext;
import org.relievo.processing.internal.neighbors.Neighborhood;
import org.relievo.processing.internal.outofcore.SlotRange;
import org.relievo.processing.internal.outofcore.SpillColumn;
import org.relievo.processing.internal.outofcore.SpilledCloud;
import org.relievo.processing.internal.scene.Scene;

/** Statistical outlier removal (Rusu and others, 2008). */
public final class StatisticalOutlierFilter {
  private StatisticalOutlierFilter() {}

  /**
   * Finds the points whose mean distance to their k nearest neighbours is more than {@code sigmas}
   * standard deviations above the mean of all points.
   */
  public static PointMask find(Scene scene, JobContext job, int k, double sigmas) {
    try (SpilledSources spilled = new SpilledSources(scene, job, 1)) {
      spilled.read(PointMask.NONE, null);
      SpillColumn distances =
          spilled.searchNeighbors(k, 1, () -> StatisticalOutlierFilter::meanDistance).get(0);
      double threshold = threshold(spilled.cloud, distances, sigmas);
      PointMask outliers = new PointMask();
      float[] values = new float[SlotRange.MAX_COUNT];
      for (SpilledSources.SourcePart part : spilled.parts) {
        BitSet skipped = spilled.skipped.indicesIn(part.source(), part.number());
        BitSet indices = new BitSet();
        int index = -1;
        for (SlotRange range : spilled.ranges(part.source(), part.number())) {
          distances.read(range.first(), values, 0, range.count());
          for (int i = 0; i < range.count(); i++) {
            index = skipped.nextClearBit(index + 1);
            if (values[i] > threshold) {
              indices.set(index);
            }
          }
        }
        outliers.set(part.source(), part.number(), indices);
      }
      return outliers;
    }
  }

  private static void meanDistance(Neighborhood neighborhood, float[][] outputs, int index) {
    double sum = 0;
    for (int rank = 0; rank < neighborhood.size(); rank++) {
      sum += Math.sqrt(neighborhood.distanceSquared(rank));
    }
    outputs[0][index] = (float) Math.min(Float.MAX_VALUE, sum / Math.max(1, neighborhood.size()));
  }

  /** Uses Welford's algorithm in input order, so that the threshold is the same to the last bit. */
  private static double threshold(SpilledCloud cloud, SpillColumn distances, double sigmas) {
    float[] values = new float[SlotRange.MAX_COUNT];
    double count = 0;
    double mean = 0;
    double squares = 0;
    for (SlotRange range : cloud.ranges()) {
      distances.read(range.first(), values, 0, range.count());
      for (int i = 0; i < range.count(); i++) {
        double deviation = values[i] - mean;
        mean += deviation / ++count;
        squares += deviation * (values[i] - mean);
      }
    }
    // If all distances are equal apart from rounding, no point is an outlier.
    return mean + Math.max(sigmas * Math.sqrt(squares / count), 1e-6 * mean);
  }
}
