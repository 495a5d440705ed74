package org.relievo.processing.internal.geometry;

import org.joml.Vector3d;

/**
 * Finds the eigenvalues of a 3x3 covariance matrix and the eigenvector of the smallest, without
 * allocating. It uses only arithmetic and square roots, so every machine gets the same bits.
 */
public final class Eigensolver {
  /** Points are collinear if their second variance is below this fraction of the largest. */
  private static final double COLLINEAR_RATIO = 1e-10;

  // The matrix, divided by its trace.
  private double trace;
  private double xx;
  private double xy;
  private double xz;
  private double yy;
  private double yz;
  private double zz;

  // Its eigenvalues are 1/3 + spread * t, where t^3 - 3t = cubicConstant.
  private double spread;
  private double cubicConstant;

  /** The eigenvalue that is farthest from the others, less 1/3. */
  private double isolatedRoot;

  private double smallest;
  private double middle;
  private double largest;
  private double x;
  private double y;
  private double z = 1;

  /** Solves the matrix with this upper triangle. */
  public void solve(double xx, double xy, double xz, double yy, double yz, double zz) {
    setMatrix(xx, xy, xz, yy, yz, zz);
    solve();
  }

  void setMatrix(double xx, double xy, double xz, double yy, double yz, double zz) {
    trace = xx + yy + zz;
    double scale = 1 / trace;
    this.xx = xx * scale;
    this.xy = xy * scale;
    this.xz = xz * scale;
    this.yy = yy * scale;
    this.yz = yz * scale;
    this.zz = zz * scale;
  }

  /**
   * Solves the matrix that was set, and returns this solver. Roots of the characteristic cubic lose
   * half their digits where two are close. So only the isolated root is taken from it, and the
   * others from the 2x2 matrix orthogonal to its vector.
   */
  public Eigensolver solve() {
    findCubic();
    findIsolatedRoot();
    findIsolatedVector();
    findOtherRoots();
    return this;
  }

  /**
   * Solves several matrices, one step at a time. Each step is a chain of divisions and square
   * roots, and this way the CPU works on several chains at once.
   */
  public static void solveAll(Eigensolver[] solvers, int count) {
    for (int i = 0; i < count; i++) {
      solvers[i].findCubic();
    }
    for (int i = 0; i < count; i++) {
      solvers[i].findIsolatedRoot();
    }
    for (int i = 0; i < count; i++) {
      solvers[i].findIsolatedVector();
    }
    for (int i = 0; i < count; i++) {
      solvers[i].findOtherRoots();
    }
  }

  private void findCubic() {
    double a = xx - 1.0 / 3;
    double b = yy - 1.0 / 3;
    double c = zz - 1.0 / 3;
    spread = Math.sqrt((a * a + b * b + c * c + 2 * (xy * xy + xz * xz + yz * yz)) * (1.0 / 6));
    double determinant = a * (b * c - yz * yz) - xy * (xy * c - yz * xz) + xz * (xy * yz - b * xz);
    cubicConstant = determinant / (spread * spread * spread);
  }

  private void findIsolatedRoot() {
    isolatedRoot = Math.copySign(spread * outerRoot(Math.abs(cubicConstant)), cubicConstant);
  }

