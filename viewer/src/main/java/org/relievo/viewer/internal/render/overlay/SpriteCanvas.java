package org.relievo.viewer.internal.render.overlay;

import org.jspecify.annotations.Nullable;
import org.relievo.shaders.internal.overlay.Sprite;

/** Draws antialiased shapes and text into a sprite. Colours are 0xAARRGGBB. */
final class SpriteCanvas {
  private final double unit;
  private final int width;
  private final int height;
  private final int[] pixels;

  /** A transparent canvas whose coordinates are in units of {@code unit} device pixels. */
  SpriteCanvas(double width, double height, double unit) {
    this.unit = unit;
    this.width = (int) Math.ceil(width * unit);
    this.height = (int) Math.ceil(height * unit);
    pixels = new int[this.width * this.height];
  }

  /** A rectangle with round corners; a circle if the radius is half its side. */
  void box(double x, double y, double boxWidth, double boxHeight, double radius, int color) {
    double centerX = (x + boxWidth / 2) * unit;
    double centerY = (y + boxHeight / 2) * unit;
    double innerX = (boxWidth / 2 - radius) * unit;
    double innerY = (boxHeight / 2 - radius) * unit;
    for (int row = firstPixel(y); row < endPixel(y + boxHeight, height); row++) {
      double outY = Math.abs(row + 0.5 - centerY) - innerY;
      for (int column = firstPixel(x); column < endPixel(x + boxWidth, width); column++) {
        double outX = Math.abs(column + 0.5 - centerX) - innerX;
        double out =
            outX > 0 && outY > 0 ? Math.sqrt(outX * outX + outY * outY) : Math.max(outX, outY);
        blendPixel(column, row, 0.5 + radius * unit - out, color);
      }
    }
  }

  void disc(double x, double y, double radius, int color) {
    box(x - radius, y - radius, 2 * radius, 2 * radius, radius, color);
  }

  /** A line with round ends. */
  void line(double x, double y, double toX, double toY, double radius, int color) {
    double runX = toX - x;
    double runY = toY - y;
    double squared = Math.max(1e-9, runX * runX + runY * runY);
    int lastColumn = endPixel(Math.max(x, toX) + radius, width);
    for (int row = firstPixel(Math.min(y, toY) - radius);
        row < endPixel(Math.max(y, toY) + radius, height);
        row++) {
      for (int column = firstPixel(Math.min(x, toX) - radius); column < lastColumn; column++) {
        double dx = (column + 0.5) / unit - x;
        double dy = (row + 0.5) / unit - y;
        double fraction = Math.max(0, Math.min(1, (dx * runX + dy * runY) / squared));
        dx -= fraction * runX;
        dy -= fraction * runY;
        blendPixel(column, row, 0.5 + (radius - Math.sqrt(dx * dx + dy * dy)) * unit, color);
      }
    }
  }

  /** A triangle, as x and y of each corner. */
  void triangle(double[] corners, int color) {
    double turn = Math.signum(edgeDistance(corners, 0, corners[4], corners[5]));
    for (int row = 0; row < height; row++) {
      for (int column = 0; column < width; column++) {
        double depth = Double.POSITIVE_INFINITY;
        for (int side = 0; side < 3; side++) {
          double distance = edgeDistance(corners, side, (column + 0.5) / unit, (row + 0.5) / unit);
          depth = Math.min(depth, turn * distance);
        }
        blendPixel(column, row, 0.5 + depth * unit, color);
      }
    }
  }

  private static double edgeDistance(double[] corners, int side, double x, double y) {
    double alongX = corners[(2 * side + 2) % 6] - corners[2 * side];
    double alongY = corners[(2 * side + 3) % 6] - corners[2 * side + 1];
    return (alongX * (y - corners[2 * side + 1]) - alongY * (x - corners[2 * side]))
        / Math.sqrt(alongX * alongX + alongY * alongY);
  }

  /** A rectangle on whole pixels, each row in its own opaque colour, from the top down. */
  void ramp(double x, double y, double rampWidth, double rampHeight, int[] colors) {
    int top = snap(y);
    int rows = snap(y + rampHeight) - top;
    for (int row = 0; row < rows; row++) {
      int color = colors[(int) ((row + 0.5) / rows * colors.length)];
      for (int column = snap(x); column < snap(x + rampWidth); column++) {
        blendPixel(column, top + row, 1, 0xff000000 | color);
      }
    }
  }

  /** Text that starts at x, with the middle of its capitals at y. */
  void text(TextLine text, double x, double y, int color) {
    int baseline = snap(y + text.size() * TextLine.CAP_HEIGHT / 2);
    for (TextLine.Glyph glyph : text.glyphs()) {
      double pen = (x + glyph.x()) * unit;
      int whole = (int) Math.floor(pen);
      if (whole >= width) {
        break;
      }
      TrueTypeFont.GlyphBitmap bitmap =
          glyph.font().draw(glyph.index(), text.size() * unit, pen - whole);
      for (int i = 0; i < bitmap.coverage().length; i++) {
        // Blending encoded colours makes small text thin, so its coverage is boosted.
        double coverage = (bitmap.coverage()[i] & 0xff) / 255.0;
        int column = whole + bitmap.left() + i % bitmap.width();
        int row = baseline + bitmap.top() + i / bitmap.width();
        blendPixel(column, row, coverage * (1.3 - 0.3 * coverage), color);
      }
    }
  }

  /** The finished sprite, with its top left corner at this position in the picture. */
  Sprite placedAt(double x, double y, Sprite.@Nullable SpriteAnchor anchor) {
    return new Sprite(snap(x), snap(y), width, height, pixels, anchor);
  }

  /** Rounds a coordinate to the nearest pixel edge. */
  double alignToPixel(double coordinate) {
    return snap(coordinate) / unit;
  }

  private int snap(double coordinate) {
    return (int) Math.round(coordinate * unit);
  }

  private int firstPixel(double coordinate) {
    return Math.max(0, (int) (coordinate * unit));
  }

  private int endPixel(double coordinate, int limit) {
    return Math.min(limit, (int) Math.ceil(coordinate * unit));
  }

  private void blendPixel(int column, int row, double coverage, int color) {
    if (coverage <= 0 || column < 0 || row < 0 || column >= width || row >= height) {
      return;
    }
    int alpha = (int) (Math.min(1, coverage) * (color >>> 24) + 0.5);
    int under = pixels[row * width + column];
    pixels[row * width + column] =
        over(255, under >>> 24, alpha) << 24
            | over(color, under >> 16, alpha) << 16
            | over(color >> 8, under >> 8, alpha) << 8
            | over(color >> 16, under, alpha);
  }

  private static int over(int top, int under, int alpha) {
    return ((top & 0xff) * alpha + (under & 0xff) * (255 - alpha) + 127) / 255;
  }
}
