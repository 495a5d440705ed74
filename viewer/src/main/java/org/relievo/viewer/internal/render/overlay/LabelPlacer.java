package org.relievo.viewer.internal.render.overlay;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.relievo.shaders.internal.overlay.Sprite;
import org.relievo.viewer.internal.render.overlay.RectGrid.LabelRect;

/**
 * Draws labels on leader lines, which grow, lean or point down until labels do not overlap. A label
 * for which there is no room is left out, so the work for each does not grow with their number.
 */
final class LabelPlacer {
  private static final double LEADER_LENGTH = 34;
  private static final double SHORT_LEADER = 12;
  private static final double DOT_RADIUS = 5;
  private static final double LINE_HEIGHT = 20;
  private static final double PADDING = 9;
  private static final int TRIES = 24;
  private static final int SHIFTS = 4;

  /** The side of the squares in which a failure to find room is remembered. */
  private static final double CROWDED_CELL = 32;

  /** A picture is crowded if it has many labels, and less than this area for each. */
  private static final double ROOM_PER_LABEL = 25_000;

  private static final int FEW_LABELS = 40;

  private final OverlayStyle style;
  private final boolean crowded;
  private final RectGrid labels = new RectGrid();

  /** The dots and fixed sprites, which a label covers only if it must. */
  private final RectGrid obstacles = new RectGrid();

  /** For each square, the least area of a label with its dot there that found no room. */
  private final Map<Long, Double> smallestFailure = new HashMap<>();

  /** A placer for a number of labels, which also avoid the given sprites. */
  LabelPlacer(OverlayStyle style, List<Sprite> fixed, int count) {
    this.style = style;
    crowded = count > Math.max(FEW_LABELS, style.width() * style.height() / ROOM_PER_LABEL);
    double unit = style.unit();
    for (Sprite sprite : fixed) {
      obstacles.add(
          new LabelRect(
              sprite.x() / unit, sprite.y() / unit, sprite.width() / unit, sprite.height() / unit));
    }
  }

  /** Draws a label whose dot is at x and y, in overlay units; null if it has no room. */
  @Nullable Sprite draw(
      List<TextLine> lines, double x, double y, Sprite.@Nullable SpriteAnchor anchor) {
    double width = lines.stream().mapToDouble(line -> line.width() + 2 * PADDING).max().orElse(0);
    double height = lines.size() * LINE_HEIGHT + 8;
    LabelRect label = place(x, y, Math.min(width, style.width()), Math.min(height, style.height()));
    if (label == null) {
      return null;
    }
    // The sprite starts on a whole pixel, so that the dot lands exactly where it should.
    double left = Math.floor(Math.min(label.left(), x - DOT_RADIUS) * style.unit()) / style.unit();
    double top = Math.floor(Math.min(label.top(), y - DOT_RADIUS) * style.unit()) / style.unit();
    double right = Math.max(label.left() + label.width(), x + DOT_RADIUS);
    double bottom = Math.max(label.top() + label.height(), y + DOT_RADIUS);
    SpriteCanvas canvas = new SpriteCanvas(right - left, bottom - top, style.unit());
    double foot = label.top() < y ? label.top() + label.height() : label.top();
    double footX =
        Math.max(label.left() + PADDING, Math.min(label.left() + label.width() - PADDING, x));
    canvas.line(x - left, y - top, footX - left, foot - top, 1.6, style.panelColor());
    canvas.disc(x - left, y - top, DOT_RADIUS, style.panelColor());
    canvas.line(x - left, y - top, footX - left, foot - top, 0.7, style.foreground());
    canvas.disc(x - left, y - top, DOT_RADIUS - 1.5, style.foreground());
    canvas.box(
        label.left() - left,
        label.top() - top,
        label.width(),
        label.height(),
        6,
        style.panelColor());
    for (int i = 0; i < lines.size(); i++) {
      double middle = label.top() - top + 4 + (i + 0.5) * LINE_HEIGHT;
      canvas.text(lines.get(i), label.left() - left + PADDING, middle, style.foreground());
    }
    return canvas.placedAt(left, top, anchor);
  }

  private @Nullable LabelRect place(double x, double y, double width, double height) {
    if (crowded) {
      return placeClose(x, y, width, height);
    }
    long cell = RectGrid.key((int) (x / CROWDED_CELL), (int) (y / CROWDED_CELL));
    if (width * height >= smallestFailure.getOrDefault(cell, Double.POSITIVE_INFINITY)) {
      return null;
    }
    LabelRect dot = new LabelRect(x - DOT_RADIUS, y - DOT_RADIUS, 2 * DOT_RADIUS, 2 * DOT_RADIUS);
    LabelRect label = findRect(x, y, width, height);
    if (label == null) {
      // One that is only slightly smaller would hardly do better.
      smallestFailure.put(cell, 0.9 * width * height);
    } else {
      obstacles.add(dot);
      labels.add(label);
    }
    return label;
  }

  /**
   * The nearest rectangle that is clear of other labels and covers the fewest obstacles, or null.
   */
  private @Nullable LabelRect findRect(double x, double y, double width, double height) {
    LabelRect best = null;
    double minCost = Double.POSITIVE_INFINITY;
    for (int attempt = 0; attempt < 2 * TRIES * (2 * SHIFTS + 1); attempt++) {
      double leader = LEADER_LENGTH + attempt % TRIES * 8;
      boolean below = attempt / TRIES % 2 == 1;
      int turn = attempt / TRIES / 2;
      double shift = (turn % 2 == 0 ? -1 : 1) * ((turn + 1) / 2) * (width / 2 + 4);
      double cost = leader + 1.2 * Math.abs(shift) + (below ? 45 : 0);
      double left = Math.max(0, Math.min(style.width() - width, x - width / 2 + shift));
      double top = below ? y + leader : y - leader - height;
      cost += top >= 0 && top + height <= style.height() ? 0 : 1e7;
      LabelRect rect =
          new LabelRect(left, Math.max(0, Math.min(style.height() - height, top)), width, height);
      if (cost < minCost && labels.countOverlaps(rect, 1) == 0) {
        cost += 1e4 * obstacles.countOverlaps(rect, Integer.MAX_VALUE);
        if (cost < minCost) {
          minCost = cost;
          best = rect;
        }
      }
    }
    return best;
  }

  /**
   * In a crowd, long leaders would cross the other labels. So each goes just above or below its
   * dot, and covers nothing.
   */
  private @Nullable LabelRect placeClose(double x, double y, double width, double height) {
    double left = Math.max(0, Math.min(style.width() - width, x - width / 2));
    for (double top : new double[] {y - SHORT_LEADER - height, y + SHORT_LEADER}) {
      LabelRect label = new LabelRect(left, top, width, height);
      LabelRect leader =
          new LabelRect(
              x - DOT_RADIUS,
              top < y ? y - SHORT_LEADER : y - DOT_RADIUS,
              2 * DOT_RADIUS,
              SHORT_LEADER + DOT_RADIUS);
      if (top >= 0 && top + height <= style.height() && isFree(label) && isFree(leader)) {
        labels.add(label);
        obstacles.add(leader);
        return label;
      }
    }
    return null;
  }

  private boolean isFree(LabelRect rect) {
    return labels.countOverlaps(rect, 1) == 0 && obstacles.countOverlaps(rect, 1) == 0;
  }
}
