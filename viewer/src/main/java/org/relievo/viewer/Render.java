package org.relievo.viewer;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.relievo.io.Image;
import org.relievo.io.PointSource;
import org.relievo.io.internal.format.InputPlacement;
import org.relievo.io.internal.source.SourceFiles;
import org.relievo.io.internal.util.OverwriteGuard;
import org.relievo.io.internal.util.Progress;
import org.relievo.viewer.internal.options.AutomaticUp;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.output.PictureFile;
import org.relievo.viewer.internal.render.output.RenderResult;
import org.relievo.viewer.internal.render.output.Renderer;
import org.relievo.viewer.internal.viewfile.View;

/**
 * Renders point clouds and meshes, as {@code relievo render} does. An instance is immutable, and
 * never closes its sources. Rendering needs no display. Meshes, contours and looks other than the
 * default and plain need OpenGL 4.1. On macOS, render on the first thread.
 *
 * <p>Every method reports failure with an unchecked {@link org.relievo.io.RelievoException}.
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

  /**
   * Starts a render of one or more sources as one scene.
   *
   * @param first a source, which must stay open until rendering is done
   * @param more any further sources
   * @return a render with the default settings
   */
  public static Render of(PointSource first, PointSource... more) {
    return new Render(
        Stream.concat(Stream.of(first), Stream.of(more)).toList(),
        Settings.defaults(),
        warning -> System.getLogger("org.relievo").log(System.Logger.Level.WARNING, warning));
  }

  /**
   * Changes a setting, as its command-line flag would. Later calls override earlier ones.
   *
   * @param setting the flag's name without hyphens in front, such as {@code "look"}
   * @param value the value as the flag takes it, such as {@code "raking"}
   * @return a copy with the setting changed
   */
  public Render with(String setting, String value) {
    return new Render(sources, settings.with(setting, value), listener);
  }

  /**
   * Redirects warnings, which by default go to the system logger {@code org.relievo}.
   *
   * @param newListener receives each warning after a picture is drawn
   * @return a copy that uses the listener
   */
  public Render onWarning(Consumer<String> newListener) {
    return new Render(sources, settings, newListener);
  }

  /**
   * Renders the picture in memory.
   *
   * @return the picture
   */
  public Image toImage() {
    try (Renderer renderer = new Renderer()) {
      RenderResult picture = renderer.render(this::sourcesInOneCrs, settings, Progress.NONE);
      picture.warnings().forEach(listener);
      return picture.image();
    }
  }

  /**
   * Renders a picture of any size into a file. After a failure, any existing file is unchanged. A
   * file that the sources or the settings were read from, such as a texture, is never replaced.
   *
   * @param path the file, whose extension selects PNG, JPEG or TIFF
   */
  public void writeTo(Path path) {
    List<Path> inputs = new ArrayList<>(SourceFiles.of(sources));
    inputs.addAll(View.filesOf(settings));
    OverwriteGuard.run(inputs, () -> write(path));
  }

  private void write(Path path) {
    try (PictureFile file = PictureFile.create(path, settings, null);
        Renderer renderer = new Renderer()) {
      renderer
          .render(this::sourcesInOneCrs, file.settings(), file, Progress.NONE)
          .forEach(listener);
      file.commit();
    }
  }

  private List<PointSource> sourcesInOneCrs() {
    List<PointSource> unified = InputPlacement.unify(sources, settings.orNull(Options.CRS));
    if (AutomaticUp.choosesY(settings, unified) && AutomaticUp.isGuess(unified)) {
      System.getLogger("org.relievo")
          .log(System.Logger.Level.INFO, AutomaticUp.note(unified.get(0).name()));
    }
    return unified;
  }
}
