package org.relievo.processing.internal.stats;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * Sparse counts on a grid whose cell size is the smallest power of two at which the occupied cells
 * stay within a limit. Doubling the size merges cells exactly, so the result does not depend on how
 * the values were ordered or divided. A distant outlier costs only one cell.
 */
final class AdaptiveCellCounts {
  private static final int FINEST_LEVEL = -22;

  /** Values are clamped to this, so that an index at the finest level fits a long. */
  private static final double MAX_VALUE = 0x1p40;

  private final int maxCells;
  private CellCountTable table = new CellCountTable(1024);
  private int level = FINEST_LEVEL;

  AdaptiveCellCounts(int maxCells) {
    this.maxCells = maxCells;
  }

  /** The index of the cell that holds a value, on any grid. */
  static long indexOf(double value, double cellsPerUnit) {
    double cells =
        (Math.abs(value) <= MAX_VALUE ? value : Math.copySign(MAX_VALUE, value)) * cellsPerUnit;
    // Math.floor is slow until the JIT has fully optimised it, which is much of a short run.
    long index = (long) cells;
    return index + (Double.doubleToRawLongBits(cells - (double) index + 0.0) >> 63);
  }

  CellCountTable table() {
    return table;
  }

  double cellsPerUnit() {
    return Math.scalb(1.0, -level);
  }

  /** The cell of a value at the finest level. It rounds toward 0, which is quickest. */
  static long finestCell(double value) {
    return (long) (value * 0x1p22);
  }

  /** By how many bits to shift a {@link #finestCell} to get the cell of a size. */
  static int shiftFor(double cellSize) {
    return Math.min(Long.SIZE - 1, Math.getExponent(cellSize) - FINEST_LEVEL);
  }

  /** By how many bits to shift a {@link #finestCell} to get the cell at the present level. */
  int shift() {
    return Math.min(Long.SIZE - 1, level - FINEST_LEVEL);
  }

  /** Call this between batches. The 25% slack lets several levels be skipped at once. */
  void coarsenIfOverfull() {
    if (table.size() > maxCells + maxCells / 4) {
      coarsenToFit();
    }
  }

  /** Coarsens until the budget is met, and no further. */
  void coarsenToFit() {
    int steps = level == FINEST_LEVEL ? 8 : 1;
    while (table.size() > maxCells) {
      CellCountTable coarse = table.coarsened(steps);
      if (coarse.size() > maxCells || steps == 1) {
        table = coarse;
        level += steps;
      } else {
        steps /= 2;
      }
    }
  }

  void add(AdaptiveCellCounts other) {
    if (other.level > level) {
      table = table.coarsened(other.level - level);
      level = other.level;
    }
    table.addAll(other.table, level - other.level);
    coarsenIfOverfull();
  }

  void write(DataOutput out) throws IOException {
    coarsenToFit();
    ByteBuffer cells = ByteBuffer.allocate(4 * Long.BYTES * table.size());
    for (int slot = 0; slot < table.capacity(); slot++) {
      if (table.count(slot) > 0) {
        cells.putLong(table.index(slot, 0)).putLong(table.index(slot, 1));
        cells.putLong(table.index(slot, 2)).putLong(table.count(slot));
      }
    }
    out.writeInt(level);
    out.writeInt(table.size());
    out.write(cells.array());
  }

  /** Replaces the counts with those that were written. */
  void read(DataInput in) throws IOException {
    level = in.readInt();
    int size = in.readInt();
    ByteBuffer cells = ByteBuffer.allocate(4 * Long.BYTES * size);
    in.readFully(cells.array());
    table = new CellCountTable(size);
    while (cells.hasRemaining()) {
      table.add(cells.getLong(), cells.getLong(), cells.getLong(), cells.getLong());
    }
  }
}
