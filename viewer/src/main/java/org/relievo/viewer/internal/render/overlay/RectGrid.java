package org.relievo.viewer.internal.render.overlay;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A spatial hash of rectangles, which counts those that another overlaps without trying them all.
 */
final class RectGrid {
  private static final double CELL = 64;

  /** Rectangles closer than this count as overlapping. */
  private static final double GAP = 3;

  private final Map<Long, List<LabelRect>> cells = new HashMap<>();

  /** A rectangle in overlay units. */
  record LabelRect(double left, double top, double width, double height) {
    boolean overlaps(LabelRect other) {
      return left < other.left + other.width + GAP
          && other.left < left + width + GAP
          && top < other.top + other.height + GAP
          && other.top < top + height + GAP;
    }
  }

  void add(LabelRect rect) {
    for (int row = cellOf(rect.top); row <= cellOf(rect.top + rect.height + GAP); row++) {
      for (int column = cellOf(rect.left);
          column <= cellOf(rect.left + rect.width + GAP);
          column++) {
        cells.computeIfAbsent(key(column, row), key -> new ArrayList<>()).add(rect);
      }
    }
  }

  /** How many of the rectangles overlap this one, counting no further than a limit. */
  int countOverlaps(LabelRect rect, int limit) {
    int count = 0;
    for (int row = cellOf(rect.top); row <= cellOf(rect.top + rect.height + GAP); row++) {
      for (int column = cellOf(rect.left);
          column <= cellOf(rect.left + rect.width + GAP);
          column++) {
        for (LabelRect other : cells.getOrDefault(key(column, row), List.of())) {
          // A pair may share several cells, and counts in the first.
          if (rect.overlaps(other)
              && row == cellOf(Math.max(rect.top, other.top))
              && column == cellOf(Math.max(rect.left, other.left))
              && ++count == limit) {
            return count;
          }
        }
      }
    }
    return count;
  }

  private static int cellOf(double coordinate) {
    return (int) Math.floor(coordinate / CELL);
  }

  /** A key for a cell. The odd factor spreads the keys, whose halves Java's hash would cancel. */
  static long key(int column, int row) {
    return row * 0x1_0001_9E37L + column;
  }
}
