package org.relievo.processing.internal.measure;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;
import org.relievo.processing.internal.geometry.MinHashSample;
import org.relievo.processing.internal.geometry.PointVectors;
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
  private static final int SAMPLE_SIZE = 20_000;

  /** Reads the points twice, or three times if robust. It throws if no plane fits them. */
  public PlaneFitResult of(RereadablePoints points) {
    MomentSink all = readMoments(points, null);
    FittedPlane first = planeOf(all.moments);
    PointBatch sampled = all.sample.points();
    List<Vector3dc> sample =
        IntStream.range(0, sampled.size())
            .<Vector3dc>mapToObj(i -> PointVectors.position(sampled, i, new Vector3d()))
            .toList();
    InlierBand band = robust ? RobustPlaneFit.of(sample, first) : null;
    FittedPlane plane =
        (band == null ? first : planeOf(readMoments(points, band).moments)).facing(toward);
    ResidualSink sum = new ResidualSink(plane, band);
    points.read(() -> new ResidualSink(plane, band)).forEach(sum::add);
    double rms = Math.sqrt(sum.squares / (double) sum.inliers);
    double median =
        RobustPlaneFit.medianDistance(band == null ? sample : band.within(sample), plane);
    return new PlaneFitResult(
        plane,
        sum.count,
        sum.count - sum.inliers,
        rms,
        sum.min,
        sum.max,
        median,
        sum.beyond,
        DoubleSurfaceCheck.finds(sample, plane));
  }

  private MomentSink readMoments(RereadablePoints points, @Nullable InlierBand band) {
    MomentSink all = new MomentSink(band);
    for (MomentSink thread : points.read(() -> new MomentSink(band))) {
      all.moments.add(thread.moments);
      all.sample.add(thread.sample.points());
    }
    return all;
  }

  private FittedPlane planeOf(PointMoments moments) {
    long count = moments.count;
    if (count == 0) {
      throw new UnmeasurableException(
          region == null
              ? "no point is left to fit a plane to; check the filters"
              : "no point lies in the outline; move it onto the surface, or check the filters");
    }
    if (count < 3) {
      throw new UnmeasurableException(
          "a plane needs three points, and there are " + count + "; take a larger region");
    }
    PointMoments.PrincipalAxes axes = moments.axes();
    if (axes.isLine()) {
      throw new UnmeasurableException(
          "the points lie on one line, so no plane fits them; take a wider region");
    }
    return axes.plane();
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
    private final MinHashSample sample = new MinHashSample(SAMPLE_SIZE);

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
