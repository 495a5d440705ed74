package org.relievo.processing.internal.neighbors;

import java.util.Arrays;

/** Partitions points in place into the leaves of a k-d tree. Coincident points stay together. */
final class KdSplitter {
  /** Only a leaf whose points all coincide holds more. */
  static final int LEAF_SIZE = 32;

  /** The split of a range that is a leaf. */
  static final int NONE = -1;

  private static final int SAMPLES = 12;

  private final double[] x;
  private final double[] y;
  private final double[] z;
  private final int[] ids;
  private int[] splits = new int[64];
  private int count;
  private double widestExtent;
  private double pivot;

  KdSplitter(double[] x, double[] y, double[] z, int[] ids) {
    this.x = x;
    this.y = y;
    this.z = z;
    this.ids = ids;
  }

  /** Splits a range down to its leaves, and returns the split of each node in preorder. */
  int[] splitFully(int from, int to) {
    count = 0;
    descend(from, to);
    return Arrays.copyOf(splits, count);
  }

  private void descend(int from, int to) {
    int split = split(from, to);
    if (count == splits.length) {
      splits = Arrays.copyOf(splits, 2 * count);
    }
    splits[count++] = split;
    if (split != NONE) {
      descend(from, split);
      descend(split, to);
    }
  }

  /** Splits a range across its widest axis, and returns the start of the upper half, or NONE. */
  int split(int from, int to) {
    int size = to - from;
    if (size <= LEAF_SIZE) {
      return NONE;
    }
    int axis = chooseAxis(from, to, size / (size > 4096 ? 16 * SAMPLES : SAMPLES));
    if (widestExtent == 0) {
      axis = chooseAxis(from, to, 1);
    }
    if (widestExtent == 0) {
      Arrays.sort(ids, from, to);
      return NONE;
    }
    double[] key = axis == 0 ? x : axis == 1 ? y : z;
    double[] second = axis == 0 ? y : x;
    double[] third = axis == 2 ? y : z;
    int split = from;
    // In short blocks, so that the JIT compiles the loop as a method soon after a cold start.
    for (int start = from; start < to; start += 4096) {
      split = partition(key, second, third, split, start, Math.min(to, start + 4096));
    }
    return split;
  }

  private int chooseAxis(int from, int to, int step) {
    widestExtent = 0;
    tryAxis(x, from, to, step);
    int axis = tryAxis(y, from, to, step) ? 1 : 0;
    return tryAxis(z, from, to, step) ? 2 : axis;
  }

  /** Chooses the axis if it is the widest so far, with a pivot that has points on both sides. */
  private boolean tryAxis(double[] values, int from, int to, int step) {
    double low = values[from];
    double high = low;
    double sum = 0;
    int taken = 0;
    for (int i = from; i < to; i += step) {
      low = Math.min(low, values[i]);
      high = Math.max(high, values[i]);
      sum += values[i];
      taken++;
    }
    if (high - low <= widestExtent) {
      return false;
    }
    widestExtent = high - low;
    double mean = sum / taken;
    pivot = mean > low && mean <= high ? mean : high;
    return true;
  }

  /** Swaps unconditionally, since a branch here would be mispredicted half of the time. */
  private int partition(double[] key, double[] second, double[] third, int low, int from, int to) {
    int[] order = ids;
    double limit = pivot;
    int next = low;
    for (int i = from; i < to; i++) {
      double a = key[i];
      double b = second[i];
      double c = third[i];
      int id = order[i];
      key[i] = key[next];
      second[i] = second[next];
      third[i] = third[next];
      order[i] = order[next];
      key[next] = a;
      second[next] = b;
      third[next] = c;
      order[next] = id;
      // The sign bit, once adding zero has turned -0 into 0.
      next += (int) (Double.doubleToRawLongBits(a - limit + 0.0) >>> 63);
    }
    return next;
  }
}
