package org.relievo.viewer.internal.overlay;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.shaders.internal.overlay.Sprite;

/** Labels on stalks. A stalk grows, or turns downward, until its label is clear of the others. */
final class Pins {
  private static final double STALK = 34;
  private static final double DOT = 5;
  private static final double LINE = 20;
  private static final double PAD = 9;
  private static final int TRIES = 24;

  private final Sheet sheet;
  private final List<Box> taken = new ArrayList<>();

  private record Box(double left, double top, double width, double height) {
    boolean meets(Box other) {
      return left < other.left + other.width + 3
          && other.left < left + width + 3
          && top < other.top + other.height + 3
          && other.top < top + height + 3;
    }
  }

  /** Pins that keep clear of these sprites too. */
  Pins(Sheet sheet, List<Sprite> fixed) {
    this.sheet = sheet;
    double unit = sheet.unit();
    for (Sprite sprite : fixed) {
      taken.add(
          new Box(
              sprite.x() / unit, sprite.y() / unit, sprite.width() / unit, sprite.height() / unit));
    }
  }

  /** A label whose dot is at x and y, in the sheet's units. */
  Sprite draw(List<Text> lines, double x, double y, Sprite.@Nullable Anchor anchor) {
    double width = 0;
    for (Text line : lines) {
      width = Math.max(width, line.width() + 2 * PAD);
    }
    Box label =
        place(
            x,
            y,
            Math.min(width, sheet.width()),
            Math.min(lines.size() * LINE + 8, sheet.height()));
    taken.add(label);
    // From a whole pixel, so that the dot lands exactly where it should.
    double left = Math.floor(Math.min(label.left, x - DOT) * sheet.unit()) / sheet.unit();
    double top = Math.floor(Math.min(label.top, y - DOT) * sheet.unit()) / sheet.unit();
    Canvas canvas =
        new Canvas(
            Math.max(label.left + label.width, x + DOT) - left,
            Math.max(label.top + label.height, y + DOT) - top,
            sheet.unit());
    double foot = label.top < y ? label.top + label.height : label.top;
    double stalkTop = Math.min(foot, y) - top;
    canvas.box(x - left - 1.6, stalkTop, 3.2, Math.abs(y - foot), 0, sheet.paper());
    canvas.disc(x - left, y - top, DOT, sheet.paper());
    canvas.box(x - left - 0.7, stalkTop, 1.4, Math.abs(y - foot), 0, sheet.ink());
    canvas.disc(x - left, y - top, DOT - 1.5, sheet.ink());
    canvas.box(label.left - left, label.top - top, label.width, label.height, 6, sheet.paper());
    for (int i = 0; i < lines.size(); i++) {
      double middle = label.top - top + 4 + (i + 0.5) * LINE;
      canvas.text(lines.get(i), label.left - left + PAD, middle, sheet.ink());
    }
    return canvas.placedAt(left, top, anchor);
  }

  private Box place(double x, double y, double width, double height) {
    double left = Math.max(0, Math.min(sheet.width() - width, x - width / 2));
    for (int attempt = 0; attempt < 2 * TRIES; attempt++) {
      double stalk = STALK + attempt % TRIES * 8;
      Box box = new Box(left, attempt < TRIES ? y - stalk - height : y + stalk, width, height);
      boolean clear = box.top >= 0 && box.top + height <= sheet.height();
      for (Box other : taken) {
        clear &= !box.meets(other);
      }
      if (clear) {
        return box;
      }
    }
    return new Box(left, Math.max(0, y - STALK - height), width, height);
  }
}
