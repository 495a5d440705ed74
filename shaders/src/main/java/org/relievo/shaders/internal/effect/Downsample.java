package org.relievo.shaders.internal.effect;

import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Texture;

/** Averages each 2x2 block of an encoded picture, which smooths the edges of one drawn too fine. */
public final class Downsample {
  private Downsample() {}

  public static Texture apply(Gpu gpu, Texture picture) {
    Texture halved =
        gpu.texture(Texture.TextureFormat.RGBA8, picture.width() / 2, picture.height() / 2);
    gpu.useProgram("halve.frag").set("u_color", picture);
    gpu.drawFullscreen(halved);
    return halved;
  }
}
