package org.relievo.viewer.internal.render.raster;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.shaders.internal.lighting.BlinnPhongLights;
import org.relievo.shaders.internal.lighting.DeferredLighting;
import org.relievo.shaders.internal.lighting.ScreenSpaceShadows;
import org.relievo.shaders.internal.lighting.ShadowMask;
import org.relievo.viewer.internal.options.LightSettings;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.RenderSettings;
import org.relievo.viewer.internal.render.post.EffectChain;
import org.relievo.viewer.internal.render.xray.XrayPass;

/** The effects that turn a frame's G-buffer into a picture, its lighting included. */
public final class FrameEffects {
  private FrameEffects() {}

  /** The effects of a preview, in which any shadows are approximate. */
  public static EffectChain of(FrameState frame) {
    return of(frame, null);
  }

  /** The effects with these shadows, or with approximate ones if there should be some. */
  public static EffectChain of(FrameState frame, @Nullable ShadowMask shadows) {
    if (frame.settings().xray()) {
      return new EffectChain(
          null, List.of(), null, null, XrayPass.finishing(frame), frame.settings().scale());
    }
    DeferredLighting lighting = lighting(frame);
    if (lighting != null && castsShadows(frame)) {
      BlinnPhongLights lights = lighting.lights();
      ShadowMask mask = shadows == null ? new ScreenSpaceShadows(lights.lights().get(0)) : shadows;
      lighting = new DeferredLighting(lights, lighting.normalsFromDepth(), lighting.lambda(), mask);
    }
    return frame.settings().effects().withLighting(lighting);
  }

  public static boolean castsShadows(FrameState frame) {
    LightSettings lights = frame.settings().lights();
    return lights.shadows() && !frame.settings().xray() && isLit(frame) && LightRig.hasSun(lights);
  }

  private static boolean isLit(FrameState frame) {
    LightSettings lights = frame.settings().lights();
    return lights.lightsPoints() || (lights.lightsMeshes() && frame.scene().hasMeshes());
  }

  /** Whether a frame has an automatic gain for eye-dome lighting that is still to be measured. */
  public static boolean needsDetailGain(FrameState frame) {
    return !frame.settings().xray() && frame.settings().effects().needsDetailGain();
  }

  /** A frame with a measured gain in place of {@code --edl.detail auto}. */
  public static FrameState withDetailGain(FrameState frame, double gain) {
    RenderSettings settings = frame.settings();
    return with(
        frame, settings.lights(), settings.effects().withDetailGain(gain), settings.pointSize());
  }

  /** A frame that is drawn for its depth alone, and so needs no normals. */
  public static FrameState unlit(FrameState frame) {
    return with(
        frame,
        frame.settings().lights().unlit(),
        frame.settings().effects(),
        frame.settings().pointSize());
  }

  /** A frame for a shadow map. Its points close their surfaces, however small they are shown. */
  public static FrameState forCasters(FrameState frame) {
    return with(frame, frame.settings().lights().unlit(), frame.settings().effects(), null);
  }

  private static FrameState with(
      FrameState frame, LightSettings lights, EffectChain effects, @Nullable Double pointSize) {
    RenderSettings old = frame.settings();
    RenderSettings settings =
        new RenderSettings(
            old.scene(),
            old.camera(),
            lights,
            effects,
            old.overlays(),
            old.print(),
            old.machine(),
            old.scale(),
            old.background(),
            pointSize,
            old.pointShape(),
            old.cutaway(),
            old.xray(),
            old.antialias(),
            old.tolerance());
    return frame.withSettings(settings);
  }

  /** The lighting pass, or null if nothing in the frame is lit. */
  static @Nullable DeferredLighting lighting(FrameState frame) {
    LightSettings lights = frame.settings().lights();
    if (!isLit(frame)) {
      return null;
    }
    BlinnPhongLights rig =
        LightRig.of(lights, frame.camera(), frame.bounds(), frame.scene().frame());
    return new DeferredLighting(rig, lights.lightsPoints(), lights.unsharpLambda());
  }
}
