package org.relievo.datasets.internal.airborne;

import static org.relievo.datasets.internal.synthesis.ShapingFunctions.mix;

import java.util.function.DoubleUnaryOperator;

/** A function of one map coordinate, such as the course of a road, tabulated for speed. */
final class TabulatedCurve {
  private static final double START = -400;
  private static final int STEPS_PER_METER = 2;
  private static final int STEPS = (int) (-2 * START * STEPS_PER_METER);

  private final double[] values = new double[STEPS + 1];
  private final double[] cosines = new double[STEPS + 1];

  TabulatedCurve(DoubleUnaryOperator function) {
    for (int i = 0; i <= STEPS; i++) {
      values[i] = function.applyAsDouble(START + (double) i / STEPS_PER_METER);
    }
    for (int i = 1; i < STEPS; i++) {
      double slope = (values[i + 1] - values[i - 1]) * STEPS_PER_METER / 2;
      cosines[i] = 1 / Math.sqrt(1 + slope * slope);
    }
  }

  double at(double along) {
    return interpolate(values, along);
  }

  /** The angle between the curve and its axis, in radians. */
  double heading(double along) {
    return Math.atan(at(along + 0.5) - at(along - 0.5));
  }

  /** The signed distance of a position from the curve; good where the curve is nearly straight. */
  double offset(double along, double across) {
    return (across - at(along)) * interpolate(cosines, along);
  }

  private static double interpolate(double[] table, double along) {
    double position = (along - START) * STEPS_PER_METER;
    int index = Math.min((int) position, STEPS - 1);
    return mix(table[index], table[index + 1], position - index);
  }
}
