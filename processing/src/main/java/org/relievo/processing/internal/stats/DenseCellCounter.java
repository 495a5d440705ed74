package org.relievo.processing.internal.stats;

import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.BoundsBuilder;

/**
 * Counts a batch's points by cell in a dense array over the batch's own box, and then adds the
 * cells that were hit to a {@link CellCountTable}. A batch of a scan lies in few cells, so this
 * spares nearly all look-ups in the hash table. Use it from one thread.
 */
final class DenseCellCounter {
  private static final int MAX_CELLS = 1 << 18;

  /** Where the cells have an edge, on each axis. */
  private final double[] anchor;

  // The batch's box, in cells.
  private final long[] first = new long[3];
  private final int[] sizes = {1, 1, 1};

  private int shift;
  private int[] counts = {};
  private int[] indices = {};

  /** A counter of values if the anchor has one coordinate, and of points if it has three. */
  DenseCellCounter(double... anchor) {
    this.anchor = anchor.clone();
  }

  /** Counts finite values, which lie in a given range. */
  void add(double[] values, int count, double min, double max, AdaptiveCellCounts into) {
    shift = into.shift();
    setRange(0, min, max);
    if (prepare(count)) {
      indexValues(values, count);
      count(count);
      flush(into.table(), count);
      return;
    }
    for (int i = 0; i < count; i++) {
      into.table().add(cellOf(values[i], 0), 0, 0, 1);
    }
  }

  /** Counts a batch of finite points. */
  void add(PointBatch batch, AdaptiveCellCounts into) {
    shift = into.shift();
    BoundsBuilder bounds = new BoundsBuilder();
    bounds.add(batch);
    for (int axis = 0; axis < 3; axis++) {
      setRange(axis, bounds.min(axis), bounds.max(axis));
    }
    if (prepare(batch.size())) {
      indexPoints(batch.x(), batch.y(), batch.z(), batch.size());
      count(batch.size());
      flush(into.table(), batch.size());
    } else {
      addEach(batch, into.table());
    }
  }

  private long cellOf(double value, int axis) {
    return AdaptiveCellCounts.finestCell(value - anchor[axis]) >> shift;
  }

  private void setRange(int axis, double min, double max) {
    first[axis] = cellOf(min, axis);
    long span = cellOf(max, axis) - first[axis];
    sizes[axis] = 1 + (span >= 0 && span < MAX_CELLS ? (int) span : MAX_CELLS);
  }

  /** Makes room for the box, unless it has too many cells. */
  private boolean prepare(int count) {
    long volume = (long) sizes[0] * sizes[1] * sizes[2];
    if (volume > MAX_CELLS) {
      return false;
    }
    counts = counts.length < volume ? new int[(int) Math.min(MAX_CELLS, 2 * volume)] : counts;
    indices = indices.length < count ? new int[count] : indices;
    return true;
  }

  private void addEach(PointBatch batch, CellCountTable table) {
    for (int i = 0; i < batch.size(); i++) {
      table.add(cellOf(batch.x()[i], 0), cellOf(batch.y()[i], 1), cellOf(batch.z()[i], 2), 1);
    }
  }

  private void indexValues(double[] values, int count) {
    double edge = anchor[0];
    int start = (int) first[0];
    for (int i = 0; i < count; i++) {
      indices[i] = (int) (AdaptiveCellCounts.finestCell(values[i] - edge) >> shift) - start;
    }
  }

  /** An index may overflow on the way, which cancels when the first cell's is taken off. */
  private void indexPoints(double[] x, double[] y, double[] z, int count) {
    double edgeX = anchor[0];
    double edgeY = anchor[1];
    double edgeZ = anchor[2];
    int perY = sizes[2];
    int perX = sizes[1] * perY;
    int start = (int) (first[0] * perX + first[1] * perY + first[2]);
    for (int i = 0; i < count; i++) {
      indices[i] =
          (int) (AdaptiveCellCounts.finestCell(x[i] - edgeX) >> shift) * perX
              + (int) (AdaptiveCellCounts.finestCell(y[i] - edgeY) >> shift) * perY
              + (int) (AdaptiveCellCounts.finestCell(z[i] - edgeZ) >> shift)
              - start;
    }
  }

  private void count(int count) {
    for (int i = 0; i < count; i++) {
      counts[indices[i]]++;
    }
  }

  private void flush(CellCountTable table, int count) {
    for (int i = 0; i < count; i++) {
      if (counts[indices[i]] != 0) {
        flushCell(table, indices[i]);
      }
    }
  }

  private void flushCell(CellCountTable table, int index) {
    int column = index / sizes[2];
    table.add(
        first[0] + column / sizes[1],
        first[1] + column % sizes[1],
        first[2] + index % sizes[2],
        counts[index]);
    counts[index] = 0;
  }
}
