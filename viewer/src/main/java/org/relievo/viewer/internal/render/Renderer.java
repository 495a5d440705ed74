package org.relievo.viewer.internal.render;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Image;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.Background;
import org.relievo.shaders.internal.effect.Halving;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.Lens;
import org.relievo.shaders.internal.gl.GlContext;
import org.relievo.shaders.internal.gl.GlException;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Texture;
import org.relievo.shaders.internal.lighting.DeferredLighting;
import org.relievo.shaders.internal.overlay.OverlayPass;
import org.relievo.shaders.internal.overlay.Sprite;
import org.relievo.viewer.internal.overlay.Overlays;
import org.relievo.viewer.internal.raster.Shot;
import org.relievo.viewer.internal.scene.Progress;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Size;
import org.relievo.viewer.internal.settings.Table;

/**
 * Renders pictures with no display. Memory follows the picture and not the cloud, which is streamed
 * once for its summary and once more to draw it. Use a renderer from one thread only.
 */
public final class Renderer implements AutoCloseable {
  private @Nullable Gpu opened;

  /** Renders sources, which are asked for on another thread while OpenGL starts on this one. */
  public Picture render(Supplier<List<PointSource>> sources, Settings settings, Progress progress) {
    try (Survey survey = new Survey(settings, progress);
        Background<Shot> surveying = Background.start(() -> survey.shoot(sources.get()))) {
      Gpu gpu = warmUp(settings);
      Shot shot = surveying.get();
      List<String> warnings = new ArrayList<>();
      for (String doubt : shot.doubts()) {
        warnings.add(shot.scene().name() + ": " + doubt);
      }
      try {
        Image image = draw(gpu, shot, settings, warnings);
        warnings.addAll(0, shot.coloring().warnings());
        warnings.addAll(0, shot.scene().warnings());
        return new Picture(image, warnings);
      } finally {
        gpu.endFrame();
      }
    } catch (GlException e) {
      throw new RelievoException(String.valueOf(e.getMessage()), e);
    }
  }

  /** Drivers compile a shader when it first draws, so the effects run once on a few pixels. */
  private Gpu warmUp(Settings settings) {
    if (opened == null) {
      opened = new Gpu(GlContext.offscreen());
      Effects.of(settings, null)
          .apply(opened, GBuffer.empty(opened, new Lens(8, 8, 4, 4, 1, true, 1)), 0);
    }
    return opened;
  }

  private static Image draw(Gpu gpu, Shot shot, Settings settings, List<String> warnings) {
    Size size = settings.get(Table.SIZE);
    double scale = settings.get(Table.SCALE);
    Lens picture =
        shot.camera().lens(pixels(size.width(), scale), pixels(size.height(), scale), scale);
    DeferredLighting lighting = Geometry.lighting(shot, settings);
    Effects effects = Effects.of(settings, lighting);
    // Drawn wider and then cropped, so that effects see past the edges. A multiple of 8 keeps
    // their coarse cells in the same places whatever the margin.
    int margin = pixels((effects.reach() + 7) / 8 * 8, scale);
    Lens drawn = picture.widened(margin);
    boolean antialias =
        settings
            .get(Table.ANTIALIAS)
            .orElse(shot.scene().hasMeshes() && scale < 2 && longestSide(drawn) <= 4096);
    Lens lens = antialias ? drawn.refined(2) : drawn;

    GBuffer scene = Geometry.draw(gpu, shot, lens, settings, lighting);
    Texture color = effects.apply(gpu, scene, antialias ? 2 * margin : margin);
    if (antialias) {
      color = Halving.apply(gpu, color);
    }
    List<Sprite> sprites = Overlays.of(shot, picture, settings, warnings);
    OverlayPass.draw(gpu, sprites, color, scene.depth(), margin);
    byte[] rgba = gpu.read(color, margin, margin, picture.width(), picture.height());
    if (settings.get(Table.BACKGROUND) == 0) {
      unpremultiply(rgba);
    }
    return new Image(picture.width(), picture.height(), rgba);
  }

  private static int pixels(int logical, double scale) {
    return (int) Math.max(Math.min(1, logical), Math.round(logical * scale));
  }

  private static int longestSide(Lens lens) {
    return Math.max(lens.width(), lens.height());
  }

  private static void unpremultiply(byte[] rgba) {
    for (int at = 0; at < rgba.length; at += 4) {
      int alpha = rgba[at + 3] & 0xff;
      for (int i = at; alpha > 0 && alpha < 255 && i < at + 3; i++) {
        rgba[i] = (byte) Math.min(255, ((rgba[i] & 0xff) * 255 + alpha / 2) / alpha);
      }
    }
  }

  @Override
  public void close() {
    if (opened != null) {
      opened.close();
      opened = null;
    }
  }
}
