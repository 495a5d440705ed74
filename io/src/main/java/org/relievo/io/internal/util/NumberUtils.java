package org.relievo.io.internal.util;

/** Small numeric helpers that several formats share. */
public final class NumberUtils {
  /** The longest array that every Java virtual machine can allocate. */
  public static final int MAX_ARRAY_LENGTH = Integer.MAX_VALUE - 8;

  /** The highest power of ten that a double holds exactly. */
  public static final int MAX_EXACT_POWER_OF_TEN = 22;

  private static final double[] POWERS_OF_TEN = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22
  };

  private NumberUtils() {}

  public static double powerOfTen(int exponent) {
    return POWERS_OF_TEN[exponent];
  }

  /** Converts an unsigned 64-bit integer to the nearest double. */
  public static double unsignedToDouble(long bits) {
    // Halving keeps the lowest bit, so that the result is rounded only once.
    return bits >= 0 ? (double) bits : 2.0 * (double) (bits >>> 1 | (bits & 1));
  }

  /** Returns the length as an int, or throws {@link OutOfMemoryError} if no array is that long. */
  public static int arrayLength(long length) {
    if (length > MAX_ARRAY_LENGTH) {
      throw new OutOfMemoryError("more values than an array holds");
    }
    return (int) length;
  }
}
