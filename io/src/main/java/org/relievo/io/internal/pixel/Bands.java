package org.relievo.io.internal.pixel;

import java.util.function.Consumer;
import org.relievo.io.Image;

/** Joins the pieces of a picture into bands as wide as it is. */
public final class Bands implements PixelSink {
  private final int width;
  private final int leastHeight;
  private final Consumer<Image> full;
  private byte[] pixels = {};
  private Rect band = new Rect(0, 0, 0, 0);
  private long missing;

  /** Bands are as high as their pieces, or as {@code leastHeight} if that is more. */
  public Bands(int width, int leastHeight, Consumer<Image> full) {
    this.width = width;
    this.leastHeight = leastHeight;
    this.full = full;
  }

  @Override
  public void write(Rect piece, byte[] rgba) {
    if (missing == 0) {
      band = new Rect(0, piece.y(), width, Math.max(leastHeight, piece.height()));
      missing = band.area();
      if (piece.equals(band)) {
        pixels = rgba;
      } else if (pixels.length != 4 * missing) {
        pixels = new byte[Math.toIntExact(4 * missing)];
      }
    }
    piece.copy(rgba, band, pixels, 4);
    missing -= piece.area();
    if (missing == 0) {
      full.accept(new Image(width, band.height(), pixels));
    }
  }
}
