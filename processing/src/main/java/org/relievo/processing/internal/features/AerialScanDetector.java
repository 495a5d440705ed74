package org.relievo.processing.internal.features;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.geometry.PointBatches;
import org.relievo.processing.internal.neighbors.KdTree;
import org.relievo.processing.internal.neighbors.Neighborhood;
import org.relievo.processing.internal.neighbors.Neighborhood.NeighborhoodVisitor;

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
    NeighborhoodVisitor classify =
        at -> isSmooth[at.index()] = FeatureKernel.curvature(at.principalAxes()) < SMOOTH_CURVATURE;
    KdTree.of(sample, workers).forEachPoint(NEIGHBORS, workers, classify);
    PointBatch smooth = PointBatches.filter(sample, i -> isSmooth[i]);
    if (smooth.size() <= MIN_SMOOTH_FRACTION * sample.size()) {
      return sample.size() == 0 || isWiderThanTall(sample);
    }
    return stackedFraction(smooth, workers) < MAX_STACKED_FRACTION;
  }

  private static double stackedFraction(PointBatch points, Workers workers) {

    AtomicInteger stacked = new AtomicInteger();
    KdTree tree = KdTree.inPlace(PointBatches.flattened(points), workers);
    tree.forEachPoint(
        PLAN_NEIGHBORS, workers, at -> stacked.addAndGet(isStacked(at, points.z()) ? 1 : 0));
    return (double) stacked.get() / points.size();
  }

  private static boolean isStacked(Neighborhood point, double[] heights) {
    // Use the farthest neighbour's distance, or noise between two close points would count.
    double limit = STACKED_SLOPE * Math.sqrt(point.radiusSquared());
    return IntStream.range(0, point.size())
        .anyMatch(i -> Math.abs(heights[point.neighbor(i)] - heights[point.index()]) > limit);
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
