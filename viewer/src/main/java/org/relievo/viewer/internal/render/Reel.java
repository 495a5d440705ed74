package org.relievo.viewer.internal.render;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.InputFile;
import org.relievo.io.internal.OutputFile;
import org.relievo.io.internal.image.PictureFormat;
import org.relievo.io.internal.image.VideoEncoder;
import org.relievo.io.internal.pixel.Bands;
import org.relievo.viewer.internal.camera.Camera;
import org.relievo.viewer.internal.raster.Shot;
import org.relievo.viewer.internal.scene.Progress;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Size;
import org.relievo.viewer.internal.settings.Table;
import org.relievo.viewer.internal.settings.UsageException;

/**
 * The frames of an animation, as an MP4 or as numbered pictures. They appear together or not at
 * all.
 */
public final class Reel implements AutoCloseable {
  private final Path path;
  private final int frames;
  private final Settings settings;
  private final List<PictureFile> stills = new ArrayList<>();
  private @Nullable OutputFile movie;
  private @Nullable VideoEncoder encoder;

  /** Starts the output. The guard is shown each path, and may refuse it. */
  public Reel(Path path, int frames, int rate, Settings settings, Consumer<Path> guard) {
    this.path = path;
    this.frames = frames;
    this.settings = settings;
    if (PictureFormat.of(path) != null) {
      IntStream.range(0, frames).mapToObj(this::pathOf).forEach(guard);
      stills.add(PictureFile.create(pathOf(0), settings, null));
      return;
    }
    if (!InputFile.extensionOf(path).equals("mp4") || settings.get(Table.BACKGROUND) == 0) {
      throw new UsageException(
          path
              + ": end the name in .mp4, or in .png, .jpg or .tif for frames; an MP4 cannot be transparent");
    }
    guard.accept(path);
    Size size = settings.get(Table.SIZE);
    double scale = settings.get(Table.SCALE);
    movie = OutputFile.create(path);
    try {
      encoder =
          new VideoEncoder(
              movie,
              Framing.pixels(size.width(), scale),
              Framing.pixels(size.height(), scale),
              rate);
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
  public List<String> shoot(
      Renderer renderer, Shot shot, IntFunction<Camera> cameras, Progress progress) {
    Set<String> warnings = new LinkedHashSet<>();
    VideoEncoder video = encoder;
    for (int frame = 0; frame < frames; frame++) {
      int done = frame;
      Progress counted = (step, part, parts) -> progress.report("Drawing", done, frames);
      Shot seen =
          shot.through(cameras.apply(frame)).fedBy(shot.feed().within(box -> true, counted));
      if (video != null) {
        warnings.addAll(
            renderer.render(
                seen,
                settings,
                (plate, scene, more) -> new Bands(plate.lens().width(), 0, video::add),
                counted));
        continue;
      }
      if (frame > 0) {
        stills.add(PictureFile.create(pathOf(frame), settings, null));
      }
      warnings.addAll(renderer.render(seen, settings, stills.get(frame), counted));
      stills.get(frame).seal();
    }
    if (video != null) {
      video.finish();
    }
    return List.copyOf(warnings);
  }

  public void commit() {
    stills.forEach(PictureFile::commit);
    if (movie != null) {
      movie.commit();
    }
  }

  @Override
  public void close() {
    stills.forEach(PictureFile::close);
    if (encoder != null && movie != null) {
      encoder.close();
      movie.close();
    }
  }
}
