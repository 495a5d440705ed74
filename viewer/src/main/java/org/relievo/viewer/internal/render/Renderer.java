package org.relievo.viewer.internal.render;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Image;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.Background;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.Lens;
import org.relievo.shaders.internal.gl.GlContext;
import org.relievo.shaders.internal.gl.GlException;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.viewer.internal.raster.Shot;
import org.relievo.viewer.internal.scene.Progress;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;

/**
 * Renders pictures with no display. Memory follows the picture and not the cloud, which is streamed
 * once for its summary and once more to draw it. Use a renderer from one thread only.
 */
public final class Renderer implements AutoCloseable {
  private final Supplier<GlContext> context;
  private @Nullable Gpu opened;

  public Renderer() {
    this(GlContext::offscreen);
  }

  /** A renderer whose context is opened when it is first needed, on the thread that needs it. */
  public Renderer(Supplier<GlContext> context) {
    this.context = context;
  }

  /** Renders sources, which are asked for on another thread while OpenGL starts on this one. */
  public Picture render(Supplier<List<PointSource>> sources, Settings settings, Progress progress) {
    try (Survey survey = new Survey(settings, progress);
        Background<Shot> surveying = Background.start(() -> survey.shoot(sources.get()))) {
      warmUp(settings);
      return render(surveying.get(), settings);
    } catch (GlException e) {
      throw new RelievoException(String.valueOf(e.getMessage()), e);
    }
  }

  public Picture render(Shot shot, Settings settings) {
    List<String> warnings = new ArrayList<>();
    for (String doubt : shot.doubts()) {
      warnings.add(shot.scene().name() + ": " + doubt);
    }
    Gpu gpu = gpu();
    try {
      Image image = Negative.expose(gpu, shot, settings).develop(gpu, shot, settings, warnings);
      if (settings.get(Table.BACKGROUND) == 0) {
        unpremultiply(image.rgba());
      }
      warnings.addAll(0, shot.coloring().warnings());
      warnings.addAll(0, shot.scene().warnings());
      return new Picture(image, warnings);
    } finally {
      gpu.endFrame();
    }
  }

  public Gpu gpu() {
    if (opened == null) {
      opened = new Gpu(context.get());
    }
    return opened;
  }

  /** Drivers compile a shader when it first draws, so the effects run once on a few pixels. */
  private void warmUp(Settings settings) {
    if (opened == null) {
      Gpu gpu = gpu();
      Effects.of(settings, null)
          .apply(gpu, GBuffer.empty(gpu, new Lens(8, 8, 4, 4, 1, true, 1)), 0);
    }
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
