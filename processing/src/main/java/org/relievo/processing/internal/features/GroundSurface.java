package org.relievo.processing.internal.features;

import java.util.List;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.JobContext;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.geometry.PointBatches;
import org.relievo.processing.internal.neighbors.KdSearcher;
import org.relievo.processing.internal.neighbors.KdTree;
import org.relievo.processing.internal.outofcore.ParallelSteps;
import org.relievo.processing.internal.outofcore.SlotRange;
import org.relievo.processing.internal.outofcore.SpillColumn;
import org.relievo.processing.internal.outofcore.SpilledCloud;

/**
 * Interpolates the height of the ground between ground points, with a plane through the nearest
 * ones, weighted by inverse squared distance. In a gap, such as under a roof, the nearest all lie
 * to one side, so it blends to a surface through a sparser subset.
 */
final class GroundSurface {
  private static final int NEIGHBORS = 8;

  /** Damps the plane's tilt where it would be extrapolated far beyond its points. */
  private static final double DAMPING = 0.002;

  /** Each sparser subset keeps one point in this many. */
  private static final int THINNING = 6;

  private final KdTree tree;
  private final double[] x;
  private final double[] y;
  private final double[] z;
  private final @Nullable GroundSurface sparser;

  /** The points must all differ in x or y. */
  GroundSurface(PointBatch points, Workers workers) {
    x = points.x();
    y = points.y();
    z = points.z();
    tree = KdTree.inPlace(PointBatches.flattened(points), workers);
    PointBatch fewer = PointBatches.filter(points, i -> isInSparserSet(i, points.size()));
    sparser = fewer.size() < NEIGHBORS ? null : new GroundSurface(fewer, workers);
  }

  /** Chooses by position and not by index, so that the order of the points does not matter. */
  private boolean isInSparserSet(int i, int salt) {
    long hash = Double.doubleToLongBits(x[i] + 0.0) + salt;
    hash = (hash ^ hash >>> 32) * 0x9E3779B97F4A7C15L + Double.doubleToLongBits(y[i] + 0.0);
    hash = (hash ^ hash >>> 32) * 0xD1B54A32D192ED03L;
    return (hash >>> 33) % THINNING == 0;
  }

  /** Computes each point's height above the surface. */
  SpillColumn heights(SpilledCloud cloud, JobContext job) {
    SpillColumn column = cloud.newColumn();
    List<SlotRange> ranges = cloud.ranges();
    ObjIntConsumer<GroundSampler> task =
        (each, i) -> each.writeHeights(cloud, ranges.get(i), column);
    ParallelSteps.run(job, "Heights", ranges.size(), GroundSampler::new, task);
    return column;
  }

  /** Evaluates the surface. Each thread has its own. */
  private final class GroundSampler {
    private final KdSearcher searcher = tree.searcher();
    private final @Nullable GroundSampler sparserSampler =
        sparser == null ? null : sparser.new GroundSampler();
    private final PointBatch batch = new PointBatch(List.of(), 0);
    private final float[] heights = new float[SlotRange.MAX_COUNT];

    void writeHeights(SpilledCloud cloud, SlotRange range, SpillColumn column) {
      batch.setSize(0);
      cloud.read(range.first(), range.count(), batch);
      for (int i = 0; i < batch.size(); i++) {
        heights[i] = (float) (batch.z()[i] - heightAt(batch.x()[i], batch.y()[i]));
      }
      column.write(range.first(), heights, 0, range.count());
    }

    /** The height of the ground, or NaN if there is none. */
    double heightAt(double px, double py) {
      int found = searcher.nearest(px, py, 0, NEIGHBORS);
      if (found == 0) {
        return Double.NaN;
      }
      double nearest = searcher.distanceSquared(0);
      double base = z[searcher.index(0)];
      if (nearest == 0) {
        return base;
      }
      double total = 0;
      double mx = 0;
      double my = 0;
      double mz = 0;
      for (int i = 0; i < found; i++) {
        double weight = nearest / searcher.distanceSquared(i);
        int point = searcher.index(i);
        total += weight;
        mx += weight * (x[point] - px);
        my += weight * (y[point] - py);
        mz += weight * (z[point] - base);
      }
      return fit(found, px, py, mx / total, my / total, base + mz / total, total);
    }

    /** Fits the plane, given the neighbours' weighted mean with x and y relative to the query. */
    private double fit(
        int found, double px, double py, double mx, double my, double mz, double total) {
      double xx = 0;
      double xy = 0;
      double yy = 0;
      double xz = 0;
      double yz = 0;
      for (int i = 0; i < found; i++) {
        double weight = searcher.distanceSquared(0) / (searcher.distanceSquared(i) * total);
        int point = searcher.index(i);
        double dx = x[point] - px - mx;
        double dy = y[point] - py - my;
        double dz = z[point] - mz;
        xx += weight * dx * dx;
        xy += weight * dx * dy;
        yy += weight * dy * dy;
        xz += weight * dx * dz;
        yz += weight * dy * dz;
      }
      double offset = mx * mx + my * my;
      double damping = DAMPING * offset + 1e-9 * (xx + yy);
      xx += damping;
      yy += damping;
      double determinant = xx * yy - xy * xy;
      if (!(determinant > 0)) {
        return mz;
      }
      // The squared Mahalanobis distance from the neighbours' mean to the query.
      double leverage = (mx * mx * yy - 2 * mx * my * xy + my * my * xx) / determinant;
      double height = mz - (mx * (xz * yy - yz * xy) + my * (yz * xx - xz * xy)) / determinant;
      double blend = Math.min(1, (leverage - 4) / 12);
      return sparserSampler == null || blend <= 0
          ? height
          : height + blend * (sparserSampler.heightAt(px, py) - height);
    }
  }
}
