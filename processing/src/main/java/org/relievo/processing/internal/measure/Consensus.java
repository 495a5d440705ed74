package org.relievo.processing.internal.measure;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.special.Erf;
import org.joml.Vector3dc;

/**
 * Finds the plane that the closest quarter of a sample lies nearest to (Rousseeuw 1984), and then
 * refits it to the points near it. So a wall's face is found though most of the scan is joints,
 * plinth and openings.
 */
final class Consensus {
  private static final int TRIALS = 600;
  private static final int JUDGES = 2000;
  private static final int REFITS = 8;
  private static final double SHARE = 0.25;
  private static final double SIGMAS = 3;

  /** Fewer points than this lie close to some plane by chance. */
  private static final int LEAST_QUORUM = 12;

  /** Files round their coordinates to no more than this; a larger step is the subject's own. */
  private static final double COARSEST_ROUNDING = 0.0101;

  /** The points that count as on a plane. */
  record Band(Plane plane, double reach) {
    boolean contains(double x, double y, double z) {
      return Math.abs(plane.distance(x, y, z)) <= reach;
    }

    List<Vector3dc> within(List<Vector3dc> points) {
      return points.stream().filter(at -> contains(at.x(), at.y(), at.z())).toList();
    }
  }

  private Consensus() {}

  static Band of(List<Vector3dc> sample, Plane start) {
    List<Vector3dc> judges = sample.subList(0, Math.min(JUDGES, sample.size()));
    SplittableRandom random = new SplittableRandom(1);
    Plane best = start;
    double least = distances(judges, start)[quorum(judges.size())];
    for (int trial = 0; trial < TRIALS; trial++) {
      Moments.Axes axes = axesOf(random.ints(3, 0, sample.size()).mapToObj(sample::get).toList());
      Plane plane = new Plane(axes.centroid(), axes.normal());
      double reach = axes.isLine() ? least : distances(judges, plane)[quorum(judges.size())];
      if (reach < least) {
        least = reach;
        best = plane;
      }
    }
    // Rounding puts points in layers, and the band must not shrink to one of them.
    double narrowest =
        2.5 * rounding(sample)
            + 64 * Math.ulp(start.centroid().length() + start.centroid().distance(sample.get(0)));
    Band band = bandAbout(best, sample, narrowest);
    for (int round = 0; round < REFITS; round++) {
      Moments.Axes axes = axesOf(band.within(sample));
      band =
          axes.isLine()
              ? band
              : bandAbout(new Plane(axes.centroid(), axes.normal()), sample, narrowest);
    }
    return band;
  }

  private static int quorum(int points) {
    return Math.max((int) (SHARE * points), Math.min(LEAST_QUORUM, (points + 1) / 2));
  }

  private static Moments.Axes axesOf(List<Vector3dc> points) {
    Moments moments = new Moments();
    points.forEach(at -> moments.add(at.x(), at.y(), at.z()));
    return moments.axes();
  }

  /** Estimates the noise and the number of inliers from each other (Wang, Chin and Suter 2012). */
  private static Band bandAbout(Plane plane, List<Vector3dc> sample, double narrowest) {
    double[] sizes = distances(sample, plane);
    int quorum = quorum(sizes.length);
    int inliers = sizes.length;
    while (true) {
      double sigma = sizes[quorum] / (Math.sqrt(2) * Erf.erfInv((quorum + 0.5) / inliers));
      double reach = Math.max(Math.max(narrowest, sizes[quorum]), SIGMAS * sigma);
      if (sizes[inliers - 1] <= reach) {
        return new Band(plane, reach);
      }
      while (sizes[inliers - 1] > reach) {
        inliers--;
      }
    }
  }

  /** The step to which the coordinates seem rounded, or 0. */
  private static double rounding(List<Vector3dc> sample) {
    double step = Double.POSITIVE_INFINITY;
    for (int axis = 0; axis < 3; axis++) {
      int along = axis;
      double[] values = sample.stream().mapToDouble(at -> at.get(along)).sorted().toArray();
      for (int i = 1; i < values.length; i++) {
        step = values[i] > values[i - 1] ? Math.min(step, values[i] - values[i - 1]) : step;
      }
    }
    return step > COARSEST_ROUNDING ? 0 : step;
  }

  static double medianDistance(List<Vector3dc> points, Plane plane) {
    return points.isEmpty() ? 0 : distances(points, plane)[points.size() / 2];
  }

  /** Their sizes, in order. */
  private static double[] distances(List<Vector3dc> points, Plane plane) {
    double[] sizes = new double[points.size()];
    Arrays.setAll(
        sizes,
        i -> Math.abs(plane.distance(points.get(i).x(), points.get(i).y(), points.get(i).z())));
    Arrays.sort(sizes);
    return sizes;
  }
}
