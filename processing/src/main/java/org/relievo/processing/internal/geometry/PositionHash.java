package org.relievo.processing.internal.geometry;

/** A hash of a position, for random choices that do not depend on the order of the points. */
public final class PositionHash {
  private PositionHash() {}

  public static long of(double x, double y, double z) {
    return mix(mix(mix(1, x), y), z);
  }

  /** One of three pseudo-random numbers taken from a hash, from -0.5 to 0.5 in steps of 2^-20. */
  public static double jitter(long hash, int which) {
    return ((hash >>> (20 * which)) & 0xfffff) * 0x1p-20 - 0.5;
  }

  private static long mix(long hash, double value) {
    // Adding zero turns -0.0 into 0.0.
    long mixed = hash ^ Double.doubleToLongBits(value + 0.0);
    mixed = (mixed ^ (mixed >>> 32)) * 0x9E3779B97F4A7C15L;
    mixed = (mixed ^ (mixed >>> 29)) * 0xBF58476D1CE4E5B9L;
    return mixed ^ (mixed >>> 32);
  }
}
