package org.relievo.viewer.internal.render.post;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.shaders.internal.effect.AmbientOcclusion;
import org.relievo.shaders.internal.effect.AtrousDenoise;
import org.relievo.shaders.internal.effect.Bloom;
import org.relievo.shaders.internal.effect.ColorGrade;
import org.relievo.shaders.internal.effect.Effect;
import org.relievo.shaders.internal.effect.EyeDomeLighting;
import org.relievo.shaders.internal.effect.GammaEncode;
import org.relievo.shaders.internal.effect.GaussianBlur;
import org.relievo.shaders.internal.effect.KuwaharaFilter;
import org.relievo.shaders.internal.effect.MultiscaleBilateral;
import org.relievo.shaders.internal.effect.ReinhardToneMap;
import org.relievo.shaders.internal.effect.SobelEdges;
import org.relievo.shaders.internal.effect.UnsharpMask;
import org.relievo.viewer.internal.options.EffectOptions;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;

/** Makes the passes that the settings ask for. One that is off is null, or left out of its list. */
record EffectFactory(Settings settings) {
  @Nullable AtrousDenoise denoise() {
    if (!settings.get(EffectOptions.DENOISE)) {
      return null;
    }
    return new AtrousDenoise(
        settings.get(EffectOptions.DENOISE_LEVELS),
        settings.get(EffectOptions.DENOISE_RADIUS),
        settings.get(EffectOptions.DENOISE_COLOR),
        settings.get(EffectOptions.DENOISE_DEPTH));
  }

  List<Effect> shading() {
    List<Effect> passes = new ArrayList<>();

    if (settings.get(EffectOptions.OCCLUSION)) {
      passes.add(
          new AmbientOcclusion(
              settings.get(EffectOptions.OCCLUSION_STRENGTH),
              settings.get(EffectOptions.OCCLUSION_RADIUS)));
    }
    if (settings.get(EffectOptions.EDL)) {
      passes.add(
          new EyeDomeLighting(
              settings.get(EffectOptions.EDL_STRENGTH),
              settings.get(EffectOptions.EDL_RADIUS),
              settings.get(EffectOptions.EDL_AZIMUTH),
              settings.get(EffectOptions.EDL_ELEVATION),
              settings.get(EffectOptions.EDL_WEIGHTS),
              settings.get(EffectOptions.EDL_SMOOTH),
              settings.get(EffectOptions.EDL_OUTLINE)));
    }
    if (settings.get(EffectOptions.BILATERAL)) {
      passes.add(
          new MultiscaleBilateral(
              settings.get(EffectOptions.BILATERAL_LEVELS),
              settings.get(EffectOptions.BILATERAL_RANGE),
              settings.get(EffectOptions.BILATERAL_FINE),
              settings.get(EffectOptions.BILATERAL_MEDIUM),
              settings.get(EffectOptions.BILATERAL_COARSE)));
    }
    return passes;
  }

  @Nullable ReinhardToneMap toneMap() {
    if (!settings.get(EffectOptions.TONEMAP)) {
      return null;
    }
    return new ReinhardToneMap(
        settings.get(EffectOptions.TONEMAP_EXPOSURE), settings.get(EffectOptions.TONEMAP_WHITE));
  }

  @Nullable Bloom bloom() {
    if (!settings.get(EffectOptions.BLOOM)) {
      return null;
    }
    return new Bloom(
        settings.get(EffectOptions.BLOOM_THRESHOLD),
        settings.get(EffectOptions.BLOOM_STRENGTH),
        settings.get(EffectOptions.BLOOM_SIGMA));
  }

  List<Effect> finishing() {
    int background = settings.get(Options.BACKGROUND);
    List<Effect> passes = new ArrayList<>();
    passes.add(
        new GammaEncode(settings.get(EffectOptions.GAMMA).orElse(GammaEncode.SRGB), background));
    if (settings.get(EffectOptions.KUWAHARA)) {
      for (int pass = 0; pass < settings.get(EffectOptions.KUWAHARA_PASSES); pass++) {
        passes.add(new KuwaharaFilter(settings.get(EffectOptions.KUWAHARA_RADIUS)));
      }
    }
    if (settings.get(EffectOptions.BLUR)) {
      passes.add(new GaussianBlur(settings.get(EffectOptions.BLUR_SIGMA)));
    }
    if (settings.get(EffectOptions.SHARPEN)) {
      passes.add(
          new UnsharpMask(
              settings.get(EffectOptions.SHARPEN_AMOUNT),
              settings.get(EffectOptions.SHARPEN_SIGMA)));
    }
    if (settings.get(EffectOptions.EDGES)) {
      passes.add(
          new SobelEdges(
              settings.get(EffectOptions.EDGES_THRESHOLD),
              settings.get(EffectOptions.EDGES_COLOR)));
    }
    ColorGrade grade =
        new ColorGrade(
            settings.get(EffectOptions.BRIGHTNESS),
            settings.get(EffectOptions.CONTRAST),
            settings.get(EffectOptions.SATURATION),
            background);
    if (!grade.isIdentity()) {
      passes.add(grade);
    }
    return passes;
  }
}
