package org.relievo.io;

/**
 * An image in memory, such as a texture or a rendered picture.
 *
 * @param width the width in pixels
 * @param height the height in pixels
 * @param rgba four bytes a pixel, top row first, in sRGB with alpha that is not premultiplied
 */
public record Image(int width, int height, byte[] rgba) {

  /**
   * Wraps the pixels without copying them.
   *
   * @throws IllegalArgumentException if the image is empty, or the array has the wrong length
   */
  public Image {
    if (width < 1 || height < 1 || rgba.length != 4L * width * height) {
      throw new IllegalArgumentException(rgba.length + " bytes for " + width + "x" + height);
    }
  }

  /** The colour of a pixel as 0xAARRGGBB. Row 0 is at the top. */
  public int argb(int x, int y) {
    int at = 4 * (y * width + x);
    return (rgba[at + 3] & 0xff) << 24
        | (rgba[at] & 0xff) << 16
        | (rgba[at + 1] & 0xff) << 8
        | (rgba[at + 2] & 0xff);
  }
}
