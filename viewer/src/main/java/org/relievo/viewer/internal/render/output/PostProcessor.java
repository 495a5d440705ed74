package org.relievo.viewer.internal.render.output;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Image;
import org.relievo.shaders.internal.effect.Downsample;
import org.relievo.shaders.internal.effect.LogAverageLuminance;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Texture;
import org.relievo.shaders.internal.overlay.OverlayTarget;
import org.relievo.viewer.internal.options.LightOptions;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.overlay.OverlayPass;
import org.relievo.viewer.internal.render.post.EffectChain;
import org.relievo.viewer.internal.render.raster.GBufferLayout;
import org.relievo.viewer.internal.render.raster.GeometryPass;

/**
 * A shot's points and meshes in a G-buffer. Pictures with other effects and overlays can be
 * developed from it without drawing them again.
 */
public record PostProcessor(GBufferLayout layout, GBuffer buffer) {
  public static PostProcessor expose(Gpu gpu, FrameState frame, Settings settings) {
    return expose(
        gpu, frame, GBufferLayout.of(frame, settings), settings, settings.get(Options.MEMORY));
  }

  static PostProcessor expose(
      Gpu gpu, FrameState frame, GBufferLayout layout, Settings settings, long memory) {
    return new PostProcessor(
        layout, GeometryPass.draw(gpu, frame, layout.drawn(), settings, memory));
  }

  /** Equal for two sets of settings that expose a summary alike, given the same framing. */
  public static Object exposure(Settings settings) {
    boolean unsharp = settings.get(LightOptions.UNSHARP);
    Settings counted =
        settings.only(
            option ->
                switch (option.group()) {
                  case EFFECTS, OVERLAYS, PAPER -> false;
                  case LIGHTING -> unsharp || option.equals(LightOptions.NORMALS);
                  default -> !option.equals(Options.LOOK) && !option.equals(Options.BACKGROUND);
                });
    return List.of(counted, GeometryPass.lightsPoints(settings));
  }

  /** Adds to the warnings. */
  public Image develop(Gpu gpu, FrameState frame, Settings settings, List<String> warnings) {
    OverlayPass overlays =
        OverlayPass.of(frame, frame.camera(), layout.picture(), settings, warnings);
    return develop(gpu, frame, settings, null, overlayTarget -> overlays.draw(gpu, overlayTarget));
  }

  /** The average is that of the picture of which this is a tile, or null. */
  Image develop(
      Gpu gpu,
      FrameState frame,
      Settings settings,
      @Nullable LogAverageLuminance whole,
      Consumer<OverlayTarget> overlays) {
    EffectChain effects = EffectChain.of(settings, GeometryPass.lighting(frame, settings));
    Texture color =
        whole == null
            ? effects.apply(gpu, buffer, drawnMargin())
            : effects.apply(gpu, buffer, whole);
    if (layout.antialias()) {
      color = Downsample.apply(gpu, color);
    }
    int margin = layout.margin();
    Viewport picture = layout.picture();
    overlays.accept(new OverlayTarget(color, buffer.depth(), margin));
    byte[] rgba = gpu.read(color, margin, margin, picture.width(), picture.height());
    return new Image(picture.width(), picture.height(), rgba);
  }

  LogAverageLuminance measure(Gpu gpu, FrameState frame, Settings settings) {
    return EffectChain.of(settings, GeometryPass.lighting(frame, settings))
        .measure(gpu, buffer, drawnMargin());
  }

  private int drawnMargin() {
    return layout.antialias() ? 2 * layout.margin() : layout.margin();
  }
}
