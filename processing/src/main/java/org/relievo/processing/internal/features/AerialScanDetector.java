package org.relievo.processing.internal.features;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.geometry.Covariance;
import org.relievo.processing.internal.geometry.PointBatches;
import org.relievo.processing.internal.neighbors.KdTree;

/**
 * Tells an aerial scan from a close-range one, to choose how normals are oriented. In an aerial
 * scan, smooth surfaces lie side by side; walls, rooms and objects have them one above another.
 * Foliage is not smooth, and is ignored.
 */
final class AerialScanDetector {
  private static final int SAMPLES = 10_000;
  private static final double MIN_GROUND_FRACTION = 0.02;
  private static final int NEIGHBORS = 12;
  private static final int PLAN_NEIGHBORS = 4;
  private static final double SMOOTH_CURVATURE = 0.03;
  private static final double MIN_SMOOTH_FRACTION = 0.3;
  private static final double MAX_STACKED_FRACTION = 0.25;

  /** The rise over run from which one point counts as above another: 76 degrees. */
  private static final double STACKED_SLOPE = 4;

  private AerialScanDetector() {}

  static boolean isAerial(SpilledSources spilled, Workers workers) {
    // A ground class marks an aerial survey, even if eaves and bridges overhang much of it.
    if ((double) spilled.groundCount.get() > MIN_GROUND_FRACTION * (double) spilled.cloud.size()) {
      return true;
    }
    PointBatch sample = spilled.cloud.sample(SAMPLES, workers);
    boolean[] isSmooth = new boolean[sample.size()];
    KdTree.of(sample, workers)
        .forEachNeighborhood(
            NEIGHBORS,
            workers,
            () -> {
              Covariance covariance = new Covariance();
              return neighborhood -> {
                neighborhood.computeCovariance(covariance);
                isSmooth[neighborhood.index()] =
                    FeatureKernel.curvature(covariance.solve()) < SMOOTH_CURVATURE;
              };
            });
    PointBatch smooth = PointBatches.filter(sample, i -> isSmooth[i]);
    if (smooth.size() <= MIN_SMOOTH_FRACTION * sample.size()) {
      return sample.size() == 0 || isWiderThanTall(sample);
    }
    return stackedFraction(smooth, workers) < MAX_STACKED_FRACTION;
  }

  private static double stackedFraction(PointBatch points, Workers workers) {
    double[] heights = points.z();
    AtomicInteger stacked = new AtomicInteger();
    KdTree.inPlace(PointBatches.flattened(points), workers)
        .forEachNeighborhood(
            PLAN_NEIGHBORS,
            workers,
            () ->
                neighborhood -> {
                  // Use the farthest neighbour's distance, or noise between two close points would
                  // count.
                  double limit = STACKED_SLOPE * Math.sqrt(neighborhood.radiusSquared());
                  for (int rank = 0; rank < neighborhood.size(); rank++) {
                    if (Math.abs(
                            heights[neighborhood.neighbor(rank)] - heights[neighborhood.index()])
                        > limit) {
                      stacked.incrementAndGet();
                      return;
                    }
                  }
                });
    return (double) stacked.get() / points.size();
  }

  private static boolean isWiderThanTall(PointBatch sample) {
    return trimmedRange(sample.z())
        <= 0.6 * Math.max(trimmedRange(sample.x()), trimmedRange(sample.y()));
  }

  private static double trimmedRange(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted[sorted.length - 1 - sorted.length / 20] - sorted[sorted.length / 20];
  }
}
