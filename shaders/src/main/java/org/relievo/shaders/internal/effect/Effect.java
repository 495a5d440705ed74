package org.relievo.shaders.internal.effect;

import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Texture;

/** A post-processing pass, from a picture to a picture of the same size. */
public interface Effect {
  /**
   * The kernel radius: how far away, in logical pixels, an input pixel can affect an output pixel.
   * At scales under 1, where taps stay a whole device pixel apart, it is in device pixels.
   */
  default int reach() {
    return 0;
  }

  /**
   * Returns a new texture, and leaves its inputs as they are. The G-buffer may be one tile of a
   * picture, so the result must not depend on where a pixel lies in it.
   */
  Texture apply(Gpu gpu, GBuffer gbuffer, Texture color);
}
