package org.relievo.io.internal.source;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * A value that programs write in place of a missing position (a sentinel), and that a file does not
 * declare. A real point may have the same value, so {@link PlaceholderCensus} decides.
 *
 * @param value the number itself, for the kinds that have a choice of them
 */
record Placeholder(PlaceholderKind kind, double value) implements Comparable<Placeholder> {
  /** Which coordinates hold the value. */
  enum PlaceholderKind {
    /** Any coordinate is near the largest float, which no real position is. */
    EXTREME,
    /** All three are 0, as for a scanner's missed return. */
    ORIGIN,
    /** Both x and y hold it. */
    XY,
    Z
  }

  static final Placeholder EXTREME = new Placeholder(PlaceholderKind.EXTREME, 0);
  static final Placeholder ORIGIN = new Placeholder(PlaceholderKind.ORIGIN, 0);

  private static final double LEAST_EXTREME = 1e31;

  /** No sentinel lies between these. */
  private static final double LOW = -998.99;

  private static final double HIGH = 9998.99;

  /** Allows for single precision, and for the rounding of a scale and an offset. */
  private static final double TOLERANCE = 0.0006;

  private static final double[] FRACTIONS = {0, 0.25, 0.9, 0.99, 0.999};

  /** A quick test that nearly every real position fails, and that every placeholder passes. */
  static boolean isPossible(double x, double y, double z) {
    return z < LOW || z > HIGH || x == y || Math.abs(x) + Math.abs(y) >= LEAST_EXTREME;
  }

  /** The placeholder that a position may be, or null. */
  static @Nullable Placeholder at(double x, double y, double z) {
    double largest = Math.max(Math.abs(z), Math.max(Math.abs(x), Math.abs(y)));
    if (largest >= LEAST_EXTREME) {
      return Double.isFinite(largest) ? EXTREME : null;
    }
    if (x == 0 && y == 0) {
      return z == 0 ? ORIGIN : new Placeholder(PlaceholderKind.XY, 0);
    }
    double across = x == y ? sentinel(x) : 0;
    if (across != 0) {
      return new Placeholder(PlaceholderKind.XY, across);
    }
    double up = sentinel(z);
    return up == 0 ? null : new Placeholder(PlaceholderKind.Z, up);
  }

  /** The usual no-data number that a coordinate equals, or 0 if there is none. */
  private static double sentinel(double coordinate) {
    double size = Math.abs(coordinate);
    double whole = Math.floor(size + TOLERANCE);
    double sentinel =
        switch ((int) whole) {
          case 999 -> coordinate < 0 ? withFraction(size, whole) : 0;
          case 9999, 99_999, 999_999, 9_999_999 -> withFraction(size, whole);
          case 32_767, 32_768, 65_535 -> size - whole < TOLERANCE ? whole : 0;
          // The extremes of a 32-bit integer, as they are and at the usual scales of LAS.
          case Integer.MAX_VALUE -> size <= 0x1p31 ? whole : 0;
          case 21_474_836 -> Math.abs(size - 21_474_836.475) < 0.006 ? 21_474_836.48 : 0;
          case 2_147_483 -> Math.abs(size - 2_147_483.6475) < TOLERANCE ? 2_147_483.648 : 0;
          default -> 0;
        };
    return sentinel == 0 ? 0 : Math.copySign(sentinel, coordinate);
  }

  private static double withFraction(double size, double whole) {
    for (double fraction : FRACTIONS) {
      if (Math.abs(size - whole - fraction) < TOLERANCE || (float) (whole + fraction) == size) {
        return whole + fraction;
      }
    }
    return 0;
  }

  /** Whether the number is so widely used for no data that less evidence is needed. */
  boolean isUsual() {
    return value <= -9999;
  }

  /** Completes the phrase "3 points ...". */
  String describe() {
    String number = BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    return switch (kind) {
      case EXTREME -> "with a coordinate of 1e31 or more";
      case ORIGIN -> "at 0 0 0";
      case XY -> "with x and y of " + number;
      case Z -> "with a z of " + number;
    };
  }

  @Override
  public int compareTo(Placeholder other) {
    return kind == other.kind ? Double.compare(value, other.value) : kind.compareTo(other.kind);
  }
}
