package org.relievo.processing.internal.features;

import java.util.BitSet;
import org.relievo.processing.internal.neighbors.Neighborhood;
import org.relievo.processing.internal.outofcore.SlotRange;
import org.relievo.processing.internal.outofcore.SpillColumn;
import org.relievo.processing.internal.outofcore.SpilledCloud;
import org.relievo.processing.internal.outofcore.TiledNeighborSearch;

/** Statistical outlier removal (Rusu and others, 2008). */
public final class StatisticalOutlierFilter {
  private StatisticalOutlierFilter() {}

  /**
   * Finds the points whose mean distance to their k neighbours is more than so many standard
   * deviations above the mean of all points.
   */
  public static PointMask find(FeatureContext context, int k, double sigmas) {
    try (SpilledSources spilled = new SpilledSources(context, 1)) {
      spilled.read(PointMask.NONE, null);
      SpillColumn distances =
          new TiledNeighborSearch(spilled.cloud, spilled.cloud, 1, context.job())
              .run(k, () -> StatisticalOutlierFilter::meanDistance)
              .get(0);
      double limit = limit(spilled.cloud, distances, sigmas);
      PointMask outliers = new PointMask(context.sources());
      float[] values = new float[SlotRange.MAX_COUNT];
      for (SpilledSources.SourcePart part : spilled.parts) {
        BitSet skipped = spilled.skipped.indicesIn(part.source(), part.number());
        BitSet places = new BitSet();
        int place = -1;
        for (SlotRange range : spilled.ranges(part.source(), part.number())) {
          distances.read(range.first(), values, 0, range.count());
          for (int i = 0; i < range.count(); i++) {
            place = skipped.nextClearBit(place + 1);
            if (values[i] > limit) {
              places.set(place);
            }
          }
        }
        outliers.set(part.source(), part.number(), places);
      }
      return outliers;
    }
  }

  private static void meanDistance(Neighborhood neighborhood, float[][] channels, int index) {
    double sum = 0;
    for (int rank = 0; rank < neighborhood.size(); rank++) {
      sum += Math.sqrt(neighborhood.distanceSquared(rank));
    }
    channels[0][index] = (float) Math.min(Float.MAX_VALUE, sum / Math.max(1, neighborhood.size()));
  }

  /** Sums in the order of the points, so that the limit is the same to the last bit. */
  private static double limit(SpilledCloud cloud, SpillColumn distances, double sigmas) {
    float[] values = new float[SlotRange.MAX_COUNT];
    double count = 0;
    double mean = 0;
    double squares = 0;
    for (SlotRange range : cloud.ranges()) {
      distances.read(range.first(), values, 0, range.count());
      for (int i = 0; i < range.count(); i++) {
        double step = values[i] - mean;
        mean += step / ++count;
        squares += step * (values[i] - mean);
      }
    }
    // Where all are alike but for rounding, none is an outlier.
    return mean + Math.max(sigmas * Math.sqrt(squares / count), 1e-6 * mean);
  }
}
