package org.relievo.processing.internal.measure;

import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.special.Erf;
import org.joml.Vector3dc;
import org.relievo.processing.internal.measure.PointMoments.PrincipalAxes;

/**
 * Finds the inliers of a plane by least quantile of squares (Rousseeuw 1984): the plane nearest to
 * the closest quarter of a sample, refitted to the points near it. So a wall's face is found even
 * when most of the scan is joints, plinth and openings.
 */
final class RobustPlaneFit {
  private static final int TRIALS = 600;
  private static final int SCORING_POINTS = 2000;
  private static final int REFITS = 8;
  private static final double QUANTILE = 0.25;
  private static final double SIGMAS = 3;

  /** Fewer points than this lie close to some plane by chance. */
  private static final int MIN_INLIERS = 12;

  /** The coarsest step to which files round coordinates; a larger one is real geometry. */
  private static final double MAX_QUANTIZATION = 0.0101;

  /** The space within some distance of a plane, whose points count as inliers. */
  record InlierBand(FittedPlane plane, double halfWidth) {
    boolean contains(double x, double y, double z) {
      return Math.abs(plane.distance(x, y, z)) <= halfWidth;
    }

    List<Vector3dc> within(List<Vector3dc> points) {
      return points.stream().filter(at -> contains(at.x(), at.y(), at.z())).toList();
    }
  }

  private RobustPlaneFit() {}

  static InlierBand of(List<Vector3dc> sample, FittedPlane start) {
    List<Vector3dc> scoring = sample.subList(0, Math.min(SCORING_POINTS, sample.size()));
    SplittableRandom random = new SplittableRandom(1);
    FittedPlane best = start;
    int rank = quantileRank(scoring.size());
    double bestScore = sortedDistances(scoring, start)[rank];
    for (int trial = 0; trial < TRIALS; trial++) {
      PrincipalAxes axes =
          PointMoments.axesOf(random.ints(3, 0, sample.size()).mapToObj(sample::get).toList());
      double score = axes.isLine() ? bestScore : sortedDistances(scoring, axes.plane())[rank];
      if (score < bestScore) {
        bestScore = score;
        best = axes.plane();
      }
    }
    // Rounded coordinates lie in sheets, and the band must not shrink to one of them.
    double minHalfWidth =
        2.5 * quantizationStep(sample)
            + 64 * Math.ulp(start.centroid().length() + start.centroid().distance(sample.get(0)));
    InlierBand band = inlierBand(best, sample, minHalfWidth);
    for (int round = 0; round < REFITS; round++) {
      PrincipalAxes axes = PointMoments.axesOf(band.within(sample));
      band = axes.isLine() ? band : inlierBand(axes.plane(), sample, minHalfWidth);
    }
    return band;
  }

  private static int quantileRank(int points) {
    return Math.max((int) (QUANTILE * points), Math.min(MIN_INLIERS, (points + 1) / 2));
  }

  /** Estimates the noise and the number of inliers from each other (Wang, Chin and Suter 2012). */
  private static InlierBand inlierBand(
      FittedPlane plane, List<Vector3dc> sample, double minHalfWidth) {
    double[] distances = sortedDistances(sample, plane);
    int rank = quantileRank(distances.length);
    int inliers = distances.length;
    while (true) {
      double sigma = distances[rank] / (Math.sqrt(2) * Erf.erfInv((rank + 0.5) / inliers));
      double halfWidth = Math.max(Math.max(minHalfWidth, distances[rank]), SIGMAS * sigma);
      if (distances[inliers - 1] <= halfWidth) {
        return new InlierBand(plane, halfWidth);
      }
      while (distances[inliers - 1] > halfWidth) {
        inliers--;
      }
    }
  }

  /** The step to which the coordinates seem rounded, or 0. */
  static double quantizationStep(List<Vector3dc> sample) {
    double step = Double.POSITIVE_INFINITY;
    for (int axis = 0; axis < 3; axis++) {
      int along = axis;
      double[] values = sample.stream().mapToDouble(at -> at.get(along)).sorted().toArray();
      for (int i = 1; i < values.length; i++) {
        step = values[i] > values[i - 1] ? Math.min(step, values[i] - values[i - 1]) : step;
      }
    }
    return step > MAX_QUANTIZATION ? 0 : step;
  }

  static double medianDistance(List<Vector3dc> points, FittedPlane plane) {
    return points.isEmpty() ? 0 : sortedDistances(points, plane)[points.size() / 2];
  }

  /** The absolute distances from the plane, in ascending order. */
  private static double[] sortedDistances(List<Vector3dc> points, FittedPlane plane) {
    return points.stream().mapToDouble(at -> Math.abs(plane.distance(at))).sorted().toArray();
  }
}
