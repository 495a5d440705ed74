package org.relievo.shaders.internal.effect;

import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Texture;

/** Halves an encoded picture with a 2x2 box filter, which resolves supersampling. */
public final class Downsample {
  private Downsample() {}

  public static Texture apply(Gpu gpu, Texture picture) {
    gpu.useProgram("downsample.frag").set("u_color", picture);
    return gpu.render(Texture.TextureFormat.RGBA8, picture.width() / 2, picture.height() / 2);
  }
}
