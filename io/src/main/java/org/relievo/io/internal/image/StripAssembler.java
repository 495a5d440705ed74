package org.relievo.io.internal.image;

import java.util.function.Consumer;
import org.relievo.io.Image;

/** Assembles the pieces of an image into full-width strips. */
public final class StripAssembler implements PixelSink {
  private final int width;
  private final int minHeight;
  private final Consumer<Image> onStrip;
  private byte[] pixels = {};
  private PixelRect strip = new PixelRect(0, 0, 0, 0);
  private long missingPixels;

  /** Strips are as high as their pieces, or {@code minHeight} if that is more. */
  public StripAssembler(int width, int minHeight, Consumer<Image> full) {
    this.width = width;
    this.minHeight = minHeight;
    this.onStrip = full;
  }

  @Override
  public void write(PixelRect piece, byte[] rgba) {
    if (missingPixels == 0) {
      strip = new PixelRect(0, piece.y(), width, Math.max(minHeight, piece.height()));
      missingPixels = strip.area();
      if (piece.equals(strip)) {
        pixels = rgba;
      } else if (pixels.length != 4 * missingPixels) {
        pixels = new byte[Math.toIntExact(4 * missingPixels)];
      }
    }
    piece.copyOverlap(rgba, strip, pixels, 4);
    missingPixels -= piece.area();
    if (missingPixels == 0) {
      onStrip.accept(new Image(width, strip.height(), pixels));
    }
  }
}
