package org.relievo.io.internal.format.las;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Compares the header's bounds with those of the points, as parts are read for the first time. */
final class LasBoundsCheck {
  /** The share of the cloud's size by which bounds must be wrong to be worth a warning. */
  private static final double TOLERANCE = 0.01;

  private final LasHeader header;
  private final int partCount;
  private final BitSet measured = new BitSet();
  private final QuantizedBounds total = new QuantizedBounds();

  /** The least and greatest stored integer on each axis. */
  static final class QuantizedBounds {
    private final int[] min = {Integer.MAX_VALUE, Integer.MAX_VALUE, Integer.MAX_VALUE};
    private final int[] max = {Integer.MIN_VALUE, Integer.MIN_VALUE, Integer.MIN_VALUE};

    void add(byte[] records, int stride, int count) {
      for (int axis = 0; axis < 3; axis++) {
        addAxis(records, stride, count, axis);
      }
    }

    /** Whether every point is within the header's bounds, give or take rounding. */
    boolean isWithinBounds(LasHeader header) {
      for (int i = 0; i < 3; i++) {
        LasHeader.LasAxis axis = header.axes().get(i);
        double step = Math.abs(axis.scale());
        if (!(axis.min() <= least(axis, i) + step && axis.max() >= greatest(axis, i) - step)) {
          return false;
        }
      }
      return true;
    }

    // A scale may be negative.
    private double least(LasHeader.LasAxis axis, int index) {
      return Math.min(axis.coordinate(min[index]), axis.coordinate(max[index]));
    }

    private double greatest(LasHeader.LasAxis axis, int index) {
      return Math.max(axis.coordinate(min[index]), axis.coordinate(max[index]));
    }

    private void addAxis(byte[] records, int stride, int count, int axis) {
      int least = min[axis];
      int greatest = max[axis];
      for (int i = 0; i < count; i++) {
        int value = LittleEndian.int32(records, Integer.BYTES * axis + i * stride);
        least = Math.min(least, value);
        greatest = Math.max(greatest, value);
      }
      min[axis] = least;
      max[axis] = greatest;
    }
  }

  LasBoundsCheck(LasHeader header, int partCount) {
    this.header = header;
    this.partCount = partCount;
  }

  synchronized boolean needs(int part) {
    return !measured.get(part);
  }

  synchronized void add(int part, QuantizedBounds quantizedBounds) {
    measured.set(part);
    for (int axis = 0; axis < 3; axis++) {
      total.min[axis] = Math.min(total.min[axis], quantizedBounds.min[axis]);
      total.max[axis] = Math.max(total.max[axis], quantizedBounds.max[axis]);
    }
  }

  /**
   * Describes the first axis whose bounds are wrong. Null if none is, or until all has been read.
   *
   * @param lostPoints whether points are missing, which excuses bounds that are too wide
   */
  synchronized @Nullable String warning(boolean lostPoints) {
    if (measured.cardinality() < partCount || total.min[0] > total.max[0]) {
      return null;
    }
    for (int i = 0; i < 3; i++) {
      LasHeader.LasAxis axis = header.axes().get(i);
      double min = total.least(axis, i);
      double max = total.greatest(axis, i);
      double slack = Math.max(2 * Math.abs(axis.scale()), TOLERANCE * (max - min));
      boolean covers = axis.min() <= min + slack && axis.max() >= max - slack;
      boolean tight = axis.min() >= min - slack && axis.max() <= max + slack;
      if (!covers || (!tight && !lostPoints)) {
        return "the header's bounds are wrong and are ignored: it gives "
            + "xyz".charAt(i)
            + " from "
            + range(axis.min(), axis.max())
            + ", but the points run from "
            + range(min, max);
      }
    }
    return null;
  }

  private static String range(double min, double max) {
    return number(min) + " to " + number(max);
  }

  private static String number(double value) {
    if (!(Math.abs(value) < 1e15)) {
      return String.valueOf(value);
    }
    return BigDecimal.valueOf(value)
        .setScale(7, RoundingMode.HALF_EVEN)
        .stripTrailingZeros()
        .toPlainString();
  }
}
