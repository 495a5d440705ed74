package org.relievo.viewer.internal.render.overlay;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.shaders.internal.overlay.Sprite;

/**
 * Labels on stalks. A stalk grows, leans or turns downward until its label is clear of the others.
 */
final class LabelPlacer {
  private static final double STALK = 34;
  private static final double DOT = 5;
  private static final double LINE = 20;
  private static final double PAD = 9;
  private static final int TRIES = 24;
  private static final int SHIFTS = 4;

  private final OverlayStyle style;
  private final List<LabelRect> taken = new ArrayList<>();

  private record LabelRect(double left, double top, double width, double height) {
    boolean meets(LabelRect other) {
      return left < other.left + other.width + 3
          && other.left < left + width + 3
          && top < other.top + other.height + 3
          && other.top < top + height + 3;
    }
  }

  /** Pins that keep clear of these sprites too. */
  LabelPlacer(OverlayStyle style, List<Sprite> fixed) {
    this.style = style;
    double unit = style.unit();
    for (Sprite sprite : fixed) {
      taken.add(
          new LabelRect(
              sprite.x() / unit, sprite.y() / unit, sprite.width() / unit, sprite.height() / unit));
    }
  }

  /** A label whose dot is at x and y, in the sheet's units. */
  Sprite draw(List<TextLine> lines, double x, double y, Sprite.@Nullable SpriteAnchor anchor) {
    double width = lines.stream().mapToDouble(line -> line.width() + 2 * PAD).max().orElse(0);
    taken.add(new LabelRect(x - DOT, y - DOT, 2 * DOT, 2 * DOT));
    double height = Math.min(lines.size() * LINE + 8, style.height());
    LabelRect label = place(x, y, Math.min(width, style.width()), height);
    taken.add(label);
    // From a whole pixel, so that the dot lands exactly where it should.
    double left = Math.floor(Math.min(label.left, x - DOT) * style.unit()) / style.unit();
    double top = Math.floor(Math.min(label.top, y - DOT) * style.unit()) / style.unit();
    double right = Math.max(label.left + label.width, x + DOT);
    double bottom = Math.max(label.top + label.height, y + DOT);
    SpriteCanvas canvas = new SpriteCanvas(right - left, bottom - top, style.unit());
    double foot = label.top < y ? label.top + label.height : label.top;
    double footX = Math.max(label.left + PAD, Math.min(label.left + label.width - PAD, x));
    canvas.line(x - left, y - top, footX - left, foot - top, 1.6, style.paper());
    canvas.disc(x - left, y - top, DOT, style.paper());
    canvas.line(x - left, y - top, footX - left, foot - top, 0.7, style.ink());
    canvas.disc(x - left, y - top, DOT - 1.5, style.ink());
    canvas.box(label.left - left, label.top - top, label.width, label.height, 6, style.paper());
    for (int i = 0; i < lines.size(); i++) {
      double middle = label.top - top + 4 + (i + 0.5) * LINE;
      canvas.text(lines.get(i), label.left - left + PAD, middle, style.ink());
    }
    return canvas.placedAt(left, top, anchor);
  }

  /** The nearest place that is clear, or if none is, the one that overlaps the fewest. */
  private LabelRect place(double x, double y, double width, double height) {
    LabelRect best = new LabelRect(0, 0, width, height);
    double least = Double.POSITIVE_INFINITY;
    for (int attempt = 0; attempt < 2 * TRIES * (2 * SHIFTS + 1); attempt++) {
      double stalk = STALK + attempt % TRIES * 8;
      boolean below = attempt / TRIES % 2 == 1;
      int turn = attempt / TRIES / 2;
      double shift = (turn % 2 == 0 ? -1 : 1) * ((turn + 1) / 2) * (width / 2 + 4);
      double cost = stalk + 1.2 * Math.abs(shift) + (below ? 45 : 0);
      double left = Math.max(0, Math.min(style.width() - width, x - width / 2 + shift));
      LabelRect rect = new LabelRect(left, below ? y + stalk : y - stalk - height, width, height);
      cost += rect.top >= 0 && rect.top + height <= style.height() ? 0 : 1e7;
      for (int i = 0; i < taken.size() && cost < least; i++) {
        cost += rect.meets(taken.get(i)) ? 1e4 : 0;
      }
      if (cost < least) {
        least = cost;
        best = rect;
      }
    }
    return new LabelRect(best.left, Math.max(0, best.top), width, height);
  }
}
