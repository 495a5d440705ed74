package org.relievo.io.internal.crs;

import java.util.Arrays;
import org.relievo.io.Attributes;
import org.relievo.io.Column;
import org.relievo.io.Crs;
import org.relievo.io.PointBatch;
import org.relievo.io.Unit;

/**
 * Turns normals from the axes of one CRS to those of another. The rotation is measured by
 * reprojecting short steps, once for each cell of about 64 m, so it is good to a thousandth of a
 * degree and does not depend on the order of the points. Each thread needs its own.
 */
final class NormalRotation {
  private static final double CELL_METERS = 64;
  private static final double METERS_PER_DEGREE = 111_320;

  private final Reprojection reprojection;
  private final double[] steps = new double[3];
  private final double[] cell = {Double.NaN, 0, 0};

  /** The new direction of each old axis. */
  private final double[][] axes = new double[3][3];

  NormalRotation(Reprojection reprojection) {
    this.reprojection = reprojection;
    for (int axis = 0; axis < 3; axis++) {
      steps[axis] = 1 / meters(reprojection.from(), axis);
    }
  }

  private static double meters(Crs crs, int axis) {
    Unit unit = axis == 2 ? CrsResolver.heightUnit(crs) : crs.horizontalUnit();
    return unit == null ? 1 : unit.size() * (unit.isAngle() ? METERS_PER_DEGREE : 1);
  }

  /** Turns a batch's normals, if it has any, while its positions are still the old ones. */
  void apply(PointBatch batch) {
    Column nx = batch.find(Attributes.NORMAL_X);
    Column ny = batch.find(Attributes.NORMAL_Y);
    Column nz = batch.find(Attributes.NORMAL_Z);
    for (int i = 0; nx != null && ny != null && nz != null && i < batch.size(); i++) {
      if (moveTo(batch.x()[i], batch.y()[i], batch.z()[i])) {
        double x = nx.get(i);
        double y = ny.get(i);
        double z = nz.get(i);
        nx.set(i, x * axes[0][0] + y * axes[1][0] + z * axes[2][0]);
        ny.set(i, x * axes[0][1] + y * axes[1][1] + z * axes[2][1]);
        nz.set(i, x * axes[0][2] + y * axes[1][2] + z * axes[2][2]);
      }
    }
  }

  /** Whether the reprojection mirrors space near a batch's points, as from depths to heights. */
  boolean mirrors(PointBatch batch) {
    for (int i = 0; i < batch.size(); i++) {
      if (moveTo(batch.x()[i], batch.y()[i], batch.z()[i])) {
        double[] a = axes[0];
        double[] b = axes[1];
        double[] cross = {
          a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]
        };
        return dot(cross, axes[2]) < 0;
      }
    }
    return false;
  }

  /** Finds the rotation at a position, and returns whether there is one. */
  private boolean moveTo(double x, double y, double z) {
    double[] center = {snap(x, 0), snap(y, 1), snap(z, 2)};
    if (!Arrays.equals(center, cell)) {
      System.arraycopy(center, 0, cell, 0, 3);
      measure();
    }
    return Double.isFinite(axes[0][0] + axes[1][0] + axes[2][0]);
  }

  private double snap(double value, int axis) {
    double size = CELL_METERS * steps[axis];
    return Math.rint(value / size) * size;
  }

  private void measure() {
    double[][] at = new double[3][4];
    for (int axis = 0; axis < 3; axis++) {
      Arrays.fill(at[axis], cell[axis]);
      at[axis][axis] += steps[axis];
    }
    reprojection.apply(at[0], at[1], at[2], 4);
    Unit unit = reprojection.to().horizontalUnit();
    double parallel =
        unit != null && unit.isAngle() ? Math.cos(Math.toRadians(at[1][3] * unit.size())) : 1;
    // Gram-Schmidt, from z down, leaves a rotation where the projection also stretches.
    for (int old = 2; old >= 0; old--) {
      double[] v = axes[old];
      for (int k = 0; k < 3; k++) {
        v[k] = (at[k][old] - at[k][3]) * meters(reprojection.to(), k) * (k == 0 ? parallel : 1);
      }
      for (int done = 2; done > old; done--) {
        add(v, axes[done], -dot(v, axes[done]));
      }
      add(v, v, 1 / Math.sqrt(dot(v, v)) - 1);
    }
  }

  private static void add(double[] sum, double[] v, double factor) {
    for (int k = 0; k < 3; k++) {
      sum[k] += factor * v[k];
    }
  }

  private static double dot(double[] a, double[] b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }
}
