package org.relievo.shaders.internal.effect;

import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Texture;
import org.relievo.shaders.internal.gl.Texture.TextureFormat;

/**
 * The multiscale bilateral filter (Fattal et al. 2007): splits log luminance into frequency bands
 * that preserve edges in colour and depth, and gives each band a gain. Works on linear colour.
 *
 * @param range the range sigma of the first level, in natural logarithms of luminance
 * @param fine the gain of the first band; those between the three named ones are interpolated
 */
public record MultiscaleBilateral(
    int levels, double range, double fine, double medium, double coarse) implements Effect {

  @Override
  public int reach() {
    return AtrousKernel.reach(levels);
  }

  @Override
  public Texture apply(Gpu gpu, GBuffer gbuffer, Texture color) {
    Viewport viewport = gbuffer.viewport();
    Texture[] from = levelAndBoost(gpu, viewport);
    Texture[] to = levelAndBoost(gpu, viewport);
    gpu.useProgram("bilateral-start.frag").set("u_color", color).set("u_depth", gbuffer.depth());
    gpu.drawFullscreen(from);
    for (int level = 0; level < levels; level++) {
      AtrousKernel.applyTo(gpu.useProgram("bilateral-level.frag"), viewport, level)
          .set("u_level", from[0])
          .set("u_boost", from[1])
          .set("u_rangeWidth", range / (1 << level))
          .set("u_gain", gain(level));
      gpu.drawFullscreen(to);
      Texture[] spare = from;
      from = to;
      to = spare;
    }
    gpu.free(to[0], to[1], from[0]);
    gpu.useProgram("bilateral-mix.frag").set("u_color", color).set("u_boost", from[1]);
    Texture result = gpu.render(TextureFormat.RGBA16F, viewport.width(), viewport.height());
    gpu.free(from[1]);
    return result;
  }

  /** The gain of a band, from 0 for the finest. */
  public double gain(int level) {
    double position = 2.0 * level / Math.max(1, levels - 1);
    return position <= 1
        ? fine + position * (medium - fine)
        : medium + (position - 1) * (coarse - medium);
  }

  private static Texture[] levelAndBoost(Gpu gpu, Viewport viewport) {
    return new Texture[] {
      viewport.texture(gpu, TextureFormat.RG32F), viewport.texture(gpu, TextureFormat.R32F)
    };
  }
}
