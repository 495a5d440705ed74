package org.relievo.datasets.internal.airborne;

import java.util.function.DoubleBinaryOperator;

/** A costly function of the map, sampled coarsely and read as a quadratic spline: no facets. */
final class SmoothGrid {
  private static final double CELL = 4;
  private static final double WEST = -Plan.HALF_WIDTH - 40;
  private static final double SOUTH = -Plan.HALF_DEPTH - 40;
  private static final int COLUMNS = (int) (-2 * WEST / CELL) + 1;
  private static final int ROWS = (int) (-2 * SOUTH / CELL) + 1;

  private final double[] values = new double[COLUMNS * ROWS];

  SmoothGrid(DoubleBinaryOperator function) {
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
    int centre = row * COLUMNS + column;
    u -= column;
    return spline(
        alongRow(centre - COLUMNS, u), alongRow(centre, u), alongRow(centre + COLUMNS, u), v - row);
  }

  private double alongRow(int centre, double share) {
    return spline(values[centre - 1], values[centre], values[centre + 1], share);
  }

  private static double spline(double before, double centre, double after, double share) {
    double rest = 1 - share;
    return centre + 0.5 * (rest * rest * (before - centre) + share * share * (after - centre));
  }
}
