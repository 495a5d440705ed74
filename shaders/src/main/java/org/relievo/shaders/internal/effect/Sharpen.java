package org.relievo.shaders.internal.effect;

import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Texture;

/**
 * Unsharp masking of the encoded picture. It knows nothing of depth, and so leaves halos.
 *
 * @param sigma in logical pixels
 */
public record Sharpen(double amount, double sigma) implements Effect {
  @Override
  public int reach() {
    return new Blur(sigma).reach();
  }

  @Override
  public Texture apply(Gpu gpu, GBuffer scene, Texture color) {
    Texture blurred =
        Gaussian.blur(gpu, color, sigma * scene.lens().scale(), Texture.Format.RGBA16F);
    Texture sharp = gpu.texture(Texture.Format.RGBA8, color.width(), color.height());
    gpu.use("sharpen.frag").set("u_color", color).set("u_blurred", blurred).set("u_amount", amount);
    gpu.fill(sharp);
    gpu.free(blurred);
    return sharp;
  }
}
