package org.relievo.viewer.internal.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.relievo.io.PointSource;
import org.relievo.viewer.internal.render.Picture;
import org.relievo.viewer.internal.render.PictureFile;
import org.relievo.viewer.internal.render.Renderer;
import org.relievo.viewer.internal.settings.Settings;

/** Renders one picture into a file, which appears whole or not at all. */
final class PictureJob {
  private PictureJob() {}

  static void run(Supplier<List<PointSource>> sources, Settings settings, Path path, Call call) {
    try (PictureFile file = PictureFile.create(path, settings);
        Renderer renderer = new Renderer()) {
      Picture picture = renderer.render(sources, settings, call.console());
      call.warn(picture.warnings());
      file.write(picture.image());
    }
  }
}
