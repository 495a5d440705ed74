package org.relievo.io;

/**
 * A picture in memory.
 *
 * @param rgba four bytes a pixel, top row first, sRGB with alpha that is not premultiplied
 */
public record Image(int width, int height, byte[] rgba) {
  public Image {
    if (width < 1 || height < 1 || rgba.length != 4L * width * height) {
      throw new IllegalArgumentException(rgba.length + " bytes for " + width + "x" + height);
    }
  }

  /** The pixel as 0xAARRGGBB. */
  public int argb(int x, int y) {
    int at = 4 * (y * width + x);
    return (rgba[at + 3] & 0xff) << 24
        | (rgba[at] & 0xff) << 16
        | (rgba[at + 1] & 0xff) << 8
        | (rgba[at + 2] & 0xff);
  }
}
