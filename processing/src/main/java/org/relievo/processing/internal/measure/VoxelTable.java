package org.relievo.processing.internal.measure;

import java.util.Arrays;
import org.relievo.io.PointBatch;

/**
 * A hash table of the count and the mean position of the points in each voxel: a cell of a grid and
 * a step in height. Sums are in fixed point, so that they do not depend on the points' order.
 */
final class VoxelTable {
  private static final int MAX_VOXELS = 3 << 18;
  private static final int LEVEL_BITS = 36;
  private static final double MID_LEVEL = 1L << (LEVEL_BITS - 1);
  private static final double FIXED_POINT = 1 << 24;

  /** An entry has its key plus one, its count, and its sums of x, y and z. */
  private static final int FIELDS = 5;

  private final OutlineGrid grid;
  private final double step;
  private long[] table = new long[FIELDS * 256];
  private int size;

  VoxelTable(OutlineGrid grid, double step) {
    this.grid = grid;
    this.step = step;
  }

  /** Whether there were too many voxels to hold, so that some points are missing. */
  synchronized boolean overflowed() {
    return size > MAX_VOXELS;
  }

  synchronized void add(PointBatch points) {
    for (int i = 0; i < points.size() && size <= MAX_VOXELS; i++) {
      int cell = grid.indexOf(points.x()[i], points.y()[i]);
      double height = Math.max(-MID_LEVEL, Math.min(MID_LEVEL - 1, points.z()[i] / step));
      double level = Math.floor(height);
      long key = ((long) cell << LEVEL_BITS) + (long) (level + MID_LEVEL);
      int at = find(key);
      size += table[at] == 0 ? 1 : 0;
      table[at] = key + 1;
      table[at + 1]++;
      table[at + 2] += Math.round((points.x()[i] - grid.centerX(cell)) / grid.size() * FIXED_POINT);
      table[at + 3] += Math.round((points.y()[i] - grid.centerY(cell)) / grid.size() * FIXED_POINT);
      table[at + 4] += Math.round((height - level) * FIXED_POINT);
      if (size <= MAX_VOXELS && size > table.length / FIELDS / 4 * 3) {
        grow();
      }
    }
  }

  private int find(long key) {
    int at = FIELDS * ((int) ((key * 0x9E3779B97F4A7C15L) >>> 40) & (table.length / FIELDS - 1));
    while (table[at] != 0 && table[at] != key + 1) {
      at = at + FIELDS == table.length ? 0 : at + FIELDS;
    }
    return at;
  }

  private void grow() {
    long[] old = table;
    table = new long[2 * old.length];
    for (int at = 0; at < old.length; at += FIELDS) {
      if (old[at] != 0) {
        System.arraycopy(old, at, table, find(old[at] - 1), FIELDS);
      }
    }
  }

  synchronized VoxelColumns toColumns() {
    long[] keys = new long[size];
    for (int at = 0, next = 0; at < table.length; at += FIELDS) {
      if (table[at] != 0) {
        keys[next++] = table[at] - 1;
      }
    }
    Arrays.sort(keys);
    VoxelColumns voxels = new VoxelColumns(grid, step, size);
    for (int i = 0; i < size; i++) {
      int at = find(keys[i]);
      int cell = (int) (keys[i] >>> LEVEL_BITS);
      double level = (double) (keys[i] & ((1L << LEVEL_BITS) - 1)) - MID_LEVEL;
      double scale = 1 / (FIXED_POINT * (double) table[at + 1]);
      voxels.column[i] = cell;
      voxels.starts[cell + 1]++;
      voxels.points[i] = table[at + 1];
      voxels.x[i] = grid.centerX(cell) + scale * (double) table[at + 2] * grid.size();
      voxels.y[i] = grid.centerY(cell) + scale * (double) table[at + 3] * grid.size();
      voxels.z[i] = (level + scale * (double) table[at + 4]) * step;
    }
    for (int cell = 0; cell < grid.cellCount(); cell++) {
      voxels.starts[cell + 1] += voxels.starts[cell];
    }
    return voxels;
  }
}
