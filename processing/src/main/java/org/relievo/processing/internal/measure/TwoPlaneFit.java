package org.relievo.processing.internal.measure;

import org.relievo.io.PointBatch;

/**
 * Splits the points around the origin between an upper and a lower plane, to tell two surfaces that
 * overlap in plan from one that is rough, curved or stepped.
 *
 * @param all the plane of all the points
 */
record TwoPlaneFit(HeightPlane all, HeightPlane upper, HeightPlane lower) {
  private static final int ROUNDS = 3;
  private static final int MIN_POINTS = 6;

  /** In standard deviations. Splitting a single noisy surface gives about half of this. */
  private static final double MIN_SIGMAS = 7;

  /** Both planes are that of all the points if those are too few, or too flat to be two. */
  static TwoPlaneFit of(PointBatch points, double minSeparation) {
    double[] x = points.x();
    double[] y = points.y();
    double[] z = points.z();
    HeightPlane all = new HeightPlane();
    for (int i = 0; i < points.size(); i++) {
      all.add(x[i], y[i], z[i]);
    }
    TwoPlaneFit fit = new TwoPlaneFit(all, all, all);
    for (int round = 0; round < ROUNDS && all.sigma() > minSeparation / 4; round++) {
      TwoPlaneFit next = new TwoPlaneFit(all, new HeightPlane(), new HeightPlane());
      for (int i = 0; i < points.size(); i++) {
        (fit.isUpper(x[i], y[i], z[i]) ? next.upper : next.lower).add(x[i], y[i], z[i]);
      }
      if (Math.min(next.upper.count, next.lower.count) < MIN_POINTS) {
        break;
      }
      fit = next;
    }
    return fit;
  }

  boolean isUpper(double x, double y, double z) {
    return 2 * z > upper.heightAt(x, y) + lower.heightAt(x, y);
  }

  double separation() {
    return upper.heightAt(all.meanX, all.meanY) - lower.heightAt(all.meanX, all.meanY);
  }

  /** Whether the planes are clearly apart, and each has points all over the neighbourhood. */
  boolean isDouble(double minSeparation) {
    double noise = Math.max(upper.sigma(), lower.sigma());
    return separation() > Math.max(minSeparation, MIN_SIGMAS * noise)
        && isSpread(upper)
        && isSpread(lower);
  }

  private boolean isSpread(HeightPlane part) {
    return all.leverage(part.meanX, part.meanY) < 0.4
        && part.minorVariance() > 0.5 * all.minorVariance();
  }
}
