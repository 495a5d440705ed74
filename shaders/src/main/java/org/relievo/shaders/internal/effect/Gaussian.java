package org.relievo.shaders.internal.effect;

import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Program;
import org.relievo.shaders.internal.gl.Texture;

/** A normalised Gaussian blur to three sigma, in two one-dimensional passes. */
final class Gaussian {
  private Gaussian() {}

  /** A new texture, for a sigma in the image's own texels. */
  static Texture blur(Gpu gpu, Texture image, double sigma, Texture.Format format) {
    Texture across = gpu.texture(Texture.Format.RGBA16F, image.width(), image.height());
    Texture blurred = gpu.texture(format, image.width(), image.height());
    Program program =
        gpu.use("gaussian.frag").set("u_sigma", sigma).setInt("u_radius", radius(sigma));
    program.set("u_color", image).setInt("u_axis", 1, 0);
    gpu.fill(across);
    program.set("u_color", across).setInt("u_axis", 0, 1);
    gpu.fill(blurred);
    gpu.free(across);
    return blurred;
  }

  static int radius(double sigma) {
    return (int) Math.ceil(3 * sigma);
  }
}
