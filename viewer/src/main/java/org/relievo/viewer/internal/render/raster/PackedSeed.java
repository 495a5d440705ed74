package org.relievo.viewer.internal.render.raster;

/**
 * Packs a seed, the nearest point of a pixel, into 64 bits so that the smallest word wins. From the
 * top they hold depth (26), position in the pixel (8), radius code (6) and colour (24). The later
 * fields break ties in depth, so the order of the points never matters.
 */
final class PackedSeed {
  static final long NONE = Long.MAX_VALUE;

  /** The largest depth of either sign. Depth is stored as a float with a 6-bit exponent. */
  static final double MAX_DEPTH = 0x1p41;

  private static final int SMALLEST_BITS = 105 << 23;

  private PackedSeed() {}

  /** A word with only depth and position. The column and row are in sixteenths of a pixel. */
  static long packPosition(float depth, int column, int row) {
    int bits = Float.floatToRawIntBits(depth);
    int magnitude = Math.max(0, (bits & Integer.MAX_VALUE) - SMALLEST_BITS + 8) >> 4;
    int sign = bits >> 31;
    return (long) ((magnitude ^ sign) - sign) << 38
        | (long) ((row & 15) << 4 | (column & 15)) << 30;
  }

  static long withRadiusAndColor(long start, int radiusCode, int color) {
    return start | radiusCode << 24 | color;
  }

  /** The same depth and position, with a {@link PackedNormal} in the lowest 30 bits. */
  static long withNormal(long word, int code) {
    return word >> 30 << 30 | code;
  }

  static int normal(long word) {
    return (int) word & ((1 << 30) - 1);
  }

  /** 1 for a seed and 0 for {@link #NONE}, without a branch that could not be predicted. */
  static int presence(long word) {
    return (int) (((word >> 1) - (NONE >> 1)) >>> 63);
  }

  static float depth(long word) {
    int key = (int) (word >> 38);
    return Float.intBitsToFloat(((Math.abs(key) << 4) + SMALLEST_BITS) | (key & Integer.MIN_VALUE));
  }

  static float offsetX(long word) {
    return (((int) (word >> 30) & 15) + 0.5f) / 16;
  }

  static float offsetY(long word) {
    return (((int) (word >> 34) & 15) + 0.5f) / 16;
  }

  static int radiusCode(long word) {
    return (int) word >> 24 & 63;
  }

  static int color(long word) {
    return (int) word & 0xffffff;
  }
}
