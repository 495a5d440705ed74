package org.relievo.io.internal.format.las;

/**
 * Sorts records of point formats 6 to 10 by GPS time, in which order they compress best. It is a
 * stable natural merge sort, since a node's points are mostly a few runs that are in order already.
 */
final class GpsTimeOrder {
  static final int TIME_AT = 22;

  private long[] keys = {};
  private long[] otherKeys = {};
  private int[] order = {};
  private int[] otherOrder = {};
  private int[] runEnds = {};

  /** Returns the indices of the records in order, in an array that the next call reuses. */
  int[] sort(byte[] records, int stride, int count) {
    if (order.length < count) {
      int capacity = count + count / 4;
      keys = new long[capacity];
      otherKeys = new long[capacity];
      order = new int[capacity];
      otherOrder = new int[capacity];
      runEnds = new int[capacity + 1];
    }
    for (int runs = findRuns(records, stride, count); runs > 1; runs = (runs + 1) / 2) {
      runEnds[runs] = count;
      for (int run = 0, start = 0; run < runs; run += 2) {
        int end = runEnds[run + 1];
        merge(start, runEnds[run], end);
        runEnds[run / 2] = end;
        start = end;
      }
      long[] mergedKeys = otherKeys;
      otherKeys = keys;
      keys = mergedKeys;
      int[] merged = otherOrder;
      otherOrder = order;
      order = merged;
    }
    return order;
  }

  /** Makes the keys, which are ordered as the times are, and returns the number of rising runs. */
  private int findRuns(byte[] records, int stride, int count) {
    int runs = 0;
    long last = Long.MIN_VALUE;
    for (int i = 0; i < count; i++) {
      long bits = LittleEndian.int64(records, i * stride + TIME_AT);
      long key = bits ^ (bits >> 63 >>> 1);
      runs += key < last ? 1 : 0;
      runEnds[runs] = i + 1;
      keys[i] = key;
      order[i] = i;
      last = key;
    }
    return runs + 1;
  }

  private void merge(int start, int middle, int end) {
    int left = start;
    int right = middle;
    int to = start;
    while (left < middle && right < end) {
      int takeRight = keys[right] < keys[left] ? 1 : 0;
      int from = left + ((right - left) & -takeRight);
      otherKeys[to] = keys[from];
      otherOrder[to++] = order[from];
      right += takeRight;
      left += 1 - takeRight;
    }
    int rest = left < middle ? left : right;
    System.arraycopy(keys, rest, otherKeys, to, end - to);
    System.arraycopy(order, rest, otherOrder, to, end - to);
  }
}
