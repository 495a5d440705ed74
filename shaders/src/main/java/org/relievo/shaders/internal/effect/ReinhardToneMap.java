package org.relievo.shaders.internal.effect;

import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Texture;

/**
 * Photographic tone mapping (Reinhard et al. 2002), on linear colour. Given the average, each pixel
 * depends on itself alone.
 *
 * @param exposure what the average luminance is scaled to
 * @param white the scaled luminance that comes out as white
 */
public record ReinhardToneMap(double exposure, double white) {
  /** Returns a new texture. The average is that of the whole picture, also for one tile of it. */
  public Texture apply(Gpu gpu, Texture color, LogAverageLuminance average) {
    gpu.useProgram("tonemap.frag")
        .set("u_color", color)
        .set("u_gain", exposure / average.luminance())
        .set("u_white", white);
    return gpu.render(Texture.TextureFormat.RGBA16F, color.width(), color.height());
  }
}
