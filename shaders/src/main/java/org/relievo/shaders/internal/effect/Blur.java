package org.relievo.shaders.internal.effect;

import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Texture;

/**
 * A Gaussian blur of the encoded picture.
 *
 * @param sigma in logical pixels
 */
public record Blur(double sigma) implements Effect {
  @Override
  public int reach() {
    return Gaussian.radius(sigma) + 1;
  }

  @Override
  public Texture apply(Gpu gpu, GBuffer scene, Texture color) {
    return Gaussian.blur(gpu, color, sigma * scene.lens().scale(), Texture.Format.RGBA8);
  }
}
