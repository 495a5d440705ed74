package org.relievo.processing.internal.summary;

import java.util.ArrayList;
import java.util.List;

/**
 * The local distance between points, from the counts of a {@link CountGrid}: the side of the square
 * of surface that each point has to itself. Safe to ask from several threads.
 */
public final class SpacingField {
  /** Below this many points in a block of 3x3x3 cells, chance would show in the estimate. */
  private static final int ENOUGH_POINTS = 24;

  private static final int POINTS_PER_CELL = 5;
  private static final int LEVELS = 3;

  /** The most that a spacing may exceed the typical one, so that stray points stay small. */
  private static final double WIDEST = 4;

  private final List<CellTable> pyramid = new ArrayList<>();
  private final double[] anchor;
  private final double cellSize;
  private final double typical;

  /** By slot of the finest table, worked out on first use. Racing threads store the same value. */
  private final float[] known;

  SpacingField(CellTable counts, double[] anchor, double countsCellSize) {
    CellTable table = counts;
    double side = countsCellSize;
    long points = table.total();
    // No cell straddles the anchor, so eight cells may never merge.
    while (table.size() > 8 && (long) table.size() * POINTS_PER_CELL > points) {
      CellTable leap = table.coarsened(4);
      boolean stillSparse = leap.size() > 8 && (long) leap.size() * POINTS_PER_CELL > points;
      table = stillSparse ? leap : table.coarsened(1);
      side *= stillSparse ? 16 : 2;
    }
    this.anchor = anchor;
    this.cellSize = side;
    this.typical = side * Math.sqrt(table.size() / (double) Math.max(1, points));
    this.known = new float[table.capacity()];
    pyramid.add(table);
    while (pyramid.size() < LEVELS) {
      table = table.coarsened(1);
      pyramid.add(table);
    }
  }

  /** About the spacing of the cloud as a whole. */
  public double typical() {
    return typical;
  }

  /** The spacing around one of the points that were counted. */
  public float at(double x, double y, double z) {
    double perUnit = 1 / cellSize;
    long cellX = AdaptiveCells.indexOf(x - anchor[0], perUnit);
    long cellY = AdaptiveCells.indexOf(y - anchor[1], perUnit);
    long cellZ = AdaptiveCells.indexOf(z - anchor[2], perUnit);
    int slot = pyramid.get(0).slotOf(cellX, cellY, cellZ);
    float spacing = known[slot];
    if (spacing == 0) {
      spacing = (float) estimate(cellX, cellY, cellZ);
      known[slot] = spacing;
    }
    return spacing;
  }

  private double estimate(long x, long y, long z) {
    for (int level = 0; level < LEVELS; level++) {
      double cells = spacingInCells(pyramid.get(level), x >> level, y >> level, z >> level);
      if (cells > 0) {
        return Math.min(Math.scalb(cells * cellSize, level), WIDEST * typical);
      }
    }
    return typical;
  }

  /**
   * The surface in a block is as large as its widest shadow along an axis. Foliage fills the block
   * rather than crossing it, and so gets the small spacing that keeps it fine-grained.
   *
   * @return 0 if the block has too few points to tell
   */
  private static double spacingInCells(CellTable table, long x, long y, long z) {
    long points = 0;
    int shadowX = 0;
    int shadowY = 0;
    int shadowZ = 0;
    for (int cell = 0; cell < 27; cell++) {
      int i = cell % 3;
      int j = cell / 3 % 3;
      int k = cell / 9;
      long count = table.count(table.slotOf(x + i - 1, y + j - 1, z + k - 1));
      if (count > 0) {
        points += count;
        shadowX |= 1 << (j * 3 + k);
        shadowY |= 1 << (i * 3 + k);
        shadowZ |= 1 << (i * 3 + j);
      }
    }
    int area =
        Math.max(
            Integer.bitCount(shadowX),
            Math.max(Integer.bitCount(shadowY), Integer.bitCount(shadowZ)));
    return points < ENOUGH_POINTS ? 0 : Math.sqrt(area / (double) points);
  }
}
