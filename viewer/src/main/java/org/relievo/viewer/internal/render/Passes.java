package org.relievo.viewer.internal.render;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.shaders.internal.effect.Bilateral;
import org.relievo.shaders.internal.effect.Bloom;
import org.relievo.shaders.internal.effect.Blur;
import org.relievo.shaders.internal.effect.Denoise;
import org.relievo.shaders.internal.effect.Edges;
import org.relievo.shaders.internal.effect.Effect;
import org.relievo.shaders.internal.effect.EyeDome;
import org.relievo.shaders.internal.effect.Gamma;
import org.relievo.shaders.internal.effect.Grade;
import org.relievo.shaders.internal.effect.Kuwahara;
import org.relievo.shaders.internal.effect.Occlusion;
import org.relievo.shaders.internal.effect.Sharpen;
import org.relievo.shaders.internal.effect.ToneMap;
import org.relievo.viewer.internal.settings.EffectTable;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;

/** Makes the passes that the settings ask for. One that is off is null, or left out of its list. */
record Passes(Settings settings) {
  @Nullable Denoise denoise() {
    if (!settings.get(EffectTable.DENOISE)) {
      return null;
    }
    return new Denoise(
        settings.get(EffectTable.DENOISE_LEVELS),
        settings.get(EffectTable.DENOISE_RADIUS),
        settings.get(EffectTable.DENOISE_COLOR),
        settings.get(EffectTable.DENOISE_DEPTH));
  }

  List<Effect> shading(@Nullable Effect lighting) {
    List<Effect> passes = new ArrayList<>();
    if (lighting != null) {
      passes.add(lighting);
    }
    if (settings.get(EffectTable.OCCLUSION)) {
      passes.add(
          new Occlusion(
              settings.get(EffectTable.OCCLUSION_STRENGTH),
              settings.get(EffectTable.OCCLUSION_RADIUS)));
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
    if (settings.get(EffectTable.BILATERAL)) {
      passes.add(
          new Bilateral(
              settings.get(EffectTable.BILATERAL_LEVELS),
              settings.get(EffectTable.BILATERAL_RANGE),
              settings.get(EffectTable.BILATERAL_FINE),
              settings.get(EffectTable.BILATERAL_MEDIUM),
              settings.get(EffectTable.BILATERAL_COARSE)));
    }
    return passes;
  }

  @Nullable ToneMap toneMap() {
    if (!settings.get(EffectTable.TONEMAP)) {
      return null;
    }
    return new ToneMap(
        settings.get(EffectTable.TONEMAP_EXPOSURE), settings.get(EffectTable.TONEMAP_WHITE));
  }

  @Nullable Bloom bloom() {
    if (!settings.get(EffectTable.BLOOM)) {
      return null;
    }
    return new Bloom(
        settings.get(EffectTable.BLOOM_THRESHOLD),
        settings.get(EffectTable.BLOOM_STRENGTH),
        settings.get(EffectTable.BLOOM_SIGMA));
  }

  List<Effect> finishing() {
    int background = settings.get(Table.BACKGROUND);
    List<Effect> passes = new ArrayList<>();
    passes.add(new Gamma(settings.get(EffectTable.GAMMA).orElse(Gamma.SRGB), background));
    if (settings.get(EffectTable.KUWAHARA)) {
      for (int pass = 0; pass < settings.get(EffectTable.KUWAHARA_PASSES); pass++) {
        passes.add(new Kuwahara(settings.get(EffectTable.KUWAHARA_RADIUS)));
      }
    }
    if (settings.get(EffectTable.BLUR)) {
      passes.add(new Blur(settings.get(EffectTable.BLUR_SIGMA)));
    }
    if (settings.get(EffectTable.SHARPEN)) {
      passes.add(
          new Sharpen(
              settings.get(EffectTable.SHARPEN_AMOUNT), settings.get(EffectTable.SHARPEN_SIGMA)));
    }
    if (settings.get(EffectTable.EDGES)) {
      passes.add(
          new Edges(
              settings.get(EffectTable.EDGES_THRESHOLD), settings.get(EffectTable.EDGES_COLOR)));
    }
    Grade grade =
        new Grade(
            settings.get(EffectTable.BRIGHTNESS),
            settings.get(EffectTable.CONTRAST),
            settings.get(EffectTable.SATURATION),
            background);
    if (!grade.changesNothing()) {
      passes.add(grade);
    }
    return passes;
  }
}
