package org.relievo.io.internal.image;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Image;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.InputFile;
import org.relievo.io.internal.OutputFile;
import org.relievo.io.internal.Workers;
import org.relievo.io.internal.geo.Georeference;
import org.relievo.io.internal.pixel.Bands;
import org.relievo.io.internal.pixel.PixelSink;
import org.relievo.io.internal.pixel.PixelType;
import org.relievo.io.internal.pixel.Rect;

/** The formats that pictures are written in. */
public enum PictureFormat {
  PNG,
  JPEG,
  TIFF;

  /** A JPEG is encoded in one piece, which takes eight bytes a pixel. */
  private static final long MOST_JPEG_PIXELS = 150_000_000;

  private static final int LONGEST_JPEG_SIDE = 65_535;

  /**
   * What a file says about its picture.
   *
   * @param dpi 0 if there is none
   * @param place null unless it is a map
   * @param view JSON, which only a PNG carries; or null
   */
  public record Header(
      int width,
      int height,
      boolean alpha,
      double dpi,
      @Nullable Georeference place,
      @Nullable String view) {}

  /** The format that a file's name asks for, or null if it names none. */
  public static @Nullable PictureFormat of(Path path) {
    return switch (InputFile.extensionOf(path)) {
      case "png" -> PNG;
      case "jpg", "jpeg" -> JPEG;
      case "tif", "tiff" -> TIFF;
      default -> null;
    };
  }

  public boolean holdsAlpha() {
    return this != JPEG;
  }

  /** Writes a whole picture; the caller commits the file. */
  public void write(Image image, boolean alpha, OutputFile out, Workers workers) {
    PixelSink sink =
        start(new Header(image.width(), image.height(), alpha, 0, null, null), out, workers);
    sink.write(new Rect(0, 0, image.width(), image.height()), image.rgba());
    sink.finish();
  }

  /** Starts a picture of four bytes a pixel. */
  public PixelSink start(Header header, OutputFile out, Workers workers) {
    if (this == TIFF) {
      PixelType type = header.alpha ? PixelType.RGBA : PixelType.RGB;
      return new TiffWriter(
          out,
          new Rect(0, 0, header.width, header.height),
          type,
          header.dpi,
          header.place,
          workers);
    }
    if (this == PNG) {
      return new PngEncoder(out, header, workers);
    }
    if ((long) header.width * header.height > MOST_JPEG_PIXELS
        || Math.max(header.width, header.height) > LONGEST_JPEG_SIDE) {
      throw new RelievoException(
          out.path()
              + ": "
              + header.width
              + " x "
              + header.height
              + " pixels are too many for a JPEG; write a .png or a .tif");
    }
    return new Bands(
        header.width, header.height, whole -> JpegEncoder.write(whole, header.dpi, out));
  }
}
