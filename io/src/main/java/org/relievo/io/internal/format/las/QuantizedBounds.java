package org.relievo.io.internal.format.las;

import org.relievo.io.internal.format.las.LasHeader.LasAxis;

/** The bounding box of LAS point records, in the 32-bit integers that they store. */
final class QuantizedBounds {
  private final int[] min = {Integer.MAX_VALUE, Integer.MAX_VALUE, Integer.MAX_VALUE};
  private final int[] max = {Integer.MIN_VALUE, Integer.MIN_VALUE, Integer.MIN_VALUE};

  void add(byte[] records, int start, int stride, int count) {
    for (int axis = 0; axis < 3; axis++) {
      addAxis(records, start + Integer.BYTES * axis, stride, count, axis);
    }
  }

  private void addAxis(byte[] records, int start, int stride, int count, int axis) {
    int low = min[axis];
    int high = max[axis];
    for (int i = 0; i < count; i++) {
      int value = LittleEndian.int32(records, start + i * stride);
      low = Math.min(low, value);
      high = Math.max(high, value);
    }
    min[axis] = low;
    max[axis] = high;
  }

  void add(QuantizedBounds other) {
    for (int axis = 0; axis < 3; axis++) {
      min[axis] = Math.min(min[axis], other.min[axis]);
      max[axis] = Math.max(max[axis], other.max[axis]);
    }
  }

  int minStored(int axis) {
    return min[axis];
  }

  int maxStored(int axis) {
    return max[axis];
  }

  boolean isEmpty() {
    return min[0] > max[0];
  }

  /** The lowest coordinate on an axis. With a negative scale, the highest integer gives it. */
  double min(int axis, double scale, double offset) {
    return Math.min(min[axis] * scale + offset, max[axis] * scale + offset);
  }

  double max(int axis, double scale, double offset) {
    return Math.max(min[axis] * scale + offset, max[axis] * scale + offset);
  }

  /** Whether every point is within the header's bounds, give or take one step of the scale. */
  boolean isWithinBounds(LasHeader header) {
    for (int i = 0; i < 3; i++) {
      LasAxis axis = header.axes().get(i);
      double step = Math.abs(axis.scale());
      if (!(axis.min() <= min(i, axis.scale(), axis.offset()) + step
          && axis.max() >= max(i, axis.scale(), axis.offset()) - step)) {
        return false;
      }
    }
    return true;
  }
}
