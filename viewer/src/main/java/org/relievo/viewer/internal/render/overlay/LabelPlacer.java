package org.relievo.viewer.internal.render.overlay;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.shaders.internal.overlay.Sprite;

/** Draws labels on leader lines, which grow, lean or point down until labels do not overlap. */
final class LabelPlacer {
  private static final double LEADER_LENGTH = 34;
  private static final double DOT_RADIUS = 5;
  private static final double LINE_HEIGHT = 20;
  private static final double PADDING = 9;
  private static final int TRIES = 24;
  private static final int SHIFTS = 4;

  private final OverlayStyle style;
  private final List<LabelRect> occupied = new ArrayList<>();

  private record LabelRect(double left, double top, double width, double height) {
    boolean overlaps(LabelRect other) {
      return left < other.left + other.width + 3
          && other.left < left + width + 3
          && top < other.top + other.height + 3
          && other.top < top + height + 3;
    }
  }

  /** A placer whose labels also avoid the given sprites. */
  LabelPlacer(OverlayStyle style, List<Sprite> fixed) {
    this.style = style;
    double unit = style.unit();
    for (Sprite sprite : fixed) {
      occupied.add(
          new LabelRect(
              sprite.x() / unit, sprite.y() / unit, sprite.width() / unit, sprite.height() / unit));
    }
  }

  /** Draws a label whose dot is at x and y, in overlay units. */
  Sprite draw(List<TextLine> lines, double x, double y, Sprite.@Nullable SpriteAnchor anchor) {
    double width = lines.stream().mapToDouble(line -> line.width() + 2 * PADDING).max().orElse(0);
    occupied.add(new LabelRect(x - DOT_RADIUS, y - DOT_RADIUS, 2 * DOT_RADIUS, 2 * DOT_RADIUS));
    double height = Math.min(lines.size() * LINE_HEIGHT + 8, style.height());
    LabelRect label = findRect(x, y, Math.min(width, style.width()), height);
    occupied.add(label);
    // The sprite starts on a whole pixel, so that the dot lands exactly where it should.
    double left = Math.floor(Math.min(label.left, x - DOT_RADIUS) * style.unit()) / style.unit();
    double top = Math.floor(Math.min(label.top, y - DOT_RADIUS) * style.unit()) / style.unit();
    double right = Math.max(label.left + label.width, x + DOT_RADIUS);
    double bottom = Math.max(label.top + label.height, y + DOT_RADIUS);
    SpriteCanvas canvas = new SpriteCanvas(right - left, bottom - top, style.unit());
    double foot = label.top < y ? label.top + label.height : label.top;
    double footX = Math.max(label.left + PADDING, Math.min(label.left + label.width - PADDING, x));
    canvas.line(x - left, y - top, footX - left, foot - top, 1.6, style.panelColor());
    canvas.disc(x - left, y - top, DOT_RADIUS, style.panelColor());
    canvas.line(x - left, y - top, footX - left, foot - top, 0.7, style.foreground());
    canvas.disc(x - left, y - top, DOT_RADIUS - 1.5, style.foreground());
    canvas.box(
        label.left - left, label.top - top, label.width, label.height, 6, style.panelColor());
    for (int i = 0; i < lines.size(); i++) {
      double middle = label.top - top + 4 + (i + 0.5) * LINE_HEIGHT;
      canvas.text(lines.get(i), label.left - left + PADDING, middle, style.foreground());
    }
    return canvas.placedAt(left, top, anchor);
  }

  /** The nearest free rectangle, or if there is none, the one that overlaps the fewest others. */
  private LabelRect findRect(double x, double y, double width, double height) {
    LabelRect best = new LabelRect(0, 0, width, height);
    double minCost = Double.POSITIVE_INFINITY;
    for (int attempt = 0; attempt < 2 * TRIES * (2 * SHIFTS + 1); attempt++) {
      double leader = LEADER_LENGTH + attempt % TRIES * 8;
      boolean below = attempt / TRIES % 2 == 1;
      int turn = attempt / TRIES / 2;
      double shift = (turn % 2 == 0 ? -1 : 1) * ((turn + 1) / 2) * (width / 2 + 4);
      double cost = leader + 1.2 * Math.abs(shift) + (below ? 45 : 0);
      double left = Math.max(0, Math.min(style.width() - width, x - width / 2 + shift));
      LabelRect rect = new LabelRect(left, below ? y + leader : y - leader - height, width, height);
      cost += rect.top >= 0 && rect.top + height <= style.height() ? 0 : 1e7;
      for (int i = 0; i < occupied.size() && cost < minCost; i++) {
        cost += rect.overlaps(occupied.get(i)) ? 1e4 : 0;
      }
      if (cost < minCost) {
        minCost = cost;
        best = rect;
      }
    }
    return new LabelRect(best.left, Math.max(0, best.top), width, height);
  }
}
