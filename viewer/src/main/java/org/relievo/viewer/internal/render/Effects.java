package org.relievo.viewer.internal.render;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.shaders.internal.effect.Bloom;
import org.relievo.shaders.internal.effect.Denoise;
import org.relievo.shaders.internal.effect.Effect;
import org.relievo.shaders.internal.effect.EyeDome;
import org.relievo.shaders.internal.effect.LogAverage;
import org.relievo.shaders.internal.effect.ToneMap;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.Lens;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Texture;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;

/**
 * The effects that are on, in the order that they run.
 *
 * @param shading on linear colour
 * @param finishing the encoding, and then the filters of the encoded picture
 */
public record Effects(
    @Nullable Denoise denoise,
    List<Effect> shading,
    @Nullable ToneMap toneMap,
    @Nullable Bloom bloom,
    List<Effect> finishing,
    double scale) {

  public static Effects of(Settings settings, @Nullable Effect lighting) {
    Passes passes = new Passes(settings);
    return new Effects(
        passes.denoise(),
        passes.shading(lighting),
        passes.toneMap(),
        passes.bloom(),
        passes.finishing(),
        settings.get(Table.SCALE));
  }

  /** The same with the cheaper eye-dome lighting of a moving view. */
  public Effects quick() {
    List<Effect> cheaper =
        shading.stream().map(pass -> pass instanceof EyeDome dome ? dome.quick() : pass).toList();
    return new Effects(denoise, cheaper, toneMap, bloom, finishing, scale);
  }

  /** How many are on, beside the encoding. */
  int count() {
    return shading.size()
        + finishing.size()
        - 1
        + (denoise == null ? 0 : 3)
        + (toneMap == null ? 0 : 1)
        + (bloom == null ? 0 : 1);
  }

  /** In logical pixels. */
  int reach() {
    int reach = reach(shading) + reach(finishing);
    reach += denoise == null ? 0 : denoise.reach();
    reach += bloom == null ? 0 : bloom.reach();
    return (int) Math.ceil(reach / Math.min(1, scale));
  }

  private static int reach(List<Effect> passes) {
    int reach = 0;
    for (Effect pass : passes) {
      reach += pass.reach();
    }
    return reach;
  }

  /** The encoded picture. So many device pixels on each side are outside what will be shown. */
  public Texture apply(Gpu gpu, GBuffer scene, int margin) {
    Chain chain = shade(gpu, scene);
    return finish(gpu, chain, toneMap == null ? null : LogAverage.of(gpu, chain.color, margin));
  }

  /** One tile of a picture, given the sum of what {@link #measure} says of all its tiles. */
  Texture apply(Gpu gpu, GBuffer tile, LogAverage whole) {
    return finish(gpu, shade(gpu, tile), whole);
  }

  /** A tile's part in the average that the tone map needs, if there is a tone map. */
  LogAverage measure(Gpu gpu, GBuffer tile, int margin) {
    return LogAverage.of(gpu, shade(gpu, tile).color, margin);
  }

  private Chain shade(Gpu gpu, GBuffer scene) {
    Chain chain = new Chain(gpu, denoise == null ? scene : denoise.apply(gpu, scene));
    chain.run(shading);
    return chain;
  }

  private Texture finish(Gpu gpu, Chain chain, @Nullable LogAverage average) {
    Lens lens = chain.scene.lens();
    Texture glow = bloom == null ? null : bloom.extract(gpu, lens, chain.color);
    if (toneMap != null && average != null) {
      chain.advance(toneMap.apply(gpu, chain.color, average));
    }
    if (bloom != null && glow != null) {
      chain.advance(bloom.add(gpu, lens, chain.color, glow));
      gpu.free(glow);
    }
    chain.run(finishing);
    if (denoise != null) {
      Denoise.free(gpu, chain.scene);
    }
    return chain.color;
  }

  /** The picture so far. Each step frees the one before, unless that is the G-buffer's own. */
  private static final class Chain {
    private final Gpu gpu;
    private final GBuffer scene;
    private Texture color;

    Chain(Gpu gpu, GBuffer scene) {
      this.gpu = gpu;
      this.scene = scene;
      this.color = scene.color();
    }

    void run(List<Effect> passes) {
      for (Effect pass : passes) {
        advance(pass.apply(gpu, scene, color));
      }
    }

    void advance(Texture next) {
      if (color.id() != scene.color().id()) {
        gpu.free(color);
      }
      color = next;
    }
  }
}
