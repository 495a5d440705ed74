package org.relievo.datasets.internal.synthesis;

/** The SplitMix64 random generator, written out because the JDK may change its own sequences. */
public final class SplitMix64 {
  private static final long GOLDEN_GAMMA = 0x9E3779B97F4A7C15L;

  private long state;

  /** One of the many independent sequences that a seed has. */
  public SplitMix64(long seed, long stream) {
    state = mix(mix(seed + GOLDEN_GAMMA) + stream);
  }

  /** A number from 0 to 1 that depends on nothing but the two keys. */
  public static double hash(long key, long otherKey) {
    return toUnit(mix((key + 1) * GOLDEN_GAMMA + otherKey * 0xD1B54A32D192ED03L));
  }

  /** A low-discrepancy sequence: the fractional parts of multiples of the golden ratio. */
  public static double goldenRatioSequence(long index) {
    return toUnit(index * GOLDEN_GAMMA);
  }

  /** Uniform from 0 up to 1. */
  public double nextDouble() {
    return toUnit(nextBits());
  }

  public double between(double low, double high) {
    return low + (high - low) * nextDouble();
  }

  public boolean chance(double probability) {
    return nextDouble() < probability;
  }

  public int pick(int... choices) {
    return choices[(int) (nextDouble() * choices.length)];
  }

  /** Nearly normal, with deviation 1, and never beyond 3.47: the sum of four uniform numbers. */
  public double nextGaussian() {
    long bits = nextBits();
    long sum = (bits & 0xFFFF) + ((bits >>> 16) & 0xFFFF) + ((bits >>> 32) & 0xFFFF);
    return (sum + (bits >>> 48) - 2 * 0xFFFF) * (Math.sqrt(3) / 0x10000);
  }

  private long nextBits() {
    state += GOLDEN_GAMMA;
    return mix(state);
  }

  private static double toUnit(long bits) {
    return (bits >>> 11) * 0x1p-53;
  }

  private static long mix(long value) {
    long bits = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
    bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
    return bits ^ (bits >>> 31);
  }
}
