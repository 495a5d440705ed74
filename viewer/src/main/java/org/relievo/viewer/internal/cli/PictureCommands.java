package org.relievo.viewer.internal.cli;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.relievo.io.internal.util.OverwriteGuard;
import org.relievo.viewer.internal.render.output.PictureFile;
import org.relievo.viewer.internal.render.output.Renderer;
import org.relievo.viewer.internal.viewfile.View;
import org.relievo.viewer.internal.viewfile.ViewFile;

/** Renders a view's picture into a file, which appears whole or not at all. */
final class PictureCommands {
  private PictureCommands() {}

  static void run(View view, Path path, Invocation invocation) {
    OverwriteGuard.requireNotAnInput(
        Stream.concat(view.files().stream(), Stream.ofNullable(invocation.viewFile())).toList(),
        path);
    try (PictureFile file =
            PictureFile.create(path, view.settings(), ViewFile.carriedBy(path, view));
        OpenSources sources = new OpenSources(view);
        Renderer renderer = new Renderer()) {
      invocation.warn(renderer.render(sources, file.settings(), file, invocation.console()));
      file.commit();
    }
  }
}
