package org.relievo.processing.internal.features;

import java.util.BitSet;
import org.relievo.processing.internal.neighbors.Neighborhood;

/** Statistical outlier removal (Rusu and others, 2008). */
public final class StatisticalOutlierFilter {
  private StatisticalOutlierFilter() {}

  /**
   * Finds the points whose mean distance to their k neighbours is more than so many standard
   * deviations above the mean of all points.
   */
  public static PointMask find(FeatureContext featureContext, int k, double sigmas) {
    try (SpilledSources cloud = new SpilledSources(featureContext, 1)) {
      cloud.fill(PointMask.NONE, null);
      SpillColumn distances =
          new TiledNeighborSearch(cloud, featureContext, 1)
              .measure(k, () -> StatisticalOutlierFilter::meanDistance)
              .get(0);
      double limit = limit(cloud, distances, sigmas);
      PointMask outliers = new PointMask(featureContext.sources());
      float[] values = new float[SpilledSources.STRETCH];
      for (SpilledSources.SpilledPart part : cloud.parts()) {
        BitSet skipped = cloud.skipped.indicesIn(part.source(), part.number());
        BitSet places = new BitSet();
        int place = -1;
        for (SpilledSources.SlotRange slotRange : part.stretches()) {
          distances.read(slotRange.slot(), values, 0, slotRange.count());
          for (int i = 0; i < slotRange.count(); i++) {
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

  private static void meanDistance(Neighborhood around, float[][] channels, int index) {
    double sum = 0;
    for (int rank = 0; rank < around.size(); rank++) {
      sum += Math.sqrt(around.distanceSquared(rank));
    }
    channels[0][index] = (float) Math.min(Float.MAX_VALUE, sum / Math.max(1, around.size()));
  }

  /** Sums in the order of the points, so that the limit is the same to the last bit. */
  private static double limit(SpilledSources cloud, SpillColumn distances, double sigmas) {
    float[] values = new float[SpilledSources.STRETCH];
    double count = 0;
    double mean = 0;
    double squares = 0;
    for (SpilledSources.SlotRange slotRange : cloud.stretches()) {
      distances.read(slotRange.slot(), values, 0, slotRange.count());
      for (int i = 0; i < slotRange.count(); i++) {
        double step = values[i] - mean;
        mean += step / ++count;
        squares += step * (values[i] - mean);
      }
    }
    // Where all are alike but for rounding, none is an outlier.
    return mean + Math.max(sigmas * Math.sqrt(squares / count), 1e-6 * mean);
  }
}
