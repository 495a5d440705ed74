package org.relievo.shaders.internal.effect;

import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Texture;

/**
 * A Gaussian blur of the encoded picture.
 *
 * @param sigma in logical pixels
 */
public record GaussianBlur(double sigma) implements Effect {
  @Override
  public int reach() {
    return GaussianKernel.radius(sigma) + 1;
  }

  @Override
  public Texture apply(Gpu gpu, GBuffer scene, Texture color) {
    return GaussianKernel.blur(
        gpu, color, sigma * scene.viewport().scale(), Texture.TextureFormat.RGBA8);
  }
}
