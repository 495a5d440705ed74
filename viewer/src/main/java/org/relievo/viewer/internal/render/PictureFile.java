package org.relievo.viewer.internal.render;

import java.nio.file.Path;
import org.relievo.io.Image;
import org.relievo.io.internal.OutputFile;
import org.relievo.io.internal.image.PictureFormat;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;
import org.relievo.viewer.internal.settings.UsageException;

/** A picture's file, which is checked before the work begins, and appears whole or not at all. */
public final class PictureFile implements AutoCloseable {
  private final PictureFormat format;
  private final OutputFile out;
  private final Settings settings;

  private PictureFile(PictureFormat format, OutputFile out, Settings settings) {
    this.format = format;
    this.out = out;
    this.settings = settings;
  }

  public static PictureFile create(Path path, Settings settings) {
    PictureFormat format = PictureFormat.of(path);
    if (format == null) {
      throw new UsageException(path + ": not a picture format; end the name in .png or .jpg");
    }
    if (settings.get(Table.BACKGROUND) == 0 && !format.holdsAlpha()) {
      throw new UsageException(path + ": a JPEG cannot be transparent; end the name in .png");
    }
    return new PictureFile(format, OutputFile.create(path), settings);
  }

  public void write(Image image) {
    format.write(image, settings.get(Table.BACKGROUND) == 0, out, Machine.workers(settings));
    out.commit();
  }

  @Override
  public void close() {
    out.close();
  }
}
