package org.relievo.processing.internal.measure;

/**
 * The least-squares plane z = f(x, y) through some points. Its results are NaN or infinite if the
 * points lie on one line in plan.
 */
final class HeightPlane {
  int count;
  double meanX;
  double meanY;
  private double meanZ;

  // Sums of products about the means.
  private double xx;
  private double xy;
  private double yy;
  private double xz;
  private double yz;
  private double zz;

  void add(double x, double y, double z) {
    double dx = x - meanX;
    double dy = y - meanY;
    double dz = z - meanZ;
    double share = 1.0 / ++count;
    meanX += share * dx;
    meanY += share * dy;
    meanZ += share * dz;
    double rest = 1 - share;
    xx += rest * dx * dx;
    xy += rest * dx * dy;
    yy += rest * dy * dy;
    xz += rest * dx * dz;
    yz += rest * dy * dz;
    zz += rest * dz * dz;
  }

  private double determinant() {
    return xx * yy - xy * xy;
  }

  double heightAt(double x, double y) {
    double rise = (x - meanX) * (xz * yy - yz * xy) + (y - meanY) * (yz * xx - xz * xy);
    return meanZ + rise / determinant();
  }

  /** The standard deviation of the points' heights about the plane. */
  double sigma() {
    double explained = (xz * (xz * yy - yz * xy) + yz * (yz * xx - xz * xy)) / determinant();
    return Math.sqrt(Math.max(0, zz - explained) / (count - 3));
  }

  /** The squared Mahalanobis distance of a position from the points: about 3 at their edge. */
  double leverage(double x, double y) {
    double dx = x - meanX;
    double dy = y - meanY;
    return count * (dx * dx * yy - 2 * dx * dy * xy + dy * dy * xx) / Math.abs(determinant());
  }

  /** The variance in plan along the points' narrowest direction. */
  double minorVariance() {
    return ((xx + yy) / 2 - Math.hypot((xx - yy) / 2, xy)) / count;
  }
}
