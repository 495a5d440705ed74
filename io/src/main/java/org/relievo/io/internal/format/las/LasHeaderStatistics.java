package org.relievo.io.internal.format.las;

import java.util.Arrays;

/** What the header says about the records written. Threads may share it. */
final class LasHeaderStatistics {
  final long[] byReturn = new long[16];
  final int[] min = {Integer.MAX_VALUE, Integer.MAX_VALUE, Integer.MAX_VALUE};
  final int[] max = {Integer.MIN_VALUE, Integer.MIN_VALUE, Integer.MIN_VALUE};

  /** The furthest that a coordinate has moved beyond its grid's tolerance, by axis. */
  final double[] maxRoundingError = new double[3];

  long points;

  void add(byte[] records, int start, int count, LasRecordLayout layout) {
    int stride = layout.length();
    int mask = layout.format() < LasPointFormats.FIRST_EXTENDED ? 0b111 : 0b1111;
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
      include(axis, low, high);
    }
    synchronized (this) {
      points += count;
      Arrays.setAll(byReturn, number -> byReturn[number] + returns[number]);
    }
  }

  private synchronized void include(int axis, int low, int high) {
    min[axis] = Math.min(min[axis], low);
    max[axis] = Math.max(max[axis], high);
  }

  synchronized void addRoundingError(int axis, double distance) {
    maxRoundingError[axis] = Math.max(maxRoundingError[axis], distance);
  }
}
