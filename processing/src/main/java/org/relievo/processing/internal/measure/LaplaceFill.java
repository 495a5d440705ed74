package org.relievo.processing.internal.measure;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Fills the gaps of a grid by Laplace interpolation, solved from coarse cells to fine. */
final class LaplaceFill {
  private static final int SWEEPS = 24;

  private LaplaceFill() {}

  /** Replaces every NaN. At least one value must be a number. */
  static void fill(double[] values, int columns, int rows) {
    int[] gaps = IntStream.range(0, values.length).filter(at -> Double.isNaN(values[at])).toArray();
    if (gaps.length == 0) {
      return;
    }
    int halfColumns = (columns + 1) / 2;
    int halfRows = (rows + 1) / 2;
    IntUnaryOperator parent = at -> at / columns / 2 * halfColumns + at % columns / 2;
    double[] coarse = new double[halfColumns * halfRows];
    int[] counts = new int[coarse.length];
    for (int at = 0; at < values.length; at++) {
      if (!Double.isNaN(values[at])) {
        coarse[parent.applyAsInt(at)] += values[at];
        counts[parent.applyAsInt(at)]++;
      }
    }
    Arrays.setAll(coarse, at -> counts[at] == 0 ? Double.NaN : coarse[at] / counts[at]);
    fill(coarse, halfColumns, halfRows);
    for (int at : gaps) {
      values[at] = coarse[parent.applyAsInt(at)];
    }
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int at : gaps) {
        int column = at % columns;
        double sum = values[column > 0 ? at - 1 : at] + values[column + 1 < columns ? at + 1 : at];
        sum += values[at >= columns ? at - columns : at];
        values[at] = (sum + values[at + columns < values.length ? at + columns : at]) / 4;
      }
    }
  }
}
