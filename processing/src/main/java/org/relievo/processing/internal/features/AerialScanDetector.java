package org.relievo.processing.internal.features;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.geometry.Covariance;
import org.relievo.processing.internal.neighbors.KdTree;

/**
 * Tells a scan from above from a close-range one. Seen from above, smooth surfaces lie side by
 * side; walls, rooms and objects have them one over another. Foliage is not smooth, and has no say.
 */
final class AerialScanDetector {
  private static final int SAMPLES = 10_000;
  private static final double LEAST_GROUND_SHARE = 0.02;
  private static final int NEIGHBORS = 12;
  private static final int PLAN_NEIGHBOURS = 4;
  private static final double SMOOTH_CURVATURE = 0.03;
  private static final double LEAST_SMOOTH_SHARE = 0.3;
  private static final double MOST_STACKED_SHARE = 0.25;

  /** The rise over the run from which one point counts as over another: 76 degrees. */
  private static final double STEEP = 4;

  private AerialScanDetector() {}

  static boolean isAerial(SpilledSources spilled, Workers workers) {
    // A ground class marks a survey of land, even where eaves and bridges overhang much of it.
    if ((double) spilled.groundCount.get() > LEAST_GROUND_SHARE * (double) spilled.cloud.size()) {
      return true;
    }
    PointBatch sample = spilled.cloud.sample(SAMPLES, workers);
    boolean[] isSmooth = new boolean[sample.size()];
    KdTree.of(sample, workers)
        .forEachNeighborhood(
            NEIGHBORS,
            workers,
            () -> {
              Covariance spread = new Covariance();
              return neighborhood -> {
                neighborhood.computeCovariance(spread);
                isSmooth[neighborhood.index()] =
                    FeatureKernel.curvature(spread.solve()) < SMOOTH_CURVATURE;
              };
            });
    int[] smooth = IntStream.range(0, isSmooth.length).filter(i -> isSmooth[i]).toArray();
    if (smooth.length <= LEAST_SMOOTH_SHARE * sample.size()) {
      return sample.size() == 0 || isLow(sample);
    }
    PointBatch plan = new PointBatch(List.of(), smooth.length);
    plan.gather(sample, smooth, smooth.length);
    return stackedShare(plan, workers) < MOST_STACKED_SHARE;
  }

  private static double stackedShare(PointBatch plan, Workers workers) {
    double[] heights = plan.z().clone();
    Arrays.fill(plan.z(), 0);
    AtomicInteger stacked = new AtomicInteger();
    KdTree.inPlace(plan, workers)
        .forEachNeighborhood(
            PLAN_NEIGHBOURS,
            workers,
            () ->
                neighborhood -> {
                  // Against the widest run, or noise between two close points would count.
                  double limit = STEEP * Math.sqrt(neighborhood.radiusSquared());
                  for (int rank = 0; rank < neighborhood.size(); rank++) {
                    if (Math.abs(
                            heights[neighborhood.neighbor(rank)] - heights[neighborhood.index()])
                        > limit) {
                      stacked.incrementAndGet();
                      return;
                    }
                  }
                });
    return (double) stacked.get() / plan.size();
  }

  private static boolean isLow(PointBatch sample) {
    return range(sample.z()) <= 0.6 * Math.max(range(sample.x()), range(sample.y()));
  }

  private static double range(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted[sorted.length - 1 - sorted.length / 20] - sorted[sorted.length / 20];
  }
}
