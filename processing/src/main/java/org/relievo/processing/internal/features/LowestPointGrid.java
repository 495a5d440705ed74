package org.relievo.processing.internal.features;

import java.util.Arrays;
import java.util.List;
import org.relievo.io.PointBatch;
import org.relievo.processing.internal.geometry.PointBatches;

/**
 * The lowest point in each cell of a sparse grid. The cell size doubles whenever there are too many
 * cells, which bounds the memory and keeps the result independent of the order of the points.
 */
final class LowestPointGrid {
  private static final int MAX_CELLS = 1_000_000;

  private double cellSize;
  private int count;

  /** An open-addressing hash table of x, y and z, with NaN for the x of an empty entry. */
  private double[] table = emptyTable(64);

  /** The cell size must be a power of two, so that cells nest exactly. */
  LowestPointGrid(double cellSize) {
    this.cellSize = cellSize;
  }

  static LowestPointGrid of(PointBatch points, double cellSize) {
    LowestPointGrid lowest = new LowestPointGrid(cellSize);
    for (int i = 0; i < points.size(); i++) {
      lowest.add(points.x()[i], points.y()[i], points.z()[i]);
    }
    return lowest;
  }

  private static double[] emptyTable(int entries) {
    double[] empty = new double[3 * entries];
    Arrays.fill(empty, Double.NaN);
    return empty;
  }

  void add(double x, double y, double z) {
    put(x, y, z);
    if (6 * count > table.length) {
      rehash(2 * table.length / 3);
    }
    while (count > MAX_CELLS) {
      cellSize *= 2;
      rehash(table.length / 3);
    }
  }

  private void rehash(int entries) {
    double[] old = table;
    table = emptyTable(entries);
    count = 0;
    for (int at = 0; at < old.length; at += 3) {
      if (!Double.isNaN(old[at])) {
        put(old[at], old[at + 1], old[at + 2]);
      }
    }
  }

  private void put(double x, double y, double z) {
    double scale = 1 / cellSize;
    double column = Math.floor(x * scale);
    double row = Math.floor(y * scale);
    long hash = (((long) column) * 0x9E3779B97F4A7C15L + (long) row) * 0xD1B54A32D192ED03L;
    int at = 3 * ((int) (hash >>> 40) & (table.length / 3 - 1));
    while (!Double.isNaN(table[at])
        && (Math.floor(table[at] * scale) != column || Math.floor(table[at + 1] * scale) != row)) {
      at = at + 3 == table.length ? 0 : at + 3;
    }
    if (Double.isNaN(table[at])) {
      count++;
    } else if (!isLower(x, y, z, at)) {
      return;
    }
    table[at] = x;
    table[at + 1] = y;
    table[at + 2] = z;
  }

  private boolean isLower(double x, double y, double z, int at) {
    if (z != table[at + 2]) {
      return z < table[at + 2];
    }
    return x != table[at] ? x < table[at] : y < table[at + 1];
  }

  PointBatch points() {
    PointBatch points = new PointBatch(List.of(), count);

    for (int at = 0; at < table.length; at += 3) {
      if (!Double.isNaN(table[at])) {
        PointBatches.append(points, table[at], table[at + 1], table[at + 2]);
      }
    }

    return points;
  }
}
