package org.relievo.shaders.internal.effect;

import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Texture;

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
  public Texture apply(Gpu gpu, GBuffer scene, Texture color) {
    Texture blurred =
        GaussianKernel.blur(
            gpu, color, sigma * scene.viewport().scale(), Texture.TextureFormat.RGBA16F);
    Texture sharp = gpu.texture(Texture.TextureFormat.RGBA8, color.width(), color.height());
    gpu.useProgram("sharpen.frag")
        .set("u_color", color)
        .set("u_blurred", blurred)
        .set("u_amount", amount);
    gpu.drawFullscreen(sharp);
    gpu.free(blurred);
    return sharp;
  }
}
