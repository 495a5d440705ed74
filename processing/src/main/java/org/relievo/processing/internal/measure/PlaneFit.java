package org.relievo.processing.internal.measure;

import java.util.function.Consumer;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;

/**
 * Fits a plane by least squares of the distances across it.
 *
 * @param region null for every point
 * @param toward a place on the positive side, or null for upward
 * @param tolerance may be infinite
 */
public record PlaneFit(
    @Nullable Slab region, boolean robust, @Nullable Vector3dc toward, double tolerance) {
  /**
   * Reads the points twice, or three times for a robust fit.
   *
   * @throws UnmeasurableException if they are too few, or lie on a line
   */
  public Flatness of(Passes points) {
    Spread all = new Spread(null);
    points.read(() -> new Spread(null)).forEach(all::add);
    Plane plane = planeOf(all.moments);
    Consensus.Band band = null;
    if (robust) {
      Consensus.Band agreed = Consensus.of(all.sample.points(), plane);
      Spread kept = new Spread(agreed);
      points.read(() -> new Spread(agreed)).forEach(kept::add);
      plane = planeOf(kept.moments);
      band = agreed;
    }
    return judge(points, plane.facing(toward), band, all.sample);
  }

  private Plane planeOf(Moments moments) {
    if (moments.count() == 0) {
      throw new UnmeasurableException(
          region == null
              ? "no point is left to fit a plane to; check the filters"
              : "no point lies in the outline; move it onto the surface, or check the filters");
    }
    if (moments.count() < 3) {
      throw new UnmeasurableException(
          "a plane needs three points, and there are "
              + moments.count()
              + "; take a larger region");
    }
    Moments.Axes axes = moments.axes();
    if (axes.isLine()) {
      throw new UnmeasurableException(
          "the points lie on one line, so no plane fits them; take a wider region");
    }
    return new Plane(axes.centroid(), axes.normal());
  }

  private Flatness judge(Passes points, Plane plane, Consensus.@Nullable Band band, Sample sample) {
    Distances all = new Distances(plane, band);
    points.read(() -> new Distances(plane, band)).forEach(all::add);
    return new Flatness(
        plane,
        all.count,
        all.count - all.kept,
        Math.sqrt(all.squares / (double) all.kept),
        all.min,
        all.max,
        Consensus.medianDistance(
            band == null ? sample.points() : band.within(sample.points()), plane),
        all.beyond);
  }

  private abstract class InRegion implements Consumer<PointBatch> {
    @Override
    public void accept(PointBatch batch) {
      double[] x = batch.x();
      double[] y = batch.y();
      double[] z = batch.z();
      for (int i = 0; i < batch.size(); i++) {
        if (region == null || region.contains(x[i], y[i], z[i])) {
          take(x[i], y[i], z[i]);
        }
      }
    }

    abstract void take(double x, double y, double z);
  }

  private final class Spread extends InRegion {
    private final Consensus.@Nullable Band band;
    private final Moments moments = new Moments();
    private final Sample sample = new Sample();

    Spread(Consensus.@Nullable Band band) {
      this.band = band;
    }

    @Override
    void take(double x, double y, double z) {
      if (band == null) {
        sample.add(x, y, z);
      }
      if (band == null || band.contains(x, y, z)) {
        moments.add(x, y, z);
      }
    }

    void add(Spread other) {
      moments.add(other.moments);
      sample.add(other.sample);
    }
  }

  private final class Distances extends InRegion {
    private final Plane plane;
    private final Consensus.@Nullable Band band;
    private long count;
    private long kept;
    private long beyond;
    private double squares;
    private double min = Double.POSITIVE_INFINITY;
    private double max = Double.NEGATIVE_INFINITY;

    Distances(Plane plane, Consensus.@Nullable Band band) {
      this.plane = plane;
      this.band = band;
    }

    @Override
    void take(double x, double y, double z) {
      double distance = plane.distance(x, y, z);
      count++;
      beyond += Math.abs(distance) > tolerance ? 1 : 0;
      min = Math.min(min, distance);
      max = Math.max(max, distance);
      if (band == null || band.contains(x, y, z)) {
        kept++;
        squares += distance * distance;
      }
    }

    void add(Distances other) {
      count += other.count;
      kept += other.kept;
      beyond += other.beyond;
      squares += other.squares;
      min = Math.min(min, other.min);
      max = Math.max(max, other.max);
    }
  }
}
