package org.relievo.processing.internal.geometry;

import org.joml.Matrix4d;
import org.jspecify.annotations.Nullable;

/**
 * A bicubic polynomial that stands for a smooth map of the plane within a square. It interpolates
 * the map at 4 by 4 Chebyshev nodes, and takes a few nanoseconds where a map projection takes
 * hundreds.
 */
final class BicubicPatch {
  private static final int MAX_HALVINGS = 8;

  /** Where the error of such a polynomial peaks, on an axis from -1 to 1. */
  private static final double[] CHECKS = {-1, -Math.sqrt(0.5), 0, Math.sqrt(0.5), 1};

  /** A map of the plane, which moves positions in place. */
  interface PlaneMap {
    void apply(double[] x, double[] y, int count);
  }

  private final double centerX;
  private final double centerY;
  private final double perUnit;

  /** For each output, the coefficient of u^i v^j at 4 j + i. */
  private final double[] forX;

  private final double[] forY;

  private BicubicPatch(PlaneMap map, double centerX, double centerY, double halfSide) {
    this.centerX = centerX;
    this.centerY = centerY;
    perUnit = 1 / halfSide;
    Matrix4d powers = new Matrix4d();
    double[] x = new double[16];
    double[] y = new double[16];
    for (int i = 0; i < 4; i++) {
      double node = Math.cos(Math.PI * (i + 0.5) / 4);
      for (int j = 0; j < 4; j++) {
        powers.setRowColumn(i, j, Math.pow(node, j));
        x[4 * j + i] = centerX + halfSide * node;
        y[4 * i + j] = centerY + halfSide * node;
      }
    }
    map.apply(x, y, 16);
    Matrix4d inverse = powers.determineProperties().invert();
    forX = coefficients(inverse, x);
    forY = coefficients(inverse, y);
  }

  private static double[] coefficients(Matrix4d inverse, double[] values) {
    double[] result = new double[16];
    for (int to = 0; to < 16; to++) {
      for (int from = 0; from < 16; from++) {
        result[to] +=
            inverse.getRowColumn(to % 4, from % 4)
                * inverse.getRowColumn(to / 4, from / 4)
                * values[from];
      }
    }
    return result;
  }

  /** The largest patch, up to some size, that keeps within a tolerance; or null if none does. */
  static @Nullable BicubicPatch fit(
      PlaneMap map, double centerX, double centerY, double maxHalfSide, double tolerance) {
    for (int halvings = 0; halvings < MAX_HALVINGS; halvings++) {
      BicubicPatch patch =
          new BicubicPatch(map, centerX, centerY, Math.scalb(maxHalfSide, -halvings));
      if (patch.error(map) <= tolerance) {
        return patch;
      }
    }
    return null;
  }

  private double error(PlaneMap map) {
    double worst = 0;
    for (double u : CHECKS) {
      for (double v : CHECKS) {
        double[] x = {centerX + u / perUnit};
        double[] y = {centerY + v / perUnit};
        map.apply(x, y, 1);
        worst = Math.max(worst, Math.hypot(x[0] - value(forX, u, v), y[0] - value(forY, u, v)));
      }
    }
    return worst;
  }

  /** Moves the position at an index and returns true, unless it is outside the square. */
  boolean apply(double[] x, double[] y, int index) {
    double u = (x[index] - centerX) * perUnit;
    double v = (y[index] - centerY) * perUnit;
    boolean inside = Math.abs(u) <= 1 && Math.abs(v) <= 1;
    if (inside) {
      x[index] = value(forX, u, v);
      y[index] = value(forY, u, v);
    }
    return inside;
  }

  private static double value(double[] c, double u, double v) {
    return cubic(c, 0, u) + v * (cubic(c, 4, u) + v * (cubic(c, 8, u) + v * cubic(c, 12, u)));
  }

  private static double cubic(double[] c, int from, double u) {
    return c[from] + u * (c[from + 1] + u * (c[from + 2] + u * c[from + 3]));
  }
}
