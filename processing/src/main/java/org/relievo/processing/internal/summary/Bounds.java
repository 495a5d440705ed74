package org.relievo.processing.internal.summary;

import org.relievo.io.PointBatch;

/** The box around finite points. Not safe to change from several threads. */
public final class Bounds {
  private final double[] min = {
    Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY
  };
  private final double[] max = {
    Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY
  };

  public void add(PointBatch batch) {
    add(0, batch.x(), batch.size());
    add(1, batch.y(), batch.size());
    add(2, batch.z(), batch.size());
  }

  public void add(Bounds other) {
    for (int axis = 0; axis < 3; axis++) {
      min[axis] = Math.min(min[axis], other.min[axis]);
      max[axis] = Math.max(max[axis], other.max[axis]);
    }
  }

  private void add(int axis, double[] values, int count) {
    double low = min[axis];
    double high = max[axis];
    for (int i = 0; i < count; i++) {
      double value = values[i];
      if (value < low) {
        low = value;
      }
      if (value > high) {
        high = value;
      }
    }
    min[axis] = low;
    max[axis] = high;
  }

  public boolean isEmpty() {
    return min[0] > max[0];
  }

  public double min(int axis) {
    return min[axis];
  }

  public double max(int axis) {
    return max[axis];
  }
}
