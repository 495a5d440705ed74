package org.relievo.datasets.internal.airborne;

import java.util.function.DoubleBinaryOperator;

/** Caches an expensive function of position on a coarse grid, interpolated by quadratic splines. */
final class SplineGrid {
  private static final double CELL = 4;
  private static final double WEST = -LandscapeMap.HALF_WIDTH - 40;
  private static final double SOUTH = -LandscapeMap.HALF_DEPTH - 40;
  private static final int COLUMNS = (int) (-2 * WEST / CELL) + 1;
  private static final int ROWS = (int) (-2 * SOUTH / CELL) + 1;

  private final double[] values = new double[COLUMNS * ROWS];

  SplineGrid(DoubleBinaryOperator function) {
    for (int i = 0; i < values.length; i++) {
      int row = i / COLUMNS;
      values[i] = function.applyAsDouble(WEST + i % COLUMNS * CELL, SOUTH + row * CELL);
    }
  }

  double at(double x, double y) {
    double u = (x - WEST) / CELL + 0.5;
    double v = (y - SOUTH) / CELL + 0.5;
    int column = Math.max(1, Math.min(COLUMNS - 2, (int) u));
    int row = Math.max(1, Math.min(ROWS - 2, (int) v));
    int center = row * COLUMNS + column;
    u -= column;
    return spline(
        alongRow(center - COLUMNS, u), alongRow(center, u), alongRow(center + COLUMNS, u), v - row);
  }

  private double alongRow(int center, double fraction) {
    return spline(values[center - 1], values[center], values[center + 1], fraction);
  }

  private static double spline(double before, double center, double after, double fraction) {
    double rest = 1 - fraction;
    return center
        + 0.5 * (rest * rest * (before - center) + fraction * fraction * (after - center));
  }
}
