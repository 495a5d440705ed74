package org.relievo.processing.internal.measure;

import java.util.function.Consumer;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;
import org.relievo.processing.internal.measure.RobustPlaneFit.InlierBand;

/**
 * Fits a plane by orthogonal least squares, and measures the residuals.
 *
 * @param region null for every point
 * @param toward a position on the positive side, or null for upward
 * @param tolerance may be infinite
 */
public record PlaneFit(
    @Nullable PolygonSlab region, boolean robust, @Nullable Vector3dc toward, double tolerance) {
  /**
   * Reads the points twice, or three times for a robust fit.
   *
   * @throws UnmeasurableException if they are too few, or lie on a line
   */
  public PlaneFitResult of(RereadablePoints points) {
    MomentSink all = new MomentSink(null);
    points.read(() -> new MomentSink(null)).forEach(all::add);
    FittedPlane plane = planeOf(all.moments);
    InlierBand band = null;
    if (robust) {
      InlierBand inlierBand = RobustPlaneFit.of(all.sample.points(), plane);
      MomentSink inliers = new MomentSink(inlierBand);
      points.read(() -> new MomentSink(inlierBand)).forEach(inliers::add);
      plane = planeOf(inliers.moments);
      band = inlierBand;
    }
    return measureResiduals(points, plane.facing(toward), band, all.sample);
  }

  private FittedPlane planeOf(PointMoments moments) {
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
    PointMoments.PrincipalAxes axes = moments.axes();
    if (axes.isLine()) {
      throw new UnmeasurableException(
          "the points lie on one line, so no plane fits them; take a wider region");
    }
    return new FittedPlane(axes.centroid(), axes.normal());
  }

  private PlaneFitResult measureResiduals(
      RereadablePoints points,
      FittedPlane plane,
      @Nullable InlierBand band,
      PlaneFitSample sample) {
    ResidualSink all = new ResidualSink(plane, band);
    points.read(() -> new ResidualSink(plane, band)).forEach(all::add);
    return new PlaneFitResult(
        plane,
        all.count,
        all.count - all.inliers,
        Math.sqrt(all.squares / (double) all.inliers),
        all.min,
        all.max,
        RobustPlaneFit.medianDistance(
            band == null ? sample.points() : band.within(sample.points()), plane),
        all.beyond);
  }

  private abstract class RegionSink implements Consumer<PointBatch> {
    @Override
    public void accept(PointBatch batch) {
      double[] x = batch.x();
      double[] y = batch.y();
      double[] z = batch.z();
      for (int i = 0; i < batch.size(); i++) {
        if (region == null || region.contains(x[i], y[i], z[i])) {
          addPoint(x[i], y[i], z[i]);
        }
      }
    }

    abstract void addPoint(double x, double y, double z);
  }

  private final class MomentSink extends RegionSink {
    private final @Nullable InlierBand band;
    private final PointMoments moments = new PointMoments();
    private final PlaneFitSample sample = new PlaneFitSample();

    MomentSink(@Nullable InlierBand band) {
      this.band = band;
    }

    @Override
    void addPoint(double x, double y, double z) {
      if (band == null) {
        sample.add(x, y, z);
      }
      if (band == null || band.contains(x, y, z)) {
        moments.add(x, y, z);
      }
    }

    void add(MomentSink other) {
      moments.add(other.moments);
      sample.add(other.sample);
    }
  }

  private final class ResidualSink extends RegionSink {
    private final FittedPlane plane;
    private final @Nullable InlierBand band;
    private long count;
    private long inliers;
    private long beyond;
    private double squares;
    private double min = Double.POSITIVE_INFINITY;
    private double max = Double.NEGATIVE_INFINITY;

    ResidualSink(FittedPlane plane, @Nullable InlierBand band) {
      this.plane = plane;
      this.band = band;
    }

    @Override
    void addPoint(double x, double y, double z) {
      double distance = plane.distance(x, y, z);
      count++;
      beyond += Math.abs(distance) > tolerance ? 1 : 0;
      min = Math.min(min, distance);
      max = Math.max(max, distance);
      if (band == null || band.contains(x, y, z)) {
        inliers++;
        squares += distance * distance;
      }
    }

    void add(ResidualSink other) {
      count += other.count;
      inliers += other.inliers;
      beyond += other.beyond;
      squares += other.squares;
      min = Math.min(min, other.min);
      max = Math.max(max, other.max);
    }
  }
}
