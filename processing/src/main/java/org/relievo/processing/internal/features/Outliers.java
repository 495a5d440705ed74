package org.relievo.processing.internal.features;

import java.util.BitSet;
import org.relievo.processing.internal.neighbours.Neighbourhood;

/** Statistical outlier removal (Rusu and others, 2008). */
public final class Outliers {
  private Outliers() {}

  /**
   * Finds the points whose mean distance to their k neighbours is more than so many standard
   * deviations above the mean of all points.
   */
  public static PointMask find(Surroundings surroundings, int k, double sigmas) {
    try (StoredCloud cloud = new StoredCloud(surroundings, 1)) {
      cloud.fill(PointMask.NONE, null);
      SpillColumn distances =
          new Tiling(cloud, surroundings, 1).measure(k, () -> Outliers::meanDistance).get(0);
      double limit = limit(cloud, distances, sigmas);
      PointMask outliers = new PointMask(surroundings.sources());
      float[] values = new float[StoredCloud.STRETCH];
      for (StoredCloud.Part part : cloud.parts()) {
        BitSet skipped = cloud.skipped.of(part.source(), part.number());
        BitSet places = new BitSet();
        int place = -1;
        for (StoredCloud.Stretch stretch : part.stretches()) {
          distances.read(stretch.slot(), values, 0, stretch.count());
          for (int i = 0; i < stretch.count(); i++) {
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

  private static void meanDistance(Neighbourhood around, float[][] channels, int index) {
    double sum = 0;
    for (int rank = 0; rank < around.size(); rank++) {
      sum += Math.sqrt(around.distanceSquared(rank));
    }
    channels[0][index] = (float) Math.min(Float.MAX_VALUE, sum / Math.max(1, around.size()));
  }

  /** Sums in the order of the points, so that the limit is the same to the last bit. */
  private static double limit(StoredCloud cloud, SpillColumn distances, double sigmas) {
    float[] values = new float[StoredCloud.STRETCH];
    double count = 0;
    double mean = 0;
    double squares = 0;
    for (StoredCloud.Stretch stretch : cloud.stretches()) {
      distances.read(stretch.slot(), values, 0, stretch.count());
      for (int i = 0; i < stretch.count(); i++) {
        double step = values[i] - mean;
        mean += step / ++count;
        squares += step * (values[i] - mean);
      }
    }
    // Where all are alike but for rounding, none is an outlier.
    return mean + Math.max(sigmas * Math.sqrt(squares / count), 1e-6 * mean);
  }
}
