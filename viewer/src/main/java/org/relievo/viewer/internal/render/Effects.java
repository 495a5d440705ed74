package org.relievo.viewer.internal.render;

import java.util.ArrayList;
import java.util.List;
import org.relievo.shaders.internal.effect.Effect;
import org.relievo.shaders.internal.effect.EyeDome;
import org.relievo.shaders.internal.effect.Gamma;
import org.relievo.shaders.internal.effect.Headlight;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Texture;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;

/** The pass list: the effects that are on, in the order that they run. */
record Effects(List<Effect> passes) {
  static Effects of(Settings settings, boolean hasMeshes) {
    List<Effect> passes = new ArrayList<>();
    if (settings.get(Table.LIGHTING).orElse(hasMeshes)) {
      passes.add(new Headlight(settings.get(Table.LIGHTING).isPresent()));
    }
    if (settings.get(Table.EDL)) {
      passes.add(
          new EyeDome(
              settings.get(Table.EDL_STRENGTH),
              settings.get(Table.EDL_RADIUS),
              settings.get(Table.EDL_AZIMUTH),
              settings.get(Table.EDL_ELEVATION),
              settings.get(Table.EDL_WEIGHTS),
              settings.get(Table.EDL_SMOOTH),
              settings.get(Table.EDL_OUTLINE)));
    }
    passes.add(
        new Gamma(settings.get(Table.GAMMA).orElse(Gamma.SRGB), settings.get(Table.BACKGROUND)));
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

  /** The encoded picture. */
  Texture apply(Gpu gpu, GBuffer scene) {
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
