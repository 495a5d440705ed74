package org.relievo.viewer.internal.cli;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.relievo.viewer.internal.render.PictureFile;
import org.relievo.viewer.internal.render.Renderer;
import org.relievo.viewer.internal.view.Overwrites;
import org.relievo.viewer.internal.view.View;
import org.relievo.viewer.internal.view.ViewFile;

/** Renders a view's picture into a file, which appears whole or not at all. */
final class PictureJob {
  private PictureJob() {}

  static void run(View view, Path path, Call call) {
    Overwrites.refuse(
        Stream.concat(view.files().stream(), Stream.ofNullable(call.viewFile())).toList(), path);
    try (PictureFile file =
            PictureFile.create(path, view.settings(), ViewFile.carriedBy(path, view));
        OpenSources sources = new OpenSources(view);
        Renderer renderer = new Renderer()) {
      call.warn(renderer.render(sources, file.settings(), file, call.console()));
      file.commit();
    }
  }
}
