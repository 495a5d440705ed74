package org.relievo.viewer.internal.overlay;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.shaders.internal.overlay.Sprite;

/**
 * Labels on stalks. A stalk grows, leans or turns downward until its label is clear of the others.
 */
final class Pins {
  private static final double STALK = 34;
  private static final double DOT = 5;
  private static final double LINE = 20;
  private static final double PAD = 9;
  private static final int TRIES = 24;
  private static final int SHIFTS = 4;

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
    taken.add(new Box(x - DOT, y - DOT, 2 * DOT, 2 * DOT));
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
    double footX = Math.max(label.left + PAD, Math.min(label.left + label.width - PAD, x));
    canvas.line(x - left, y - top, footX - left, foot - top, 1.6, sheet.paper());
    canvas.disc(x - left, y - top, DOT, sheet.paper());
    canvas.line(x - left, y - top, footX - left, foot - top, 0.7, sheet.ink());
    canvas.disc(x - left, y - top, DOT - 1.5, sheet.ink());
    canvas.box(label.left - left, label.top - top, label.width, label.height, 6, sheet.paper());
    for (int i = 0; i < lines.size(); i++) {
      double middle = label.top - top + 4 + (i + 0.5) * LINE;
      canvas.text(lines.get(i), label.left - left + PAD, middle, sheet.ink());
    }
    return canvas.placedAt(left, top, anchor);
  }

  /** The nearest place that is clear, or if none is, the one that overlaps the fewest. */
  private Box place(double x, double y, double width, double height) {
    Box best = new Box(0, 0, width, height);
    double least = Double.POSITIVE_INFINITY;
    for (int attempt = 0; attempt < 2 * TRIES * (2 * SHIFTS + 1); attempt++) {
      double stalk = STALK + attempt % TRIES * 8;
      boolean below = attempt / TRIES % 2 == 1;
      int turn = attempt / TRIES / 2;
      double shift = (turn % 2 == 0 ? -1 : 1) * ((turn + 1) / 2) * (width / 2 + 4);
      double cost = stalk + 1.2 * Math.abs(shift) + (below ? 45 : 0);
      double left = Math.max(0, Math.min(sheet.width() - width, x - width / 2 + shift));
      Box box = new Box(left, below ? y + stalk : y - stalk - height, width, height);
      cost += box.top >= 0 && box.top + height <= sheet.height() ? 0 : 1e7;
      for (int i = 0; i < taken.size() && cost < least; i++) {
        cost += box.meets(taken.get(i)) ? 1e4 : 0;
      }
      if (cost < least) {
        least = cost;
        best = box;
      }
    }
    return new Box(best.left, Math.max(0, best.top), width, height);
  }
}
