package org.relievo.shaders.internal.geometry;

import org.relievo.shaders.internal.gl.ShaderProgram;

/**
 * The 64 quantised splat radii, in device pixels. They are spaced evenly in a float's bits, which
 * is nearly logarithmic and costs one division to look up.
 *
 * @param smallestBits the bits of the smallest radius
 * @param step the bits between one radius and the next
 */
public record SplatRadii(int smallestBits, int step) {
  public static final int CODES = 64;

  public static SplatRadii between(double smallest, double largest) {
    int low = Float.floatToRawIntBits((float) smallest);
    return new SplatRadii(low, (Float.floatToRawIntBits((float) largest) - low) / (CODES - 1));
  }

  /** The code of the nearest radius. */
  public int code(float radius) {
    int above = Math.max(0, Float.floatToRawIntBits(radius) - smallestBits);
    return step == 0 ? 0 : Math.min(CODES - 1, (above + step / 2) / step);
  }

  public float radius(int code) {
    return Float.intBitsToFloat(smallestBits + code * step);
  }

  /** How far outside a picture a point may lie and still touch it, in whole pixels. */
  public int margin() {
    return (int) Math.ceil(radius(CODES - 1));
  }

  ShaderProgram applyTo(ShaderProgram program) {
    return program.setInt("u_radii", smallestBits, step);
  }
}
