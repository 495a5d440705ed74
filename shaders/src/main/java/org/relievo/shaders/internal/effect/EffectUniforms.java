package org.relievo.shaders.internal.effect;

import org.relievo.shaders.internal.geometry.Viewport;

/** Converts lengths and colours to the form that shader uniforms take. */
final class EffectUniforms {
  private EffectUniforms() {}

  /** The nearest whole number of device pixels, and at least one. */
  static int devicePixels(Viewport viewport, double logicalPixels) {
    return Math.max(1, (int) Math.round(logicalPixels * viewport.scale()));
  }

  /** Red, green, blue and alpha from 0 to 1, for 0xAARRGGBB. */
  static double[] rgba(int argb) {
    int rgba = Integer.rotateLeft(argb, 8);
    double[] channels = new double[4];
    for (int i = 0; i < 4; i++) {
      channels[i] = (rgba >>> (24 - 8 * i) & 0xff) / 255.0;
    }
    return channels;
  }
}
