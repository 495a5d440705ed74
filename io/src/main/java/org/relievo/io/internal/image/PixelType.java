package org.relievo.io.internal.image;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The pixel formats of a raster. */
public enum PixelType {
  /** Supplied as four bytes, of which the last is dropped. */
  RGB(4, 3),
  /** With alpha that is not premultiplied. */
  RGBA(4, 4),
  /** One byte, in which 0 means no data. */
  GRAY(1, 1),
  /** A little-endian float. */
  FLOAT(4, 1);

  public static final int FLOAT_NO_DATA = -9999;

  private final int bytesPerPixel;
  private final int bands;

  PixelType(int bytes, int bands) {
    this.bytesPerPixel = bytes;
    this.bands = bands;
  }

  /** The size of a pixel in memory. */
  public int bytesPerPixel() {
    return bytesPerPixel;
  }

  public int bands() {
    return bands;
  }

  public boolean hasData(byte[] pixels) {
    ByteBuffer values = ByteBuffer.wrap(pixels).order(ByteOrder.LITTLE_ENDIAN);
    return IntStream.range(0, pixels.length / bytesPerPixel)
        .anyMatch(
            at ->
                this == FLOAT
                    ? values.getFloat(4 * at) != FLOAT_NO_DATA
                    : pixels[bytesPerPixel * at + bytesPerPixel - 1] != 0);
  }

  /** The value that stands for no data, or null if none does. */
  public @Nullable String noData() {
    return this == FLOAT ? String.valueOf(FLOAT_NO_DATA) : this == GRAY ? "0" : null;
  }
}