  private void findOtherRoots() {
    boolean hasSize = trace > Double.MIN_NORMAL && trace < Double.POSITIVE_INFINITY;
    if (!hasSize || spread < 1e-14) {
      setIsotropic(hasSize ? 1.0 / 3 * trace : 0);
      return;
    }
    // Two orthogonal unit vectors, after Duff et al., "Building an Orthonormal Basis, Revisited".
    double sign = Math.copySign(1, z);
    double h = -1 / (sign + z);
    double ux = 1 + sign * x * x * h;
    double uy = sign * x * y * h;
    double uz = -sign * x;
    double vx = x * y * h;
    double vy = sign + y * y * h;
    double vz = -y;
    double mx = xx * ux + xy * uy + xz * uz;
    double my = xy * ux + yy * uy + yz * uz;
    double mz = xz * ux + yz * uy + zz * uz;
    double uu = ux * mx + uy * my + uz * mz;
    double uv = vx * mx + vy * my + vz * mz;
    double vv = xx * vx * vx + yy * vy * vy + zz * vz * vz;
    vv += 2 * (xy * vx * vy + xz * vx * vz + yz * vy * vz);
    double half = (uu - vv) / 2;
    double radius = Math.sqrt(half * half + uv * uv);
    double lower = Math.max(0, (uu + vv) / 2 - radius);
    double higher = Math.max(0, (uu + vv) / 2 + radius);
    if (isolatedRoot < 0) {
      // Computed from the eigenvector, which makes it exactly zero on a level plane.
      double across = 2 * (xy * x * y + xz * x * z + yz * y * z);
      smallest = Math.max(0, xx * x * x + yy * y * y + zz * z * z + across) * trace;
      middle = lower * trace;
      largest = higher * trace;
      return;
    }
    smallest = lower * trace;
    middle = higher * trace;
    largest = (isolatedRoot + 1.0 / 3) * trace;
    double alongU = half > 0 ? -uv : radius - half;
    double alongV = half > 0 ? radius + half : -uv;
    if (radius < 1e-15) {
      // A line has many normals: take the one that is nearest to upright.
      alongU = uz;
      alongV = uz == 0 && vz == 0 ? 1 : vz;
    }
    setNormal(alongU * ux + alongV * vx, alongU * uy + alongV * vy, alongU * uz + alongV * vz);
  }

  /** The greatest root of t^3 - 3t = r for r from 0 to 2, which is 2 cos(acos(r / 2) / 3). */
  private static double outerRoot(double r) {
    // A parabola is within 0.001, and two of Newton's steps then reach the last digits.
    double t = 1.7320508075688772 + r * (0.16075 - 0.01339 * r);
    t -= (t * (t * t - 3) - r) / (3 * (t * t - 1));
    return t - (t * (t * t - 3) - r) / (3 * (t * t - 1));
  }

  /**
   * Less that eigenvalue, the matrix has rank two. Its null vector is its adjugate's longest
   * column.
   */
  private void findIsolatedVector() {
    double a = xx - 1.0 / 3 - isolatedRoot;
    double b = yy - 1.0 / 3 - isolatedRoot;
    double c = zz - 1.0 / 3 - isolatedRoot;
    double ax = b * c - yz * yz;
    double ay = a * c - xz * xz;
    double az = a * b - xy * xy;
    if (az >= ax && az >= ay) {
      setNormal(xy * yz - xz * b, xy * xz - a * yz, az);
    } else if (ay >= ax) {
      setNormal(xz * yz - xy * c, ay, xy * xz - a * yz);
    } else {
      setNormal(ax, xz * yz - xy * c, xy * yz - xz * b);
    }
  }

  private void setIsotropic(double variance) {
    smallest = variance;
    middle = variance;
    largest = variance;
    setNormal(0, 0, 1);
  }

  private void setNormal(double nx, double ny, double nz) {
    double squared = nx * nx + ny * ny + nz * nz;
    double scale = squared > 0 ? 1 / Math.sqrt(squared) : 0;
    x = nx * scale;
    y = ny * scale;
    z = squared > 0 ? nz * scale : 1;
  }

  /** False for points that coincide or lie on a line, whose normal is one of many. */
  public boolean hasPlane() {
    return middle > COLLINEAR_RATIO * largest;
  }

  public double smallest() {
    return smallest;
  }

  public double middle() {
    return middle;
  }

  public double largest() {
    return largest;
  }

  public double normalX() {
    return x;
  }

  public double normalY() {
    return y;
  }

  public double normalZ() {
    return z;
  }

  public Vector3d normal() {
    return new Vector3d(x, y, z);
  }
}
