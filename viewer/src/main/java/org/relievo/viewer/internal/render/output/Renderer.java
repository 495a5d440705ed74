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
import org.relievo.processing.internal.scene.PointStream;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.shaders.internal.gl.GlContext;
import org.relievo.shaders.internal.gl.GlException;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.GpuProbe;
import org.relievo.viewer.internal.options.Choices.RasterizerChoice;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.CopcDetail;
import org.relievo.viewer.internal.render.FileFrameLoader;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.RenderDiagnostics;
import org.relievo.viewer.internal.render.RenderSettings;
import org.relievo.viewer.internal.render.overlay.OverlayPass;
import org.relievo.viewer.internal.render.raster.GBufferLayout;

/**
 * Renders pictures with no display: the back end of {@code render}, of exports and of the window's
 * stills. Its memory depends on the picture and not on the cloud, which is streamed once for its
 * statistics and once more to draw it. Use a renderer from one thread only.
 */
public final class Renderer implements AutoCloseable {
  private final Supplier<GlContext> context;
  private final boolean mayHaveGpu;
  private final CpuDevice cpu = new CpuDevice();
  private @Nullable GlDevice opened;

  /** Why OpenGL did not start, which is kept so that each frame does not try again. */
  private @Nullable GlException failure;

  /** Receives a rendered picture. */
  public interface PictureDestination {
    /** Opens the sink for the picture's pixels. It may add to the warnings. */
    PixelSink open(RenderTarget target, Scene scene, List<String> warnings);
  }

  public Renderer() {
    this(GlContext::offscreen);
  }

  /** A renderer whose context is opened when it is first needed, on the thread that needs it. */
  public Renderer(Supplier<GlContext> context) {
    this(context, GpuProbe.mayHaveGpu());
  }

  Renderer(Supplier<GlContext> context, boolean mayHaveGpu) {
    this.context = context;
    this.mayHaveGpu = mayHaveGpu;
  }

  /** Renders into memory. */
  public RenderResult render(
      Supplier<List<PointSource>> sources, Settings settings, Progress progress) {
    List<Image> whole = new ArrayList<>();
    PictureDestination memory =
        (target, scene, more) ->
            new StripAssembler(target.viewport().width(), target.viewport().height(), whole::add);
    List<String> warnings = render(sources, RenderSettings.forOutput(settings), memory, progress);
    return new RenderResult(whole.get(0), warnings);
  }

  /**
   * Renders sources, which are opened and read on other threads while this one warms up.
   *
   * @return the warnings, each of which names its file
   */
  public List<String> render(
      Supplier<List<PointSource>> sources,
      RenderSettings settings,
      PictureDestination destination,
      Progress progress) {
    try (FileFrameLoader loader = new FileFrameLoader(settings, progress);
        BackgroundTask<List<PointSource>> opening = BackgroundTask.start(sources);
        BackgroundTask<FileFrameLoader.LoadedFrame> preparing =
            BackgroundTask.start(() -> loader.loadForOnePicture(opening.get()))) {
      warmUp(settings);
      FrameState frame = preparing.get().frame();
      return render(frame, pointsToDraw(preparing.get(), frame), destination, progress);
    } catch (GlException e) {
      throw new RelievoException(String.valueOf(e.getMessage()), e);
    }
  }

  /** The points that a frame needs, of those that were loaded for it or for another camera. */
  public static PointStream pointsToDraw(FileFrameLoader.LoadedFrame loaded, FrameState frame) {
    CopcDetail detail = loaded.detail();
    if (detail == null) {
      return loaded.points();
    }
    GBufferLayout layout = GBufferLayout.of(frame);
    int margin = TiledRenderer.reach(frame, layout);
    return loaded.points().restrictedTo(detail.forPicture(frame, layout.picture(), margin));
  }

  /** Renders a frame from a stream of its points, and returns the warnings. */
  public List<String> render(
      FrameState frame, PointStream points, PictureDestination destination, Progress progress) {
    List<String> warnings = new ArrayList<>(RenderDiagnostics.about(frame));
    RenderTarget target = RenderTarget.of(frame, points, warnings);
    RenderDevice device = deviceFor(frame);
    PixelSink sink = destination.open(target, frame.scene(), warnings);
    TiledRenderer renderer = new TiledRenderer(device, frame, points, target, warnings);
    renderer.draw(
        renderer.tiles(target.pixels(), frame.settings().machine().tileSize()), sink, progress);
    sink.finish();
    warnings.addAll(0, frame.colors().warnings());
    warnings.addAll(0, frame.scene().warnings());
    return warnings;
  }

  /**
   * The device for a frame. Java threads make what they can, unless the settings ask for OpenGL or
   * there may be a GPU.
   *
   * @throws GlException if the frame needs OpenGL and there is none
   */
  public RenderDevice deviceFor(FrameState frame) {
    return deviceFor(frame.settings());
  }

  private RenderDevice deviceFor(RenderSettings settings) {
    List<String> needs = CpuDevice.unsupportedFlags(settings);
    RasterizerChoice choice = settings.machine().rasterizer();
    if (choice == RasterizerChoice.GL) {
      needs.add("--rasterizer gl");
    }

    if (needs.isEmpty() && (choice == RasterizerChoice.CPU || !mayHaveGpu)) {
      return cpu;
    }
    try {
      return openGl();
    } catch (GlException e) {
      if (needs.isEmpty()) {
        return cpu;
      }
      throw new GlException(
          "OpenGL is needed for "
              + String.join(" and ", needs)
              + ", though not for the default look; "
              + e.getMessage(),
          e);
    }
  }

  private GlDevice openGl() {
    if (failure != null) {
      throw failure;
    }
    if (opened == null) {
      try {
        opened = new GlDevice(new Gpu(context.get()));
      } catch (GlException e) {
        failure = e;
        throw e;
      }
    }
    return opened;
  }

  public Gpu gpu() {
    return openGl().gpu();
  }

  /**
   * Starts OpenGL if the picture will use it, and otherwise loads the font. Drivers compile a
   * shader when it first draws, so the effects run once on a few pixels.
   */
  private void warmUp(RenderSettings settings) {
    if (opened != null) {
      return;
    }
    if (deviceFor(settings) instanceof CpuDevice) {
      OverlayPass.warmUp(settings);
      return;
    }
    Gpu gpu = gpu();
    settings.effects().apply(gpu, GBuffer.empty(gpu, new Viewport(8, 8, 4, 4, 1, true, 1)), 0);
  }

  @Override
  public void close() {
    if (opened != null) {
      opened.gpu().close();
      opened = null;
    }
  }
}
