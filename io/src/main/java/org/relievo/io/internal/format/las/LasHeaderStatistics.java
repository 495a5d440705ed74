package org.relievo.io.internal.format.las;

import java.util.Arrays;

/** Accumulates the counts and bounds for an output LAS header. It is thread-safe. */
final class LasHeaderStatistics {
  final long[] byReturn = new long[16];
  final QuantizedBounds bounds = new QuantizedBounds();

  /** For each axis, the largest quantisation error that exceeded the grid's tolerance. */
  final double[] maxRoundingError = new double[3];

  long points;

  void add(byte[] records, int start, int count, LasRecordLayout layout) {
    int stride = layout.length();
    int mask = layout.format() < LasPointFormats.FIRST_EXTENDED ? 0b111 : 0b1111;
    long[] returns = new long[byReturn.length];
    for (int i = 0; i < count; i++) {
      returns[records[start + i * stride + 14] & mask]++;
    }
    QuantizedBounds added = new QuantizedBounds();
    added.add(records, start, stride, count);
    synchronized (this) {
      points += count;
      bounds.add(added);
      Arrays.setAll(byReturn, number -> byReturn[number] + returns[number]);
    }
  }

  synchronized void addRoundingError(int axis, double distance) {
    maxRoundingError[axis] = Math.max(maxRoundingError[axis], distance);
  }
}
