package org.relievo.shaders.internal.effect;

import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.ShaderProgram;
import org.relievo.shaders.internal.gl.Texture;
import org.relievo.shaders.internal.gl.Texture.TextureFormat;

/**
 * A normalised Gaussian blur of the encoded picture, to three sigma, in two one-dimensional passes.
 *
 * @param sigma in logical pixels
 */
public record GaussianBlur(double sigma) implements Effect {
  @Override
  public int reach() {
    return radius(sigma) + 1;
  }

  @Override
  public Texture apply(Gpu gpu, GBuffer gbuffer, Texture color) {
    return blur(gpu, color, sigma * gbuffer.viewport().scale(), TextureFormat.RGBA8);
  }

  /** Returns a new texture. Sigma is in the image's own texels. */
  static Texture blur(Gpu gpu, Texture image, double sigma, TextureFormat format) {
    ShaderProgram program =
        gpu.useProgram("gaussian.frag").set("u_sigma", sigma).setInt("u_radius", radius(sigma));
    program.set("u_color", image).setInt("u_axis", 1, 0);
    Texture across = gpu.render(TextureFormat.RGBA16F, image.width(), image.height());
    program.set("u_color", across).setInt("u_axis", 0, 1);
    Texture blurred = gpu.render(format, image.width(), image.height());
    gpu.free(across);
    return blurred;
  }

  static int radius(double sigma) {
    return (int) Math.ceil(3 * sigma);
  }
}
