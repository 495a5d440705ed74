package org.relievo.viewer;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.relievo.io.Image;
import org.relievo.io.PointSource;
import org.relievo.io.internal.crs.CrsUnifier;
import org.relievo.io.internal.util.Progress;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.output.PictureFile;
import org.relievo.viewer.internal.render.output.RenderResult;
import org.relievo.viewer.internal.render.output.Renderer;

/**
 * A picture of some sources, as {@code relievo render} draws it. It is immutable, and leaves the
 * sources open. It needs OpenGL 4.1 but no display; on macOS, draw from the first thread.
 *
 * <p>Failures are {@link org.relievo.io.RelievoException}s.
 */
public final class Render {
  private final List<PointSource> sources;
  private final Settings settings;
  private final Consumer<String> listener;

  private Render(List<PointSource> sources, Settings settings, Consumer<String> listener) {
    this.sources = sources;
    this.settings = settings;
    this.listener = listener;
  }

  /** The sources as one scene, with the default settings. */
  public static Render of(PointSource first, PointSource... more) {
    return new Render(
        Stream.concat(Stream.of(first), Stream.of(more)).toList(),
        Settings.defaults(),
        warning -> System.getLogger("org.relievo").log(System.Logger.Level.WARNING, warning));
  }

  /** With a setting by its flag's name and value, such as "look" and "raking". Later ones win. */
  public Render with(String setting, String value) {
    return new Render(sources, settings.with(setting, value), listener);
  }

  /** With another listener for warnings, which otherwise go to the system's logger. */
  public Render onWarning(Consumer<String> other) {
    return new Render(sources, settings, other);
  }

  /** Draws it in memory. */
  public Image toImage() {
    try (Renderer renderer = new Renderer()) {
      RenderResult picture = renderer.render(this::aligned, settings, Progress.NONE);
      picture.warnings().forEach(listener);
      return picture.image();
    }
  }

  /** Draws it into a PNG, JPEG or TIFF of any size, which appears whole or not at all. */
  public void writeTo(Path path) {
    try (PictureFile file = PictureFile.create(path, settings, null);
        Renderer renderer = new Renderer()) {
      renderer.render(this::aligned, file.settings(), file, Progress.NONE).forEach(listener);
      file.commit();
    }
  }

  private List<PointSource> aligned() {
    return CrsUnifier.unify(sources, settings.get(Options.CRS).orElse(null));
  }
}
