package org.relievo.processing.internal.measure;

import java.util.List;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** The mean and covariance of points, summed relative to the first so that no digits are lost. */
final class PointMoments {
  /** With a second variance below this fraction of the first, points are exactly collinear. */
  private static final double COLLINEAR_RATIO = 1e-12;

  /** Below this fraction they form a thin strip, which has a plane only if it is clearly flat. */
  private static final double THIN_RATIO = 1e-3;

  private static final double FLAT_RATIO = 4;

  private final Vector3d origin = new Vector3d();
  private final double[] sums = new double[3];
  private final double[][] products = new double[3][3];
  long count;

  /** The least-squares plane, and a unit vector along the greatest variance. */
  record PrincipalAxes(FittedPlane plane, Vector3dc major, boolean isLine) {}

  static PrincipalAxes axesOf(List<? extends Vector3dc> points) {
    PointMoments moments = new PointMoments();
    points.forEach(at -> moments.add(at.x(), at.y(), at.z()));
    return moments.axes();
  }

  void add(double x, double y, double z) {
    if (count++ == 0) {
      origin.set(x, y, z);
    }
    addTo(0, x - origin.x, x, y, z);
    addTo(1, y - origin.y, x, y, z);
    addTo(2, z - origin.z, x, y, z);
  }

  private void addTo(int axis, double offset, double x, double y, double z) {
    sums[axis] += offset;
    products[axis][0] += offset * (x - origin.x);
    products[axis][1] += offset * (y - origin.y);
    products[axis][2] += offset * (z - origin.z);
  }

  void add(PointMoments other) {
    if (count == 0) {
      origin.set(other.origin);
    }
    Vector3d shift = other.origin.sub(origin, new Vector3d());
    double weight = (double) other.count;
    for (int i = 0; i < 3 && other.count > 0; i++) {
      for (int j = 0; j < 3; j++) {
        products[i][j] +=
            other.products[i][j]
                + shift.get(i) * other.sums[j]
                + shift.get(j) * other.sums[i]
                + weight * shift.get(i) * shift.get(j);
      }
      sums[i] += other.sums[i] + weight * shift.get(i);
    }
    count += other.count;
  }

  /** Requires at least one point. */
  PrincipalAxes axes() {
    Vector3d mean = new Vector3d(sums).div((double) count);
    double[][] covariance = new double[3][3];
    for (int i = 0; i < 3; i++) {
      for (int j = 0; j <= i; j++) {
        covariance[i][j] = products[i][j] / (double) count - mean.get(i) * mean.get(j);
        covariance[j][i] = covariance[i][j];
      }
    }
    EigenDecomposition eigen = new EigenDecomposition(MatrixUtils.createRealMatrix(covariance));
    double[] variances = eigen.getRealEigenvalues();
    boolean thin =
        variances[1] < THIN_RATIO * variances[0] && variances[1] < FLAT_RATIO * variances[2];
    return new PrincipalAxes(
        new FittedPlane(mean.add(origin), new Vector3d(eigen.getEigenvector(2).toArray())),
        new Vector3d(eigen.getEigenvector(0).toArray()),
        thin || variances[1] <= COLLINEAR_RATIO * variances[0]);
  }
}
