package org.relievo.processing.internal.terrain;

import org.relievo.io.PointBatch;

/**
 * The simple morphological filter of Pingel, Clarke and McBride (2013). Its windows are octagons
 * rather than discs, and it fills gaps only from nearby, so that its reach has a bound and tiles
 * agree.
 */
public final class SmrfGroundFilter {
  /** The published defaults, in metres and rise over run. */
  private static final double CELL = 1;

  private static final double WINDOW = 18;
  private static final double SLOPE = 0.15;
  private static final double THRESHOLD = 0.5;
  private static final double SCALAR = 1.25;

  /** A pit whose sides are all steeper than this is a false echo. */
  private static final double PIT_SLOPE = 5;

  private static final int FILL_ROUNDS = 12;

  private final AlignedGrid alignedGrid;
  private final BestPointGrid lowest;
  private final double metre;
  private float[] ground = {};

  /**
   * A filter for the points in a box, which needs those within {@link #margin} of it.
   *
   * @param metre its length in the working unit
   */
  public SmrfGroundFilter(double[] boxWithReach, double spacing, double metre) {
    this.metre = metre;
    alignedGrid = AlignedGrid.covering(boxWithReach, cellSize(spacing, metre));
    lowest = new BestPointGrid(alignedGrid, (x, y, z) -> z);
  }

  public static double cellSize(double spacing, double metre) {
    return Math.max(CELL * metre, spacing);
  }

  public static double margin(double spacing, double metre) {
    return 2 * WINDOW * metre + (FILL_ROUNDS + 8) * cellSize(spacing, metre);
  }

  /** Takes points from any thread. */
  public void add(PointBatch points) {
    lowest.add(points);
  }

  /** Finds the ground, once all points are added. */
  public void findGround() {
    ground = lowest.heights();
    float[] closed = alignedGrid.eroded(alignedGrid.dilated(ground, true), true);
    for (int at = 0; at < ground.length; at++) {
      ground[at] =
          closed[at] - ground[at] > PIT_SLOPE * alignedGrid.cellSize() ? Float.NaN : ground[at];
    }
    float[] before = ground.clone();
    float[] eroded = before;
    for (int radius = 1;
        radius <= Math.max(1, Math.round(WINDOW * metre / alignedGrid.cellSize()));
        radius++) {
      eroded = alignedGrid.eroded(eroded, radius % 2 == 0);
      float[] opened = eroded;
      for (int step = 1; step <= radius; step++) {
        opened = alignedGrid.dilated(opened, step % 2 == 0);
      }
      for (int at = 0; at < ground.length; at++) {
        ground[at] =
            before[at] - opened[at] > SLOPE * radius * alignedGrid.cellSize()
                ? Float.NaN
                : ground[at];
      }
      before = opened;
    }
    for (int round = 0; round < FILL_ROUNDS; round++) {
      float[] known = ground.clone();
      for (int at = 0; at < known.length; at++) {
        ground[at] = Float.isNaN(known[at]) ? meanAround(known, at) : known[at];
      }
    }
  }

  private float meanAround(float[] known, int at) {
    double sum = 0;
    int count = 0;
    for (int i = 0; i < 9; i++) {
      float height =
          heightAt(
              known,
              at % alignedGrid.columns() + i % 3 - 1,
              at / alignedGrid.columns() + i / 3 - 1);
      if (!Float.isNaN(height)) {
        sum += height;
        count++;
      }
    }
    return (float) (sum / count);
  }

  private float heightAt(float[] heights, int column, int row) {
    return heights[
        Math.max(0, Math.min(alignedGrid.rows() - 1, row)) * alignedGrid.columns()
            + Math.max(0, Math.min(alignedGrid.columns() - 1, column))];
  }

  public boolean isGround(double x, double y, double z) {
    double across = alignedGrid.columnAt(x) - 0.5;
    double down = alignedGrid.rowAt(y) - 0.5;
    int column = (int) Math.floor(across);
    int row = (int) Math.floor(down);
    double first = heightAt(ground, column, row);
    double east = heightAt(ground, column + 1, row) - first;
    double south = heightAt(ground, column, row + 1) - first;
    double twist = heightAt(ground, column + 1, row + 1) - first - east - south;
    double height =
        first + (across - column) * east + (down - row) * (south + (across - column) * twist);
    east += twist / 2;
    south += twist / 2;
    return Math.abs(z - height)
        <= THRESHOLD * metre
            + SCALAR * metre * Math.sqrt(east * east + south * south) / alignedGrid.cellSize();
  }
}
