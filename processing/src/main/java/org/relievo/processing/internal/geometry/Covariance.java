package org.relievo.processing.internal.geometry;

/** The spread of weighted points. For precision, give them from an origin that lies among them. */
public final class Covariance {
  private final Eigensolver solver = new Eigensolver();
  private double total;
  private double sumX;
  private double sumY;
  private double sumZ;
  private double xx;
  private double xy;
  private double xz;
  private double yy;
  private double yz;
  private double zz;

  public void add(double x, double y, double z, double weight) {
    total += weight;
    sumX += weight * x;
    sumY += weight * y;
    sumZ += weight * z;
    xx += weight * x * x;
    xy += weight * x * y;
    xz += weight * x * z;
    yy += weight * y * y;
    yz += weight * y * z;
    zz += weight * z * z;
  }

  /**
   * Starts again with one point as the origin, and adds it and a run of others. Negative indices
   * are skipped.
   */
  public void setAround(
      double[] x, double[] y, double[] z, int centre, int[] others, int from, int to) {
    total = 1;
    sumX = 0;
    sumY = 0;
    sumZ = 0;
    xx = 0;
    xy = 0;
    xz = 0;
    yy = 0;
    yz = 0;
    zz = 0;
    double originX = x[centre];
    double originY = y[centre];
    double originZ = z[centre];
    for (int i = from; i < to; i++) {
      int other = others[i];
      if (other >= 0) {
        // The sums of add, spelled out since that is too long to be inlined.
        double dx = x[other] - originX;
        double dy = y[other] - originY;
        double dz = z[other] - originZ;
        total++;
        sumX += dx;
        sumY += dy;
        sumZ += dz;
        xx += dx * dx;
        xy += dx * dy;
        xz += dx * dz;
        yy += dy * dy;
        yz += dy * dz;
        zz += dz * dz;
      }
    }
  }

  /** The variances along the principal axes, and the normal. They last until the next call. */
  public Eigensolver solve() {
    double share = 1 / total;
    double x = sumX * share;
    double y = sumY * share;
    double z = sumZ * share;
    solver.solve(
        xx * share - x * x,
        xy * share - x * y,
        xz * share - x * z,
        yy * share - y * y,
        yz * share - y * z,
        zz * share - z * z);
    return solver;
  }

  /** The unit direction of least spread. Of equals, the nearest to upright is taken. */
  public double[] normal() {
    solve();
    return new double[] {solver.normalX(), solver.normalY(), solver.normalZ()};
  }
}
