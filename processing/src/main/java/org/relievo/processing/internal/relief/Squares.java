package org.relievo.processing.internal.relief;

/** Squares in plan, anchored to the world so that every tile has the same ones. Rows run south. */
record Squares(double side, long firstColumn, long firstRow, int columns, int rows) {
  /** Scans are stored in round steps, which this share of a side keeps off the edges. */
  private static final double OFFSET = 0.000618;

  static Squares over(double[] box, double side) {
    long column = floor(box[0] / side + OFFSET);
    long row = floor(-box[4] / side + OFFSET);
    return new Squares(
        side,
        column,
        row,
        Math.toIntExact(floor(box[3] / side + OFFSET) - column + 1),
        Math.toIntExact(floor(-box[1] / side + OFFSET) - row + 1));
  }

  private static long floor(double value) {
    return (long) Math.floor(value);
  }

  int count() {
    return Math.multiplyExact(columns, rows);
  }

  /** In squares from the west edge. */
  double across(double x) {
    return x / side + OFFSET - (double) firstColumn;
  }

  double down(double y) {
    return -y / side + OFFSET - (double) firstRow;
  }

  /** -1 outside. */
  int indexOf(double x, double y) {
    double column = across(x);
    double row = down(y);
    return column >= 0 && column < columns && row >= 0 && row < rows
        ? ((int) row) * columns + (int) column
        : -1;
  }

  double westOf(int index) {
    return (double) (firstColumn + index % columns) * side;
  }

  double northOf(int index) {
    return (double) -(firstRow + index / columns) * side;
  }

  /**
   * Each value becomes the greatest of its 3 x 3, or of its cross of five. NaN counts for nothing.
   */
  float[] dilated(float[] values, boolean corners) {
    float[] wide = new float[values.length];
    for (int row = 0; row < rows; row++) {
      int first = row * columns;
      for (int at = first; at < first + columns; at++) {
        wide[at] =
            most(
                values[at],
                most(
                    values[Math.max(first, at - 1)],
                    values[Math.min(first + columns - 1, at + 1)]));
      }
    }
    float[] beside = corners ? wide : values;
    float[] result = new float[values.length];
    for (int at = 0; at < result.length; at++) {
      result[at] =
          most(
              wide[at],
              most(
                  beside[at < columns ? at : at - columns],
                  beside[at + columns < result.length ? at + columns : at]));
    }
    return result;
  }

  float[] eroded(float[] values, boolean corners) {
    return negated(dilated(negated(values), corners));
  }

  private static float most(float one, float other) {
    return other > one || Float.isNaN(one) ? other : one;
  }

  private static float[] negated(float[] values) {
    float[] result = new float[values.length];
    for (int at = 0; at < result.length; at++) {
      result[at] = -values[at];
    }
    return result;
  }
}
