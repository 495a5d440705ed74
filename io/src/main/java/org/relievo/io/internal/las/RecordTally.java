package org.relievo.io.internal.las;

import java.util.Arrays;

/** What the header says about the records written. Threads may share it. */
final class RecordTally {
  final long[] byReturn = new long[16];
  final int[] least = {Integer.MAX_VALUE, Integer.MAX_VALUE, Integer.MAX_VALUE};
  final int[] greatest = {Integer.MIN_VALUE, Integer.MIN_VALUE, Integer.MIN_VALUE};

  /** The furthest that a coordinate has moved beyond its grid's tolerance, by axis. */
  final double[] moved = new double[3];

  long points;

  void add(byte[] records, int start, int count, RecordLayout layout) {
    int stride = layout.length();
    int mask = layout.format() < PointFormats.FIRST_EXTENDED ? 0b111 : 0b1111;
    long[] returns = new long[byReturn.length];
    for (int i = 0; i < count; i++) {
      returns[records[start + i * stride + 14] & mask]++;
    }
    for (int axis = 0; axis < 3; axis++) {
      int low = Integer.MAX_VALUE;
      int high = Integer.MIN_VALUE;
      for (int i = 0; i < count; i++) {
        int stored = LittleEndian.int32(records, start + i * stride + Integer.BYTES * axis);
        low = Math.min(low, stored);
        high = Math.max(high, stored);
      }
      widen(axis, low, high);
    }
    synchronized (this) {
      points += count;
      Arrays.setAll(byReturn, number -> byReturn[number] + returns[number]);
    }
  }

  private synchronized void widen(int axis, int low, int high) {
    least[axis] = Math.min(least[axis], low);
    greatest[axis] = Math.max(greatest[axis], high);
  }

  synchronized void addMove(int axis, double distance) {
    moved[axis] = Math.max(moved[axis], distance);
  }
}
