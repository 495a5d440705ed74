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

  /** For each point of the range that is being split, whether it lies below the pivot. */
  private long[] below = {};

  /** The word of {@link #below} in which to find the next point to move down. */
  private int upperWord;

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
    int words = (size + Long.SIZE - 1) / Long.SIZE;
    below = below.length < words ? new long[words] : below;
    int lower = 0;
    for (int word = 0; word < words; word++) {
      int first = from + word * Long.SIZE;
      below[word] = findBelow(key, first, Math.min(Long.SIZE, to - first));
      lower += Long.bitCount(below[word]);
    }
    partition(from, lower);
    return from + lower;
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

  /** Tests up to 64 values with no branch, which would be mispredicted half of the time. */
  private long findBelow(double[] values, int first, int size) {
    double limit = pivot;
    long bits = 0;
    for (int i = first + size - 1; i >= first; i--) {
      // The sign bit, once adding zero has turned -0 into 0.
      bits = 2 * bits + (Double.doubleToRawLongBits(values[i] - limit + 0.0) >>> 63);
    }
    return bits;
  }

  /** Swaps the points on the wrong sides of the split in pairs, and leaves the others in place. */
  private void partition(int from, int lower) {
    int last = lower / Long.SIZE;
    long lowerBits = (1L << lower) - 1;
    long lastMisplaced = ~below[last] & lowerBits;
    below[last] &= ~lowerBits;
    upperWord = last;
    for (int word = 0; word <= last; word++) {
      moveUp(from, word, word == last ? lastMisplaced : ~below[word]);
    }
  }

  private void moveUp(int from, int word, long misplaced) {
    int otherWord = upperWord;
    long others = below[otherWord];
    for (long left = misplaced; left != 0; left &= left - 1) {
      while (others == 0) {
        others = below[++otherWord];
      }
      swap(
          from + word * Long.SIZE + Long.numberOfTrailingZeros(left),
          from + otherWord * Long.SIZE + Long.numberOfTrailingZeros(others));
      others &= others - 1;
    }
    below[otherWord] = others;
    upperWord = otherWord;
  }

  private void swap(int a, int b) {
    double oldX = x[a];
    double oldY = y[a];
    double oldZ = z[a];
    int id = ids[a];
    x[a] = x[b];
    y[a] = y[b];
    z[a] = z[b];
    ids[a] = ids[b];
    x[b] = oldX;
    y[b] = oldY;
    z[b] = oldZ;
    ids[b] = id;
  }
}
