package org.relievo.shaders.internal.effect;

import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Texture;
import org.relievo.shaders.internal.gl.Texture.TextureFormat;

/**
 * Unsharp masking of the encoded picture. It knows nothing of depth, and so leaves halos.
 *
 * @param sigma in logical pixels
 */
public record UnsharpMask(double amount, double sigma) implements Effect {
  @Override
  public int reach() {
    return new GaussianBlur(sigma).reach();
  }

  @Override
  public Texture apply(Gpu gpu, GBuffer gbuffer, Texture color) {
    Texture blurred =
        GaussianBlur.blur(gpu, color, sigma * gbuffer.viewport().scale(), TextureFormat.RGBA16F);
    gpu.useProgram("sharpen.frag")
        .set("u_color", color)
        .set("u_blurred", blurred)
        .set("u_amount", amount);
    Texture sharp = gpu.render(TextureFormat.RGBA8, color.width(), color.height());
    gpu.free(blurred);
    return sharp;
  }
}
