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
    // The sums of add, in locals so that they stay in registers.
    int count = 1;
    double sx = 0;
    double sy = 0;
    double sz = 0;
    double sxx = 0;
    double sxy = 0;
    double sxz = 0;
    double syy = 0;
    double syz = 0;
    double szz = 0;
    for (int i = from; i < to; i++) {
      int other = others[i];
      if (other >= 0) {
        double dx = x[other] - x[centre];
        double dy = y[other] - y[centre];
        double dz = z[other] - z[centre];
        count++;
        sx += dx;
        sy += dy;
        sz += dz;
        sxx += dx * dx;
        sxy += dx * dy;
        sxz += dx * dz;
        syy += dy * dy;
        syz += dy * dz;
        szz += dz * dz;
      }
    }
    total = count;
    sumX = sx;
    sumY = sy;
    sumZ = sz;
    xx = sxx;
    xy = sxy;
    xz = sxz;
    yy = syy;
    yz = syz;
    zz = szz;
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
