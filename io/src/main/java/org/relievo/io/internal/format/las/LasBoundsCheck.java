package org.relievo.io.internal.format.las;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.format.las.LasHeader.LasAxis;

/** Compares the header's bounds with the points' true bounds, measured as parts are first read. */
final class LasBoundsCheck {
  /** The error in the bounds that earns a warning, as a fraction of the cloud's size. */
  private static final double TOLERANCE = 0.01;

  private final LasHeader header;
  private final int partCount;
  private final BitSet measuredParts = new BitSet();
  private final QuantizedBounds total = new QuantizedBounds();

  LasBoundsCheck(LasHeader header, int partCount) {
    this.header = header;
    this.partCount = partCount;
  }

  synchronized boolean isUnmeasured(int part) {
    return !measuredParts.get(part);
  }

  synchronized void add(int part, QuantizedBounds bounds) {
    measuredParts.set(part);
    total.add(bounds);
  }

  /**
   * Describes the first axis whose bounds are wrong; null if none is, or if parts are unread. Lost
   * points excuse bounds that are too wide.
   */
  synchronized @Nullable String warning(boolean lostPoints) {
    if (measuredParts.cardinality() < partCount || total.isEmpty()) {
      return null;
    }
    for (int i = 0; i < 3; i++) {
      LasAxis axis = header.axes().get(i);
      double min = total.min(i, axis.scale(), axis.offset());
      double max = total.max(i, axis.scale(), axis.offset());
      double tolerance = Math.max(2 * Math.abs(axis.scale()), TOLERANCE * (max - min));
      boolean covers = axis.min() <= min + tolerance && axis.max() >= max - tolerance;
      boolean tight = axis.min() >= min - tolerance && axis.max() <= max + tolerance;
      if (!covers || (!tight && !lostPoints)) {
        return String.format(
            "the header's bounds are wrong and are ignored: it gives %s from %s, but the points"
                + " run from %s",
            "xyz".charAt(i), range(axis.min(), axis.max()), range(min, max));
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
