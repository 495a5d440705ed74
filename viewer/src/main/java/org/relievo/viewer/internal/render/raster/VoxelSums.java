package org.relievo.viewer.internal.render.raster;

import java.util.Arrays;

/**
 * A hash table of the points' sums in each voxel. They are integers, so that the order of the
 * points cannot matter. It is not safe to change from several threads.
 */
final class VoxelSums {
  /** A count, and then sums of position in the voxel (3) and colour (3), each term 0 to 255. */
  private static final int FIELDS = 7;

  /** Beyond this count a sum could overflow, and more points would hardly change the mean. */
  private static final int MAX_POINTS = 1 << 23;

  private long[] keys = new long[64];
  private int[] sums = new int[64 * FIELDS];

  /** The hash slots. Each holds a voxel's index plus one, or 0 if it is free. */
  private int[] slots = new int[128];

  private int size;

  int size() {
    return size;
  }

  long key(int voxel) {
    return keys[voxel];
  }

  /** The index of the voxel with this key, or -1. */
  int find(long key) {
    return slots[slotOf(key)] - 1;
  }

  private int slotOf(long key) {
    int mask = slots.length - 1;
    int slot = (int) ((key * 0x9E3779B97F4A7C15L) >>> 34) & mask;
    while (slots[slot] != 0 && keys[slots[slot] - 1] != key) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  /** Adds a point, whose position in the voxel and colour are each three bytes. */
  void add(long key, int offset, int color) {
    int slot = slotOf(key);
    if (slots[slot] == 0) {
      keys[size] = key;
      slots[slot] = ++size;
    }
    int at = (slots[slot] - 1) * FIELDS;
    if (sums[at] < MAX_POINTS) {
      sums[at]++;
      for (int i = 0; i < 3; i++) {
        sums[at + 1 + i] += offset >> (16 - 8 * i) & 0xff;
        sums[at + 4 + i] += color >> (16 - 8 * i) & 0xff;
      }
    }
    if (size == keys.length) {
      keys = Arrays.copyOf(keys, 2 * size);
      sums = Arrays.copyOf(sums, 2 * size * FIELDS);
      slots = new int[4 * size];
      reindex();
    }
  }

  /** The mean position in the voxel along an axis, from 0 to 1. */
  double offset(int voxel, int axis) {
    return (sums[voxel * FIELDS + 1 + axis] / (double) sums[voxel * FIELDS] + 0.5) / 256;
  }

  int color(int voxel) {
    int at = voxel * FIELDS;
    return (sums[at + 4] / sums[at]) << 16
        | (sums[at + 5] / sums[at]) << 8
        | (sums[at + 6] / sums[at]);
  }

  /** Puts the voxels in the order of their keys, which does not depend on that of the points. */
  void sort() {
    long[] sorted = Arrays.copyOf(keys, size);
    Arrays.sort(sorted);
    int[] moved = new int[size * FIELDS];
    for (int voxel = 0; voxel < size; voxel++) {
      System.arraycopy(sums, find(sorted[voxel]) * FIELDS, moved, voxel * FIELDS, FIELDS);
    }
    keys = sorted;
    sums = moved;
    Arrays.fill(slots, 0);
    reindex();
  }

  /** Frees all but what {@link #find} needs. */
  void freeSums() {
    sums = new int[0];
  }

  private void reindex() {
    for (int voxel = 0; voxel < size; voxel++) {
      slots[slotOf(keys[voxel])] = voxel + 1;
    }
  }
}
