package org.relievo.viewer.internal.render.output;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Image;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.image.PixelSink;
import org.relievo.io.internal.image.StripAssembler;
import org.relievo.io.internal.util.BackgroundTask;
import org.relievo.io.internal.util.Progress;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.shaders.internal.gl.GlContext;
import org.relievo.shaders.internal.gl.GlException;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.PrintSettings;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.post.EffectChain;
import org.relievo.viewer.internal.scene.Scene;

/**
 * Renders pictures with no display. Memory follows the picture and not the cloud, which is streamed
 * once for its summary and once more to draw it. Use a renderer from one thread only.
 */
public final class Renderer implements AutoCloseable {
  private final Supplier<GlContext> context;
  private @Nullable Gpu opened;

  /** Where a picture goes. */
  public interface PictureDestination {
    /** It may add to the warnings. */
    PixelSink open(RenderTarget target, Scene scene, List<String> warnings);
  }

  public Renderer() {
    this(GlContext::offscreen);
  }

  /** A renderer whose context is opened when it is first needed, on the thread that needs it. */
  public Renderer(Supplier<GlContext> context) {
    this.context = context;
  }

  /** Renders into memory. */
  public RenderResult render(
      Supplier<List<PointSource>> sources, Settings settings, Progress progress) {
    List<Image> whole = new ArrayList<>();
    List<String> warnings =
        render(
            sources,
            settings,
            (target, scene, more) ->
                new StripAssembler(
                    target.viewport().width(), target.viewport().height(), whole::add),
            progress);
    return new RenderResult(whole.get(0), warnings);
  }

  /**
   * Renders sources, which are asked for on another thread while OpenGL starts on this one. Returns
   * the warnings, each of which names its file.
   */
  public List<String> render(
      Supplier<List<PointSource>> sources,
      Settings settings,
      PictureDestination destination,
      Progress progress) {
    try (StatisticsPass statisticsPass = new StatisticsPass(settings, progress);
        BackgroundTask<FrameState> surveying =
            BackgroundTask.start(() -> statisticsPass.shoot(sources.get()))) {
      warmUp(settings);
      return render(surveying.get(), settings, destination, progress);
    } catch (GlException e) {
      throw new RelievoException(String.valueOf(e.getMessage()), e);
    }
  }

  public List<String> render(
      FrameState frame, Settings asked, PictureDestination destination, Progress progress) {
    Settings settings = PrintSettings.applied(asked);
    List<String> warnings = new ArrayList<>();
    for (String doubt : frame.doubts()) {
      warnings.add(frame.scene().name() + ": " + doubt);
    }
    RenderTarget target = RenderTarget.of(frame, settings, warnings);
    PixelSink sink = destination.open(target, frame.scene(), warnings);
    TiledRenderer tiledRenderer = new TiledRenderer(gpu(), frame, target, settings, warnings);
    tiledRenderer.print(
        tiledRenderer.tiles(target.pixels(), settings.get(Options.TILE_SIZE).orElse(0)),
        sink,
        progress);
    sink.finish();
    warnings.addAll(0, frame.colors().warnings());
    warnings.addAll(0, frame.scene().warnings());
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
      EffectChain.of(settings, null)
          .apply(gpu, GBuffer.empty(gpu, new Viewport(8, 8, 4, 4, 1, true, 1)), 0);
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
