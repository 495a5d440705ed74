package org.relievo.viewer.internal.render.output;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.image.ImageFormat;
import org.relievo.io.internal.image.SidecarFiles;
import org.relievo.io.internal.image.StripAssembler;
import org.relievo.io.internal.image.VideoEncoder;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.util.OutputFile;
import org.relievo.io.internal.util.Progress;
import org.relievo.io.internal.util.UsageException;
import org.relievo.processing.internal.scene.PointStream;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.PictureSize;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.FileFrameLoader.LoadedFrame;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.camera.Camera;
import org.relievo.viewer.internal.render.raster.FrameEffects;
import org.relievo.viewer.internal.render.raster.GBufferLayout;

/** Writes an animation as an MP4 or as numbered pictures, which appear together or not at all. */
public final class AnimationWriter implements AutoCloseable {
  /** Enough for 100,000 frames of 4K. */
  private static final double MAX_PIXELS = 1e12;

  /** The longest side that ffmpeg's H.264 encoder takes. */
  private static final int MAX_MOVIE_SIDE = 16_384;

  private final Path path;
  private final int frames;
  private final Settings settings;
  private final List<PictureFile> pictures = new ArrayList<>();
  private @Nullable OutputFile movie;
  private @Nullable VideoEncoder encoder;

  /** Starts the output. Every frame's name is checked at once. */
  public AnimationWriter(Path path, int frames, int rate, Settings settings) {
    this.path = path;
    this.frames = frames;
    this.settings = settings;
    PictureSize size = settings.get(Options.SIZE);
    double scale = settings.get(Options.SCALE);
    int width = GBufferLayout.pixels(size.width(), scale);
    int height = GBufferLayout.pixels(size.height(), scale);
    if ((double) width * height * frames > MAX_PIXELS) {
      throw new UsageException(
          path
              + ": is over the limit of 1,000 billion pixels in all frames; choose fewer --frames, or a smaller --size or --scale");
    }
    if (ImageFormat.of(path) != null) {
      IntStream.range(0, frames).mapToObj(this::pathOf).forEach(SidecarFiles::planWithRaster);
      pictures.add(PictureFile.create(pathOf(0), settings, null));
      return;
    }
    if (!InputFile.extensionOf(path).equals("mp4") || settings.get(Options.BACKGROUND) == 0) {
      throw new UsageException(
          path
              + ": end the name in .mp4, or in .png, .jpg or .tif for frames; an MP4 cannot be transparent");
    }

    if (Math.max(width, height) > MAX_MOVIE_SIDE) {
      throw new UsageException(
          path
              + ": is over the limit of 16,384 pixels a side for an MP4; choose a smaller --size or --scale");
    }
    movie = OutputFile.create(path);
    try {
      encoder = new VideoEncoder(movie, width, height, rate);
    } catch (RelievoException e) {
      movie.close();
      throw e;
    }
  }

  private Path pathOf(int frame) {
    String name = String.valueOf(path.getFileName());
    int dot = name.lastIndexOf('.');
    String number = String.format(Locale.ROOT, frames < 10_000 ? "-%04d" : "-%06d", frame + 1);
    return path.resolveSibling(name.substring(0, dot) + number + name.substring(dot));
  }

  /** Draws every frame, and returns the warnings. */
  public List<String> write(
      Renderer renderer, LoadedFrame start, IntFunction<Camera> cameras, Progress progress) {
    Set<String> warnings = new LinkedHashSet<>();
    VideoEncoder video = encoder;
    double[] gains = detailGains(renderer, start, cameras, progress);
    for (int frame = 0; frame < frames; frame++) {
      int done = frame;
      Progress counted = (step, part, parts) -> progress.report("Drawing", done, frames);
      FrameState state =
          FrameEffects.withDetailGain(start.frame().withCamera(cameras.apply(frame)), gains[frame]);
      PointStream points = Renderer.pointsToDraw(start, state).culledBy(box -> true, counted);
      if (video != null) {
        Renderer.PictureDestination strips =
            (target, scene, more) -> new StripAssembler(target.viewport().width(), 0, video::add);
        warnings.addAll(renderer.render(state, points, strips, counted));
        continue;
      }
      if (frame > 0) {
        pictures.add(PictureFile.create(pathOf(frame), settings, null));
      }
      warnings.addAll(renderer.render(state, points, pictures.get(frame), counted));
      pictures.get(frame).syncAndClose();
    }
    if (video != null) {
      video.finish();
    }
    return List.copyOf(warnings);
  }

  /**
   * Each frame's automatic gain for eye-dome lighting. So that it cannot flicker, it is measured
   * only at the start and whenever the zoom has doubled or halved, and is interpolated between.
   */
  private double[] detailGains(
      Renderer renderer, LoadedFrame start, IntFunction<Camera> cameras, Progress progress) {
    double[] gains = new double[frames];
    if (!FrameEffects.needsDetailGain(start.frame())) {
      return gains;
    }

    RenderDevice device = renderer.deviceFor(start.frame());
    int last = 0;
    double lastZoom = 0;
    for (int frame = 0; frame < frames; frame++) {
      FrameState state = start.frame().withCamera(cameras.apply(frame));
      double zoom = GBufferLayout.viewport(state, 1).pixelsPerUnit(state.camera().targetDepth());
      gains[frame] = gains[last];
      if (frame == 0 || zoom > 2 * lastZoom || zoom < lastZoom / 2) {
        PointStream points =
            Renderer.pointsToDraw(start, state)
                .culledBy(
                    box -> true, (step, part, parts) -> progress.report("Drawing", 0, frames));
        RenderTarget target = RenderTarget.of(state, points, new ArrayList<>());
        gains[frame] =
            new DetailGain(state.withCamera(target.camera()), target.viewport())
                .measure(device, points, null);
        device.endFrame();
        for (int between = last + 1; between < frame; between++) {
          gains[between] += (gains[frame] - gains[last]) * (between - last) / (frame - last);
        }
        last = frame;
        lastZoom = zoom;
      }
    }
    return gains;
  }

  public void commit() {
    pictures.forEach(PictureFile::commit);
    if (movie != null) {
      movie.commit();
    }
  }

  @Override
  public void close() {
    pictures.forEach(PictureFile::close);
    if (encoder != null && movie != null) {
      encoder.close();
      movie.close();
    }
  }
}
