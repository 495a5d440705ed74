package org.relievo.processing.internal.geometry;

/** The covariance of weighted points. For precision, use an origin that lies among them. */
public final class Covariance {
  private final Eigensolver solver = new Eigensolver();
  private double totalWeight;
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
    totalWeight += weight;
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

  /** Resets to one point, taken as the origin, and its neighbours. Negative indices are skipped. */
  public void setToNeighborhood(
      double[] x, double[] y, double[] z, int center, int[] others, int from, int to) {
    // The same sums as in add(), in locals so that they stay in registers.
    double centerX = x[center];
    double centerY = y[center];
    double centerZ = z[center];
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
        double dx = x[other] - centerX;
        double dy = y[other] - centerY;
        double dz = z[other] - centerZ;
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
    totalWeight = count;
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

  /** Returns the principal variances and the normal, which are valid until the next call. */
  public Eigensolver solve() {
    return solver().solve();
  }

  /** Returns the solver with this matrix set, but not yet solved. */
  public Eigensolver solver() {
    double inverseWeight = 1 / totalWeight;
    double x = sumX * inverseWeight;
    double y = sumY * inverseWeight;
    double z = sumZ * inverseWeight;
    solver.setMatrix(
        xx * inverseWeight - x * x,
        xy * inverseWeight - x * y,
        xz * inverseWeight - x * z,
        yy * inverseWeight - y * y,
        yz * inverseWeight - y * z,
        zz * inverseWeight - z * z);
    return solver;
  }

  /** The unit direction of least variance. Ties go to the one nearest to vertical. */
  public double[] normal() {
    solve();
    return new double[] {solver.normalX(), solver.normalY(), solver.normalZ()};
  }
}
