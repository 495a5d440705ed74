package org.relievo.processing.internal.features;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.JobContext;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.neighbors.KdSearcher;
import org.relievo.processing.internal.neighbors.KdTree;
import org.relievo.processing.internal.outofcore.SlotRange;
import org.relievo.processing.internal.outofcore.SpillColumn;
import org.relievo.processing.internal.outofcore.SpilledCloud;

/**
 * A surface through ground points: at each place, the plane of the nearest ones, weighted by
 * nearness. In a gap, as under a roof, those all lie to one side, so a sparser set takes over.
 */
final class GroundSurface {
  private static final int NEIGHBORS = 8;

  /** Damps the plane's tilt where it would be carried far beyond its points. */
  private static final double DAMPING = 0.002;

  private static final int THINNING = 6;

  private final KdTree plan;
  private final double[] x;
  private final double[] y;
  private final double[] z;
  private final @Nullable GroundSurface sparser;

  /** No two points may lie one over the other. */
  GroundSurface(PointBatch points, Workers workers) {
    x = points.x();
    y = points.y();
    z = points.z();
    PointBatch flat = points.copy();
    Arrays.fill(flat.z(), 0);
    plan = KdTree.inPlace(flat, workers);
    int[] kept =
        IntStream.range(0, points.size()).filter(i -> survives(i, points.size())).toArray();
    PointBatch fewer = new PointBatch(List.of(), kept.length);
    fewer.gather(points, kept, kept.length);
    sparser = kept.length < NEIGHBORS ? null : new GroundSurface(fewer, workers);
  }

  /** By place and not by index, so that the order of the points does not matter. */
  private boolean survives(int i, int salt) {
    long hash = Double.doubleToLongBits(x[i] + 0.0) + salt;
    hash = (hash ^ hash >>> 32) * 0x9E3779B97F4A7C15L + Double.doubleToLongBits(y[i] + 0.0);
    hash = (hash ^ hash >>> 32) * 0xD1B54A32D192ED03L;
    return (hash >>> 33) % THINNING == 0;
  }

  GroundSampler newSampler() {
    return new GroundSampler();
  }

  /** Computes each point's height above the surface. */
  SpillColumn heights(SpilledCloud cloud, JobContext job) {
    SpillColumn column = cloud.newColumn();
    List<SlotRange> ranges = cloud.ranges();
    AtomicInteger done = new AtomicInteger();
    job.workers()
        .forEach(
            ranges.size(),
            GroundSampler::new,
            (sampler, index) -> {
              sampler.writeHeights(cloud, ranges.get(index), column);
              job.progress().report("Heights", done.incrementAndGet(), ranges.size());
            });
    return column;
  }

  /** Reads the surface, for one thread. */
  final class GroundSampler {
    private final KdSearcher searcher = plan.searcher();
    private final @Nullable GroundSampler wider = sparser == null ? null : sparser.newSampler();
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

    /** From the last place asked about to the nearest ground point, in plan. */
    double distance() {
      return Math.sqrt(searcher.distanceSquared(0));
    }

    /** Takes the weighted mean of the neighbours, with its x and y from the place. */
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
      // How many of the neighbours' standard deviations the place lies from their middle, squared.
      double leverage = (mx * mx * yy - 2 * mx * my * xy + my * my * xx) / determinant;
      double height = mz - (mx * (xz * yy - yz * xy) + my * (yz * xx - xz * xy)) / determinant;
      double doubt = Math.min(1, (leverage - 4) / 12);
      return wider == null || doubt <= 0
          ? height
          : height + doubt * (wider.heightAt(px, py) - height);
    }
  }
}
