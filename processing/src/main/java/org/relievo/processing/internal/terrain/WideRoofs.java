package org.relievo.processing.internal.terrain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.joml.Vector3d;
import org.relievo.io.PointBatch;
import org.relievo.processing.internal.geometry.PointBatches;

/**
 * Finds roofs that are too wide for the morphological filter, which tells them from hills only by
 * their size. Here they are told by their walls: along rows, columns and both diagonals of a grid
 * of lowest points, a span runs from a wall up to the matching wall down. A cell is a roof if spans
 * cover it in at least three of the four directions.
 */
final class WideRoofs {
  /** In cells: the longest run without points that a wall may hide. */
  private static final int MAX_SHADOW = 3;

  /** In cells: how far a roof grows into level cells that fewer spans cover. */
  private static final int GROWTH = 4;

  /** In cells: the span from which the ground beneath is given by {@link #groundBeneath}. */
  private static final int WIDE_SPAN = 10;

  private static final int[][] DIRECTIONS = {{1, 0}, {0, 1}, {1, 1}, {-1, 1}};

  private final BestPointGrid lowest;
  private final AlignedGrid grid;
  private final float[] heights;
  private final double minWall;
  private final int maxSpan;

  /** For each direction and cell: the cells at the feet of its outermost span's walls, or -1. */
  private final int[][] feet;

  private BitSet roofs = new BitSet();

  /**
   * Finds the roofs.
   *
   * @param minWall the least height of a wall, beyond the slope on either side of it
   * @param maxSpan in cells
   */
  WideRoofs(BestPointGrid lowest, double minWall, int maxSpan) {
    this.lowest = lowest;
    this.minWall = minWall;
    this.maxSpan = maxSpan;
    grid = lowest.grid;
    heights = withoutPits(lowest.heights());
    feet = new int[DIRECTIONS.length][2 * heights.length];
    for (int direction = 0; direction < DIRECTIONS.length; direction++) {
      Arrays.fill(feet[direction], -1);
      scanLines(DIRECTIONS[direction][0], DIRECTIONS[direction][1], feet[direction]);
    }
    for (int at = 0; at < heights.length; at++) {
      roofs.set(at, spansOver(at) >= 3);
    }
    for (int round = 0; round < GROWTH; round++) {
      grow();
    }
  }

  /** In cells, along either axis: the greatest distance at which a point affects the result. */
  static int reach(int maxSpan) {
    return maxSpan + MAX_SHADOW + GROWTH + 3;
  }

  /** Whether a point is about as high as a roof in its own cell or in an adjacent one. */
  boolean contains(double x, double y, double z) {
    int cell = grid.indexOf(x, y);
    for (int i = 0; i < 9 && cell >= 0; i++) {
      int at = grid.neighbor(cell, i);
      if (at >= 0 && roofs.get(at) && z > heights[at] - minWall / 2) {
        return true;
      }
    }
    return false;
  }

  /** Removes the pits of one or two cells, or the ground between low noise would have walls. */
  private float[] withoutPits(float[] all) {
    float[] kept = all.clone();
    for (int cell = 0; cell < all.length; cell++) {
      int level = 0;
      for (int i = 0; i < 9 && !Float.isNaN(all[cell]); i++) {
        int at = grid.neighbor(cell, i);
        level += at >= 0 && Math.abs(all[at] - all[cell]) < minWall ? 1 : 0;
      }
      kept[cell] = level > 2 ? all[cell] : Float.NaN;
    }
    return kept;
  }

  private void scanLines(int east, int south, int[] spanFeet) {
    int[] cells = new int[Math.max(grid.columns(), grid.rows())];
    int[] stations = new int[cells.length];
    for (int first = 0; first < heights.length; first++) {
      int column = first % grid.columns();
      int row = first / grid.columns();
      if (isInGrid(column - east, row - south)) {
        continue;
      }
      int count = 0;
      for (int step = 0; isInGrid(column + step * east, row + step * south); step++) {
        cells[count] = first + step * (south * grid.columns() + east);
        stations[count] = step;
        count += Float.isNaN(heights[cells[count]]) ? 0 : 1;
      }
      markSpans(Arrays.copyOf(cells, count), stations, spanFeet);
    }
  }

  private boolean isInGrid(int column, int row) {
    return column >= 0 && column < grid.columns() && row >= 0 && row < grid.rows();
  }

