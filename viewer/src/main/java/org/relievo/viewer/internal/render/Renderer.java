package org.relievo.viewer.internal.render;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Image;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.Background;
import org.relievo.io.internal.pixel.Bands;
import org.relievo.io.internal.pixel.PixelSink;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.Lens;
import org.relievo.shaders.internal.gl.GlContext;
import org.relievo.shaders.internal.gl.GlException;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.viewer.internal.raster.Shot;
import org.relievo.viewer.internal.scene.Progress;
import org.relievo.viewer.internal.scene.Scene;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;

/**
 * Renders pictures with no display. Memory follows the picture and not the cloud, which is streamed
 * once for its summary and once more to draw it. Use a renderer from one thread only.
 */
public final class Renderer implements AutoCloseable {
  private final Supplier<GlContext> context;
  private @Nullable Gpu opened;

  /** Where a picture goes. */
  public interface Destination {
    /** It may add to the warnings. */
    PixelSink open(Plate plate, Scene scene, List<String> warnings);
  }

  public Renderer() {
    this(GlContext::offscreen);
  }

  /** A renderer whose context is opened when it is first needed, on the thread that needs it. */
  public Renderer(Supplier<GlContext> context) {
    this.context = context;
  }

  /** Renders into memory. */
  public Picture render(Supplier<List<PointSource>> sources, Settings settings, Progress progress) {
    List<Image> whole = new ArrayList<>();
    List<String> warnings =
        render(
            sources,
            settings,
            (plate, scene, more) ->
                new Bands(plate.lens().width(), plate.lens().height(), whole::add),
            progress);
    return new Picture(whole.get(0), warnings);
  }

  /**
   * Renders sources, which are asked for on another thread while OpenGL starts on this one. Returns
   * the warnings, each of which names its file.
   */
  public List<String> render(
      Supplier<List<PointSource>> sources,
      Settings settings,
      Destination destination,
      Progress progress) {
    try (Survey survey = new Survey(settings, progress);
        Background<Shot> surveying = Background.start(() -> survey.shoot(sources.get()))) {
      warmUp(settings);
      return render(surveying.get(), settings, destination, progress);
    } catch (GlException e) {
      throw new RelievoException(String.valueOf(e.getMessage()), e);
    }
  }

  public List<String> render(
      Shot shot, Settings asked, Destination destination, Progress progress) {
    Settings settings = Paper.applied(asked);
    List<String> warnings = new ArrayList<>();
    for (String doubt : shot.doubts()) {
      warnings.add(shot.scene().name() + ": " + doubt);
    }
    Plate plate = Plate.of(shot, settings, warnings);
    PixelSink sink = destination.open(plate, shot.scene(), warnings);
    Press press = new Press(gpu(), shot, plate, settings, warnings);
    press.print(
        press.tiles(plate.pixels(), settings.get(Table.TILE_SIZE).orElse(0)), sink, progress);
    sink.finish();
    warnings.addAll(0, shot.coloring().warnings());
    warnings.addAll(0, shot.scene().warnings());
    return warnings;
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

  @Override
  public void close() {
    if (opened != null) {
      opened.close();
      opened = null;
    }
  }
}
