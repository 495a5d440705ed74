package org.relievo.datasets.internal.synthesis;

/**
 * A mutable sRGB colour with a laser reflectance, which becomes a point's intensity. Constants are
 * written 0xIIRRGGBB, with the reflectance in the top byte.
 */
public final class SurfaceColor {
  private double red;
  private double green;
  private double blue;
  private double reflectance;

  public void set(int color) {
    red = (color >> 16) & 0xFF;
    green = (color >> 8) & 0xFF;
    blue = color & 0xFF;
    reflectance = color >>> 24;
  }

  /** Blends toward a colour, by a fraction that is clamped between 0 and 1. */
  public void blend(int color, double fraction) {
    if (fraction > 0) {
      double clamped = fraction < 1 ? fraction : 1;
      red += (((color >> 16) & 0xFF) - red) * clamped;
      green += (((color >> 8) & 0xFF) - green) * clamped;
      blue += ((color & 0xFF) - blue) * clamped;
      reflectance += ((color >>> 24) - reflectance) * clamped;
    }
  }

  /** Makes the material itself lighter or darker, to the camera and to the laser alike. */
  public void lighten(double factor) {
    illuminate(factor, factor, factor);
    reflectance *= factor;
  }

  /** Applies sunlight, which the laser does not see. */
  public void illuminate(double redFactor, double greenFactor, double blueFactor) {
    red *= redFactor;
    green *= greenFactor;
    blue *= blueFactor;
  }

  /** Weakens the return, as when leaves have taken part of the pulse. */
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
