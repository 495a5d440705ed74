package org.relievo.io.internal.image;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Image;
import org.relievo.io.internal.InputFile;
import org.relievo.io.internal.OutputFile;
import org.relievo.io.internal.Workers;

/** The formats that pictures are written in. */
public enum PictureFormat {
  PNG,
  JPEG;

  /** The format that a file's name asks for, or null if it names none. */
  public static @Nullable PictureFormat of(Path path) {
    return switch (InputFile.extensionOf(path)) {
      case "png" -> PNG;
      case "jpg", "jpeg" -> JPEG;
      default -> null;
    };
  }

  public boolean holdsAlpha() {
    return this == PNG;
  }

  /** Writes the whole picture; the caller commits the file. */
  public void write(Image image, boolean alpha, OutputFile out, Workers workers) {
    if (this == JPEG) {
      JpegEncoder.write(image, out);
      return;
    }
    PngEncoder encoder = new PngEncoder(out, image.width(), image.height(), alpha, workers);
    encoder.write(image);
    encoder.finish();
  }
}
