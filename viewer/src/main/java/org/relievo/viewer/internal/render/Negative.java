package org.relievo.viewer.internal.render;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Image;
import org.relievo.shaders.internal.effect.Halving;
import org.relievo.shaders.internal.effect.LogAverage;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.Lens;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Texture;
import org.relievo.shaders.internal.overlay.Backdrop;
import org.relievo.viewer.internal.overlay.Overlays;
import org.relievo.viewer.internal.raster.Shot;
import org.relievo.viewer.internal.settings.LightTable;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;

/**
 * A shot's points and meshes in a G-buffer. Pictures with other effects and overlays can be
 * developed from it without drawing them again.
 */
public record Negative(Framing framing, GBuffer buffer) {
  public static Negative expose(Gpu gpu, Shot shot, Settings settings) {
    return expose(gpu, shot, Framing.of(shot, settings), settings, settings.get(Table.MEMORY));
  }

  static Negative expose(Gpu gpu, Shot shot, Framing framing, Settings settings, long memory) {
    return new Negative(framing, Geometry.draw(gpu, shot, framing.drawn(), settings, memory));
  }

  /** Equal for two sets of settings that expose a summary alike, given the same framing. */
  public static Object exposure(Settings settings) {
    boolean unsharp = settings.get(LightTable.UNSHARP);
    Settings counted =
        settings.only(
            setting ->
                switch (setting.group()) {
                  case EFFECTS, OVERLAYS, PAPER -> false;
                  case LIGHTING -> unsharp || setting.equals(LightTable.NORMALS);
                  default -> !setting.equals(Table.LOOK) && !setting.equals(Table.BACKGROUND);
                });
    return List.of(counted, Geometry.lightsPoints(settings));
  }

  /** Adds to the warnings. */
  public Image develop(Gpu gpu, Shot shot, Settings settings, List<String> warnings) {
    Overlays overlays = Overlays.of(shot, shot.camera(), framing.picture(), settings, warnings);
    return develop(gpu, shot, settings, null, backdrop -> overlays.draw(gpu, backdrop));
  }

  /** The average is that of the picture of which this is a tile, or null. */
  Image develop(
      Gpu gpu,
      Shot shot,
      Settings settings,
      @Nullable LogAverage whole,
      Consumer<Backdrop> overlays) {
    Effects effects = Effects.of(settings, Geometry.lighting(shot, settings));
    Texture color =
        whole == null
            ? effects.apply(gpu, buffer, drawnMargin())
            : effects.apply(gpu, buffer, whole);
    if (framing.antialias()) {
      color = Halving.apply(gpu, color);
    }
    int margin = framing.margin();
    Lens picture = framing.picture();
    overlays.accept(new Backdrop(color, buffer.depth(), margin));
    byte[] rgba = gpu.read(color, margin, margin, picture.width(), picture.height());
    return new Image(picture.width(), picture.height(), rgba);
  }

  LogAverage measure(Gpu gpu, Shot shot, Settings settings) {
    return Effects.of(settings, Geometry.lighting(shot, settings))
        .measure(gpu, buffer, drawnMargin());
  }

  private int drawnMargin() {
    return framing.antialias() ? 2 * framing.margin() : framing.margin();
  }
}
