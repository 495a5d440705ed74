package org.relievo.viewer.internal.render;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.shaders.internal.effect.Effect;
import org.relievo.shaders.internal.effect.EyeDome;
import org.relievo.shaders.internal.effect.Gamma;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Texture;
import org.relievo.viewer.internal.settings.EffectTable;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;

/** The pass list: the effects that are on, in the order that they run. */
record Effects(List<Effect> passes) {
  static Effects of(Settings settings, @Nullable Effect lighting) {
    List<Effect> passes = new ArrayList<>();
    if (lighting != null) {
      passes.add(lighting);
    }
    if (settings.get(EffectTable.EDL)) {
      passes.add(
          new EyeDome(
              settings.get(EffectTable.EDL_STRENGTH),
              settings.get(EffectTable.EDL_RADIUS),
              settings.get(EffectTable.EDL_AZIMUTH),
              settings.get(EffectTable.EDL_ELEVATION),
              settings.get(EffectTable.EDL_WEIGHTS),
              settings.get(EffectTable.EDL_SMOOTH),
              settings.get(EffectTable.EDL_OUTLINE)));
    }
    passes.add(
        new Gamma(
            settings.get(EffectTable.GAMMA).orElse(Gamma.SRGB), settings.get(Table.BACKGROUND)));
    return new Effects(passes);
  }

  /** In logical pixels. */
  int reach() {
    int reach = 0;
    for (Effect pass : passes) {
      reach += pass.reach();
    }
    return reach;
  }

  /** The encoded picture. So many device pixels on each side are outside what will be shown. */
  Texture apply(Gpu gpu, GBuffer scene, int margin) {
    Texture color = scene.color();
    for (Effect pass : passes) {
      Texture input = color;
      color = pass.apply(gpu, scene, input);
      if (input.id() != scene.color().id()) {
        gpu.free(input);
      }
    }
    return color;
  }
}
