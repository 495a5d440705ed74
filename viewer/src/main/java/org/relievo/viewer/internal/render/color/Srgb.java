package org.relievo.viewer.internal.render.color;

import org.relievo.io.internal.image.SrgbCurve;

/** The sRGB curve (IEC 61966-2-1), by table where speed matters. */
public final class Srgb {
  /** Enough steps that every 8-bit value survives the round trip. */
  private static final int STEPS = 8191;

  private static final float[] LINEAR = new float[256];
  private static final byte[] ENCODED = new byte[STEPS + 1];

  static {
    int step = 0;
    for (int value = 0; value < 256; value++) {
      LINEAR[value] = (float) SrgbCurve.decode(value / 255.0);
      double upperEdge = SrgbCurve.decode((value + 0.5) / 255) * STEPS;
      while (step <= STEPS && step < upperEdge) {
        ENCODED[step++] = (byte) value;
      }
    }
  }

  private Srgb() {}

  /** The linear value of the lowest byte. */
  public static float toLinear(int encoded) {
    return LINEAR[encoded & 0xff];
  }

  /** 0 to 255, for a linear value that is clamped to 0 to 1. */
  public static int toEncoded(float linear) {
    return ENCODED[Math.max(0, Math.min(STEPS, (int) (linear * STEPS + 0.5f)))] & 0xff;
  }

  /** The luminance of 0xRRGGBB, from 0 to 1. */
  public static double luminance(int rgb) {
    return 0.2126 * toLinear(rgb >> 16) + 0.7152 * toLinear(rgb >> 8) + 0.0722 * toLinear(rgb);
  }
}
