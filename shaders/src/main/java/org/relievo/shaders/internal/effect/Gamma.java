package org.relievo.shaders.internal.effect;

import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Texture;

/**
 * Encodes linear colour for the screen, and sets it on the background. The result has 8 bits a
 * channel and premultiplied alpha.
 *
 * @param exponent g for the power 1/g, or {@link #SRGB}
 * @param background as 0xAARRGGBB, already encoded; either opaque or 0
 */
public record Gamma(double exponent, int background) implements Effect {
  public static final double SRGB = 0;

  @Override
  public int reach() {
    return 0;
  }

  @Override
  public Texture apply(Gpu gpu, GBuffer scene, Texture color) {
    Texture encoded = gpu.texture(Texture.Format.RGBA8, color.width(), color.height());
    gpu.use("gamma.frag")
        .set("u_color", color)
        .set("u_power", exponent == SRGB ? 0 : 1 / exponent)
        .set("u_background", channel(16), channel(8), channel(0), channel(24));
    gpu.fill(encoded);
    return encoded;
  }

  private double channel(int shift) {
    return (background >>> shift & 0xff) / 255.0;
  }
}
