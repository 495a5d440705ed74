package org.relievo.io.internal.format.scan;

import org.relievo.io.internal.source.Scan.ScanStation;

/** The affine transform from a scanner's own coordinates to those of its file. */
public final class ScanPose {
  private static final double[] UNIT_AXES = {1, 0, 0, 0, 1, 0, 0, 0, 1};

  public static final ScanPose IDENTITY = new ScanPose(UNIT_AXES, new ScanStation(0, 0, 0));

  private final double[] axes;
  private final ScanStation origin;

  /** A pose from the scanner's x, y and z axes, as nine numbers, and its origin. */
  public ScanPose(double[] axes, ScanStation origin) {
    this.axes = axes.clone();
    this.origin = origin;
  }

  /** A pose from a quaternion, of any length but 0, and an origin. */
  public static ScanPose ofQuaternion(double w, double x, double y, double z, ScanStation origin) {
    double s = 2 / (w * w + x * x + y * y + z * z);
    double[] axes = {
      1 - s * (y * y + z * z),
      s * (x * y + w * z),
      s * (x * z - w * y),
      s * (x * y - w * z),
      1 - s * (x * x + z * z),
      s * (y * z + w * x),
      s * (x * z + w * y),
      s * (y * z - w * x),
      1 - s * (x * x + y * y)
    };
    return new ScanPose(axes, origin);
  }

  public ScanStation origin() {
    return origin;
  }

  public boolean rotates() {
    for (int i = 0; i < axes.length; i++) {
      if (axes[i] != UNIT_AXES[i]) {
        return true;
      }
    }
    return false;
  }

  public boolean isIdentity() {
    return !rotates() && origin.x() == 0 && origin.y() == 0 && origin.z() == 0;
  }

  /** Whether it is finite, and does not flatten space. */
  public boolean isUsable() {
    double determinant =
        axes[0] * (axes[4] * axes[8] - axes[5] * axes[7])
            - axes[1] * (axes[3] * axes[8] - axes[5] * axes[6])
            + axes[2] * (axes[3] * axes[7] - axes[4] * axes[6]);
    return determinant != 0 && Double.isFinite(determinant + origin.x() + origin.y() + origin.z());
  }

  /** Transforms positions in place. */
  public void move(double[] x, double[] y, double[] z, int count) {
    if (!isIdentity()) {
      apply(x, y, z, count, origin);
    }
  }

  /** Transforms directions in place. */
  public void rotate(double[] x, double[] y, double[] z, int count) {
    if (rotates()) {
      apply(x, y, z, count, IDENTITY.origin);
    }
  }

  private void apply(double[] x, double[] y, double[] z, int count, ScanStation shift) {
    double[] m = axes;
    for (int i = 0; i < count; i++) {
      double u = x[i];
      double v = y[i];
      double w = z[i];
      x[i] = u * m[0] + v * m[3] + w * m[6] + shift.x();
      y[i] = u * m[1] + v * m[4] + w * m[7] + shift.y();
      z[i] = u * m[2] + v * m[5] + w * m[8] + shift.z();
    }
  }
}
