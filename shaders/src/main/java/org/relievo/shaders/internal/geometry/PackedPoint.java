package org.relievo.shaders.internal.geometry;

/**
 * The vertex format of points that stay on the GPU: four ints. They are x, y and z for a {@link
 * QuantizedTransform}, and a style, which has a radius code in the top byte over sRGB as 0xRRGGBB.
 */
public final class PackedPoint {
  public static final int INTS = 4;

  /** The bits of the float 2^-18; also in seed-packed.vert. Each octave above has eight codes. */
  private static final int SMALLEST_RADIUS = 109 << 23;

  private PackedPoint() {}

  /** Packs the fourth int. The radius is in the units of eye space. */
  public static int packStyle(float radius, int color) {
    int code = (Float.floatToRawIntBits(radius) - SMALLEST_RADIUS + (1 << 19)) >> 20;
    return Math.max(0, Math.min(255, code)) << 24 | color;
  }

  public static float radius(int style) {
    return Float.intBitsToFloat(SMALLEST_RADIUS + (style >>> 24 << 20));
  }

  public static int color(int style) {
    return style & 0xffffff;
  }
}
