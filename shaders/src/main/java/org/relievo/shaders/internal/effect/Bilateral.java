package org.relievo.shaders.internal.effect;

import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.Lens;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Texture;

/**
 * The multi-resolution bilateral filter (Fattal et al. 2007): splits log luminance into bands that
 * stop at edges in colour and in depth, and gives each band a gain. Works on linear colour.
 *
 * @param range the first level's range width, in natural logarithms of luminance
 * @param fine the gain of the first band; those between the three named ones are interpolated
 */
public record Bilateral(int levels, double range, double fine, double medium, double coarse)
    implements Effect {

  @Override
  public int reach() {
    return Atrous.reach(levels);
  }

  @Override
  public Texture apply(Gpu gpu, GBuffer scene, Texture color) {
    Lens lens = scene.lens();
    Texture[] from = levelAndBoost(gpu, lens);
    Texture[] to = levelAndBoost(gpu, lens);
    gpu.use("bilateral-start.frag").set("u_color", color).set("u_depth", scene.depth());
    gpu.fill(from);
    for (int level = 0; level < levels; level++) {
      Atrous.applyTo(gpu.use("bilateral-level.frag"), lens, level)
          .set("u_level", from[0])
          .set("u_boost", from[1])
          .set("u_rangeWidth", range / (1 << level))
          .set("u_gain", gain(level));
      gpu.fill(to);
      Texture[] spare = from;
      from = to;
      to = spare;
    }
    gpu.free(to[0]);
    gpu.free(to[1]);
    gpu.free(from[0]);
    Texture result = gpu.texture(Texture.Format.RGBA16F, lens.width(), lens.height());
    gpu.use("bilateral-mix.frag").set("u_color", color).set("u_boost", from[1]);
    gpu.fill(result);
    gpu.free(from[1]);
    return result;
  }

  private double gain(int level) {
    double place = 2.0 * level / Math.max(1, levels - 1);
    return place <= 1 ? fine + place * (medium - fine) : medium + (place - 1) * (coarse - medium);
  }

  private static Texture[] levelAndBoost(Gpu gpu, Lens lens) {
    return new Texture[] {
      gpu.texture(Texture.Format.RG32F, lens.width(), lens.height()),
      gpu.texture(Texture.Format.R32F, lens.width(), lens.height())
    };
  }
}