  /** Takes the cells of a line that have points, and their places along it. */
  private void markSpans(int[] cells, int[] stations, int[] spanFeet) {
    double[] walls = new double[cells.length];
    Arrays.setAll(walls, i -> wallBefore(cells, stations, i));
    for (int up = 1; up < cells.length; up++) {
      double level = walls[up];
      int down = up;
      // Plant rooms and courtyards have walls too, which cancel.
      while (level > walls[up] / 2
          && down + 1 < cells.length
          && stations[down + 1] - stations[up - 1] <= maxSpan) {
        level += walls[++down];
      }
      for (int i = up; walls[up] > 0 && level <= walls[up] / 2 && i < down; i++) {
        double along =
            (stations[i] - stations[up - 1]) / (double) (stations[down] - stations[up - 1]);
        double chord = (1 - along) * heights[cells[up - 1]] + along * heights[cells[down]];
        if (spanFeet[2 * cells[i]] < 0 && heights[cells[i]] > chord + minWall / 2) {
          spanFeet[2 * cells[i]] = cells[up - 1];
          spanFeet[2 * cells[i] + 1] = cells[down];
        }
      }
    }
  }

  /** The rise from the previous cell if it is a wall, and otherwise 0. A wall down is negative. */
  private double wallBefore(int[] cells, int[] stations, int i) {
    double rise = riseBefore(cells, stations, i);
    if (Math.abs(rise) < minWall) {
      return 0;
    }
    double sign = Math.signum(rise);
    double beside =
        Math.max(
            sign * riseBefore(cells, stations, i - 1), sign * riseBefore(cells, stations, i + 1));
    // Two steps of a hillside may differ by half, as their points lie anywhere in their cells.
    double slope = 2 * Math.max(0, beside) * (stations[i] - stations[i - 1]);
    return Math.abs(rise) - slope >= minWall ? rise : 0;
  }

  private double riseBefore(int[] cells, int[] stations, int i) {
    boolean adjacent = i > 0 && i < cells.length && stations[i] - stations[i - 1] <= MAX_SHADOW;
    return adjacent ? heights[cells[i]] - heights[cells[i - 1]] : 0;
  }

  private int spansOver(int cell) {
    int count = 0;
    for (int[] spanFeet : feet) {
      count += spanFeet[2 * cell] < 0 ? 0 : 1;
    }
    return count;
  }

  private void grow() {
    BitSet grown = (BitSet) roofs.clone();
    for (int at = roofs.nextSetBit(0); at >= 0; at = roofs.nextSetBit(at + 1)) {
      for (int i = 0; i < 9; i++) {
        int other = grid.neighbor(at, i);
        if (other >= 0
            && spansOver(other) > 0
            && Math.abs(heights[other] - heights[at]) < minWall / 2) {
          grown.set(other);
        }
      }
    }
    roofs = grown;
  }

  /**
   * Points of the ground beneath the inner parts of wide roofs, where triangles would be too long
   * to bridge it. Each lies on a straight line between the feet of two walls.
   */
  PointBatch groundBeneath() {
    PointBatch points = new PointBatch(List.of(), 0);
    for (int at = roofs.nextSetBit(0); at >= 0; at = roofs.nextSetBit(at + 1)) {
      List<Vector3d> chords = new ArrayList<>();
      for (int[] spanFeet : feet) {
        int from = spanFeet[2 * at];
        int to = spanFeet[2 * at + 1];
        if (from >= 0 && distance(from, to) >= WIDE_SPAN) {
          chords.add(point(from).lerp(point(to), distance(from, at) / (double) distance(from, to)));
        }
      }
      // The lowest may end in noise or a ditch, and the highest on an annexe.
      chords.sort(Comparator.comparingDouble(chord -> chord.z));
      if (chords.size() >= 3 && chords.get(1).z < heights[at] - minWall / 2) {
        PointBatches.append(points, chords.get(1).x, chords.get(1).y, chords.get(1).z);
      }
    }
    return points;
  }

  private int distance(int one, int other) {
    int columns = grid.columns();
    return Math.max(
        Math.abs(one % columns - other % columns), Math.abs(one / columns - other / columns));
  }

  private Vector3d point(int cell) {
    return new Vector3d(lowest.x(cell), lowest.y(cell), heights[cell]);
  }
}
