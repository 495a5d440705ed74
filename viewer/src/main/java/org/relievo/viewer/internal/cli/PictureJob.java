package org.relievo.viewer.internal.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.relievo.io.PointSource;
import org.relievo.io.internal.OutputFile;
import org.relievo.io.internal.image.PictureFormat;
import org.relievo.viewer.internal.render.Machine;
import org.relievo.viewer.internal.render.Picture;
import org.relievo.viewer.internal.render.Renderer;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;
import org.relievo.viewer.internal.settings.UsageException;
import org.relievo.viewer.internal.view.Overwrites;

/** Renders one picture into a file, which appears whole or not at all. */
final class PictureJob {
  private PictureJob() {}

  static void run(Supplier<List<PointSource>> sources, Settings settings, Path path, Call call) {
    PictureFormat format = PictureFormat.of(path);
    if (format == null) {
      throw new UsageException(path + ": not a picture format; end the name in .png or .jpg");
    }
    boolean transparent = settings.get(Table.BACKGROUND) == 0;
    if (transparent && !format.holdsAlpha()) {
      throw new UsageException(path + ": a JPEG cannot be transparent; end the name in .png");
    }
    try (OutputFile out = OutputFile.create(path);
        Renderer renderer = new Renderer()) {
      Picture picture = renderer.render(sources, settings, call.console());
      call.warn(picture.warnings());
      format.write(picture.image(), transparent, out, Machine.workers(settings));
      out.commit();
    }
  }

  static void refuseToOverwrite(List<Path> inputs, Path output) {
    Overwrites.refuse(inputs, output);
  }
}
