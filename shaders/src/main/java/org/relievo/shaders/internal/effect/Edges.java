package org.relievo.shaders.internal.effect;

import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Texture;

/**
 * Draws lines where the Sobel gradient of the encoded picture's luma passes a threshold.
 *
 * @param ink as 0xAARRGGBB, opaque
 */
public record Edges(double threshold, int ink) implements Effect {
  /** One tap, which a fractional scale may round up. */
  @Override
  public int reach() {
    return 2;
  }

  @Override
  public Texture apply(Gpu gpu, GBuffer scene, Texture color) {
    Texture inked = gpu.texture(Texture.Format.RGBA8, color.width(), color.height());
    gpu.use("edges.frag")
        .set("u_color", color)
        .setInt("u_spacing", Pixels.device(scene.lens(), 1))
        .set("u_threshold", threshold)
        .set("u_ink", Pixels.channels(ink));
    gpu.fill(inked);
    return inked;
  }
}
