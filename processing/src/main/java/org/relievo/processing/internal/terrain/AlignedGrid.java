package org.relievo.processing.internal.terrain;

/** Squares in plan, anchored to the world so that every tile has the same ones. Rows run south. */
record AlignedGrid(double cellSize, long firstColumn, long firstRow, int columns, int rows) {
  /** Scans are stored in round steps, which this share of a side keeps off the edges. */
  private static final double OFFSET = 0.000618;

  static AlignedGrid covering(double[] box, double side) {
    long column = floor(box[0] / side + OFFSET);
    long row = floor(-box[4] / side + OFFSET);
    return new AlignedGrid(
        side,
        column,
        row,
        Math.toIntExact(floor(box[3] / side + OFFSET) - column + 1),
        Math.toIntExact(floor(-box[1] / side + OFFSET) - row + 1));
  }

  private static long floor(double value) {
    return (long) Math.floor(value);
  }

  int cellCount() {
    return Math.multiplyExact(columns, rows);
  }

  /** In squares from the west edge. */
  double columnAt(double x) {
    return x / cellSize + OFFSET - (double) firstColumn;
  }

  double rowAt(double y) {
    return -y / cellSize + OFFSET - (double) firstRow;
  }

  /** -1 outside. */
  int indexOf(double x, double y) {
    double column = columnAt(x);
    double row = rowAt(y);
    return column >= 0 && column < columns && row >= 0 && row < rows
        ? ((int) row) * columns + (int) column
        : -1;
  }

  double westOf(int index) {
    return (double) (firstColumn + index % columns) * cellSize;
  }

  double northOf(int index) {
    return (double) -(firstRow + index / columns) * cellSize;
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
