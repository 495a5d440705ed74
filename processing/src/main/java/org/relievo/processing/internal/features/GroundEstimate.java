package org.relievo.processing.internal.features;

import java.util.List;
import java.util.stream.IntStream;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.geometry.PointBatches;

/**
 * Picks the ground from unclassified points, coarse to fine. The lowest point of each wide square
 * is ground; that of a smaller square joins it unless it rises steeply from the ground so far.
 */
final class GroundEstimate {
  /** In metres. A roof that covers a whole square of this side is taken for ground. */
  private static final double WIDEST_SQUARE = 64;

  /** The rise over the distance to the nearest ground from which a point is not ground. */
  private static final double STEEPEST = 0.2;

  /** Each round reaches farther up a hill that the last surface cut through. */
  private static final int ROUNDS = 3;

  private static final int LEVELS = 9;
  private static final int POINTS_PER_TASK = 4096;

  private GroundEstimate() {}

  static PointBatch of(PointBatch points, double unitSize, Workers workers) {
    if (points.size() == 0) {
      return points;
    }
    double[] box = PointBatches.bounds(points, 0, points.size()).toArray();
    double width = Math.max(box[3] - box[0], box[4] - box[1]);
    double widest = Math.max(1e-9, Math.min(WIDEST_SQUARE / unitSize, width / 2));
    double side = Math.scalb(1.0, Math.getExponent(widest));
    PointBatch ground = seeds(points, side, box);
    for (int level = 1; level < LEVELS; level++) {
      side /= 2;
      PointBatch candidates = LowestPointGrid.of(points, side).points();
      for (int round = 0; round < ROUNDS; round++) {
        ground = extend(ground, candidates, workers);
      }
      if (2 * candidates.size() > points.size()) {
        break;
      }
    }
    return ground;
  }

  /** The squares are stretched to fit the bounds, since a sliver at the edge may be all roof. */
  private static PointBatch seeds(PointBatch points, double side, double[] box) {
    PointBatch fitted = points.copy();
    double[][] axes = {fitted.x(), fitted.y()};
    double[] scales = new double[2];
    for (int axis = 0; axis < 2; axis++) {
      double width = (box[axis + 3] - box[axis]) * (1 + 1e-9) + 1e-9;
      scales[axis] = width / Math.max(1, Math.rint(width / side));
      for (int i = 0; i < fitted.size(); i++) {
        axes[axis][i] = (axes[axis][i] - box[axis]) / scales[axis];
      }
    }
    PointBatch seeds = LowestPointGrid.of(fitted, 1).points();
    for (int i = 0; i < seeds.size(); i++) {
      seeds.x()[i] = box[0] + seeds.x()[i] * scales[0];
      seeds.y()[i] = box[1] + seeds.y()[i] * scales[1];
    }
    return seeds;
  }

  /** The candidates that lie on the ground so far, or gently above it. */
  private static PointBatch extend(PointBatch ground, PointBatch candidates, Workers workers) {
    GroundSurface surface = new GroundSurface(ground, workers);
    boolean[] accepted = new boolean[candidates.size()];
    workers.forEach(
        (accepted.length + POINTS_PER_TASK - 1) / POINTS_PER_TASK,
        surface::newSampler,
        (groundSampler, task) -> {
          int end = Math.min(accepted.length, (task + 1) * POINTS_PER_TASK);
          for (int i = task * POINTS_PER_TASK; i < end; i++) {
            double rise =
                candidates.z()[i] - groundSampler.heightAt(candidates.x()[i], candidates.y()[i]);
            accepted[i] = rise <= STEEPEST * groundSampler.distance() + 1e-6;
          }
        });
    int[] kept = IntStream.range(0, accepted.length).filter(i -> accepted[i]).toArray();
    PointBatch extended = new PointBatch(List.of(), kept.length);
    extended.gather(candidates, kept, kept.length);
    return kept.length == 0 ? ground : extended;
  }
}
