package org.relievo.io.internal.image;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Image;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.util.OutputFile;
import org.relievo.io.internal.util.Workers;

/** The image formats that Relievo writes. */
public enum ImageFormat {
  PNG,
  JPEG,
  TIFF;

  /** A JPEG is encoded in one piece, which takes eight bytes a pixel. */
  private static final long MAX_JPEG_PIXELS = 150_000_000;

  private static final int MAX_JPEG_SIDE = 65_535;

  /**
   * The size and metadata of an image to write.
   *
   * @param dpi 0 if there is none
   * @param georeference null unless it is a map
   * @param viewJson the view to embed, which only PNG supports; or null
   */
  public record ImageMetadata(
      int width,
      int height,
      boolean alpha,
      double dpi,
      @Nullable Georeference georeference,
      @Nullable String viewJson) {}

  /** The format that a file's extension selects, or null if it is no image format. */
  public static @Nullable ImageFormat of(Path path) {
    return switch (InputFile.extensionOf(path)) {
      case "png" -> PNG;
      case "jpg", "jpeg" -> JPEG;
      case "tif", "tiff" -> TIFF;
      default -> null;
    };
  }

  public boolean supportsAlpha() {
    return this != JPEG;
  }

  /** Writes a whole picture; the caller commits the file. */
  public void write(Image image, boolean alpha, OutputFile out, Workers workers) {
    PixelSink sink =
        start(new ImageMetadata(image.width(), image.height(), alpha, 0, null, null), out, workers);
    sink.write(new PixelRect(0, 0, image.width(), image.height()), image.rgba());
    sink.finish();
  }

  /** Starts writing an image, whose pixels will be given as RGBA. */
  public PixelSink start(ImageMetadata metadata, OutputFile out, Workers workers) {
    int width = metadata.width;
    int height = metadata.height;
    if (this == TIFF) {
      PixelType type = metadata.alpha ? PixelType.RGBA : PixelType.RGB;
      PixelRect extent = new PixelRect(0, 0, width, height);
      return new TiffWriter(out, extent, type, metadata.dpi, metadata.georeference, workers);
    }
    if (this == PNG) {
      return new PngEncoder(out, metadata, workers);
    }
    if ((long) width * height > MAX_JPEG_PIXELS || Math.max(width, height) > MAX_JPEG_SIDE) {
      String size = out.path() + ": " + width + " x " + height;
      throw new RelievoException(size + " pixels are too many for a JPEG; write a .png or a .tif");
    }
    return new StripAssembler(width, height, image -> JpegEncoder.write(image, metadata.dpi, out));
  }
}
