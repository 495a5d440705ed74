package org.relievo.processing.internal.terrain;

import org.relievo.io.internal.util.BoundingBox;

/**
 * A grid of square cells in plan, aligned to the coordinate origin so that every tile has the same
 * cells. Rows run from north to south.
 */
record AlignedGrid(double cellSize, long firstColumn, long firstRow, int columns, int rows) {
  /** In cells. Scans are stored in round steps, and this keeps their points off cell edges. */
  private static final double OFFSET = 0.000618;

  static AlignedGrid covering(BoundingBox box, double cellSize) {
    long column = floor(box.minX() / cellSize + OFFSET);
    long row = floor(-box.maxY() / cellSize + OFFSET);
    int columns = Math.toIntExact(floor(box.maxX() / cellSize + OFFSET) - column + 1);
    int rows = Math.toIntExact(floor(-box.minY() / cellSize + OFFSET) - row + 1);
    return new AlignedGrid(cellSize, column, row, columns, rows);
  }

  private static long floor(double value) {
    return (long) Math.floor(value);
  }

  int cellCount() {
    return Math.multiplyExact(columns, rows);
  }

  /** The distance from the west edge, in cells. */
  double columnAt(double x) {
    return x / cellSize + OFFSET - (double) firstColumn;
  }

  double rowAt(double y) {
    return -y / cellSize + OFFSET - (double) firstRow;
  }

  /** The index of the cell at a position, or -1 outside the grid. */
  int indexOf(double x, double y) {
    double column = columnAt(x);
    double row = rowAt(y);
    return column >= 0 && column < columns && row >= 0 && row < rows
        ? ((int) row) * columns + (int) column
        : -1;
  }

  /** One of the nine cells of the 3 x 3 square around a cell, or -1 if it is outside the grid. */
  int neighbor(int index, int which) {
    int column = index % columns + which % 3 - 1;
    int row = index / columns + which / 3 - 1;
    return column >= 0 && column < columns && row >= 0 && row < rows ? row * columns + column : -1;
  }

  double westOf(int index) {
    return (double) (firstColumn + index % columns) * cellSize;
  }

  double northOf(int index) {
    return (double) -(firstRow + index / columns) * cellSize;
  }

  /**
   * Greyscale dilation: each value becomes the maximum of its 3 x 3 square, or else of its cross of
   * five cells. NaN values are ignored.
   */
  float[] dilated(float[] values, boolean square) {
    float[] wide = new float[values.length];
    for (int row = 0; row < rows; row++) {
      int first = row * columns;
      for (int at = first; at < first + columns; at++) {
        float west = values[Math.max(first, at - 1)];
        float east = values[Math.min(first + columns - 1, at + 1)];
        wide[at] = maxIgnoringNaN(values[at], maxIgnoringNaN(west, east));
      }
    }
    float[] beside = square ? wide : values;
    float[] result = new float[values.length];
    for (int at = 0; at < result.length; at++) {
      float north = beside[at < columns ? at : at - columns];
      float south = beside[at + columns < result.length ? at + columns : at];
      result[at] = maxIgnoringNaN(wide[at], maxIgnoringNaN(north, south));
    }
    return result;
  }

  float[] eroded(float[] values, boolean square) {
    return negated(dilated(negated(values), square));
  }

  /** Morphological closing with a 3 x 3 square, which fills narrow pits. */
  float[] closed(float[] values) {
    float[] dilated = dilated(values, true);
    for (int at = 0; at < values.length; at++) {
      // A window that holds a single value would preserve a pit in a corner of the scan.
      if (Float.isNaN(values[at]) && !Float.isNaN(dilated[at]) && valuesAround(values, at) == 1) {
        dilated[at] = Float.NaN;
      }
    }
    return eroded(dilated, true);
  }

  private int valuesAround(float[] values, int index) {
    int count = 0;
    for (int i = 0; i < 9; i++) {
      int at = neighbor(index, i);
      count += at >= 0 && !Float.isNaN(values[at]) ? 1 : 0;
    }
    return count;
  }

  private static float maxIgnoringNaN(float one, float other) {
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
