package org.relievo.processing.internal.measure;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** Square cells over the bounds of a polygon, in rows from the south. */
record OutlineGrid(SimplePolygon polygon, double size, int columns, int rows) {
  private static final double MAX_CELLS = 1 << 20;
  private static final int SCANLINES_PER_ROW = 8;

  /** A grid with cells of this size, or larger if there would be over a million. */
  static OutlineGrid of(SimplePolygon polygon, double wantedSize) {
    double size = Math.max(wantedSize, Math.sqrt(polygon.width() * polygon.height() / MAX_CELLS));
    return new OutlineGrid(
        polygon, size, (int) (polygon.width() / size) + 1, (int) (polygon.height() / size) + 1);
  }

  /** This grid with each cell divided into four. */
  OutlineGrid subdivided() {
    return new OutlineGrid(polygon, size / 2, 2 * columns, 2 * rows);
  }

  int cellCount() {
    return columns * rows;
  }

  int indexOf(double x, double y) {
    int row = Math.max(0, Math.min(rows - 1, (int) ((y - polygon.bottom) / size)));
    return row * columns + column(x);
  }

  private int column(double x) {
    return Math.max(0, Math.min(columns - 1, (int) ((x - polygon.left) / size)));
  }

  double centerX(int cell) {
    return polygon.left + (cell % columns + 0.5) * size;
  }

  double centerY(int cell) {
    int row = cell / columns;
    return polygon.bottom + (row + 0.5) * size;
  }

  /** Counts the cells that pass a test, in the square that reaches some cells to each side. */
  int countAround(int cell, int radius, IntPredicate test) {
    return countIn(cell, -radius, radius, test);
  }

  /** The same for the square between two offsets from a cell, which apply to both axes. */
  int countIn(int cell, int from, int to, IntPredicate test) {
    int firstColumn = Math.max(0, cell % columns + from);
    int lastColumn = Math.min(columns - 1, cell % columns + to);
    int lastRow = Math.min(rows - 1, cell / columns + to);
    int count = 0;
    for (int row = Math.max(0, cell / columns + from); row <= lastRow; row++) {
      for (int column = firstColumn; column <= lastColumn; column++) {
        count += test.test(row * columns + column) ? 1 : 0;
      }
    }
    return count;
  }

  /** How much of each cell is inside the polygon. */
  double[] areas() {
    double[] areas = new double[cellCount()];
    for (int line = 0; line < rows * SCANLINES_PER_ROW; line++) {
      double[] ends = polygon.crossings(polygon.bottom + (line + 0.5) * size / SCANLINES_PER_ROW);
      for (int i = 0; i + 1 < ends.length; i += 2) {
        for (int column = column(ends[i]); column <= column(ends[i + 1]); column++) {
          double from = Math.max(ends[i], centerX(column) - size / 2);
          double to = Math.min(ends[i + 1], centerX(column) + size / 2);
          areas[line / SCANLINES_PER_ROW * columns + column] += to - from;
        }
      }
    }
    double scale = polygon.area() / Arrays.stream(areas).sum();
    return Arrays.stream(areas).map(length -> length * scale).toArray();
  }
}
