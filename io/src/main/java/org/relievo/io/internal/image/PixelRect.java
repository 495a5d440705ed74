package org.relievo.io.internal.image;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** A rectangle of pixels, measured from the top left of an image. */
public record PixelRect(int x, int y, int width, int height) implements Serializable {
  /** The intersection of the rectangles, which may be empty. */
  public PixelRect intersect(PixelRect other) {
    int left = Math.max(x, other.x);
    int top = Math.max(y, other.y);
    int right = Math.min(x + width, other.x + other.width);
    int bottom = Math.min(y + height, other.y + other.height);
    return new PixelRect(left, top, Math.max(0, right - left), Math.max(0, bottom - top));
  }

  public PixelRect expand(int margin) {
    return new PixelRect(x - margin, y - margin, width + 2 * margin, height + 2 * margin);
  }

  public long area() {
    return (long) width * height;
  }

  /** Splits the rectangle into pieces of at most this size, row by row. */
  public List<PixelRect> split(int pieceWidth, int pieceHeight) {
    List<PixelRect> pieces = new ArrayList<>();
    for (int top = y; top < y + height; top += pieceHeight) {
      for (int left = x; left < x + width; left += pieceWidth) {
        pieces.add(intersect(new PixelRect(left, top, pieceWidth, pieceHeight)));
      }
    }
    return pieces;
  }

  /** Splits the rectangle in two across its longer side. */
  public List<PixelRect> halves() {
    return width >= height ? split((width + 1) / 2, height) : split(width, (height + 1) / 2);
  }

  /** Copies the pixels that two rectangles share. Both arrays have that many elements a pixel. */
  public void copyOverlap(Object from, PixelRect other, Object to, int elements) {
    PixelRect both = intersect(other);
    for (int row = both.y; both.width > 0 && row < both.y + both.height; row++) {
      int source = (row - y) * width + both.x - x;
      int target = (row - other.y) * other.width + both.x - other.x;
      System.arraycopy(from, elements * source, to, elements * target, elements * both.width);
    }
  }
}
