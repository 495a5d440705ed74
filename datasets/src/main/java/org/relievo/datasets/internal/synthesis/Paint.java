package org.relievo.datasets.internal.synthesis;

/**
 * The look of one spot, mixed in place: sRGB and the share of the laser's light that comes back.
 * Pigments are written 0xIIRRGGBB, with that share in the top byte.
 */
public final class Paint {
  private double red;
  private double green;
  private double blue;
  private double reflectance;

  public void set(int pigment) {
    red = (pigment >> 16) & 0xFF;
    green = (pigment >> 8) & 0xFF;
    blue = pigment & 0xFF;
    reflectance = pigment >>> 24;
  }

  /** Moves toward a pigment, by a share that is held between 0 and 1. */
  public void blend(int pigment, double share) {
    if (share > 0) {
      double held = share < 1 ? share : 1;
      red += (((pigment >> 16) & 0xFF) - red) * held;
      green += (((pigment >> 8) & 0xFF) - green) * held;
      blue += ((pigment & 0xFF) - blue) * held;
      reflectance += ((pigment >>> 24) - reflectance) * held;
    }
  }

  /** Makes the material itself lighter or darker, to the camera and to the laser alike. */
  public void lighten(double factor) {
    illuminate(factor, factor, factor);
    reflectance *= factor;
  }

  /** Applies daylight, which the laser does not see. */
  public void illuminate(double redFactor, double greenFactor, double blueFactor) {
    red *= redFactor;
    green *= greenFactor;
    blue *= blueFactor;
  }

  /** Weakens the echo, as when leaves have taken part of the pulse. */
  public void attenuate(double factor) {
    reflectance *= factor;
  }

  int red() {
    return toSixteenBits(red);
  }

  int green() {
    return toSixteenBits(green);
  }

  int blue() {
    return toSixteenBits(blue);
  }

  int intensity() {
    return toSixteenBits(reflectance);
  }

  private static int toSixteenBits(double value) {
    return Math.max(0, Math.min(0xFFFF, (int) (value * 257)));
  }
}
