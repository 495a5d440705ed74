package org.relievo.processing.internal.terrain;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.image.PixelRect;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.processing.internal.geometry.PointBatches;

/** Points sorted by grid cell, so that those in any rectangle can be found quickly. */
final class BinnedPoints {
  private final AlignedGrid grid;
  private final PointBatch points;
  private final int[] starts;
  private final int[] order;

  /** Leaves out the points of the cells that fail the test. */
  BinnedPoints(AlignedGrid grid, PointBatch points, IntPredicate keepsCell) {
    this.grid = grid;
    this.points = points;
    starts = new int[grid.cellCount() + 1];
    int[] cellOfPoint = new int[points.size()];
    for (int i = 0; i < cellOfPoint.length; i++) {
      int at = grid.indexOf(points.x()[i], points.y()[i]);
      cellOfPoint[i] = at >= 0 && keepsCell.test(at) ? at : grid.cellCount();
      starts[cellOfPoint[i]]++;
    }
    for (int at = 1; at < starts.length; at++) {
      starts[at] += starts[at - 1];
    }
    order = new int[cellOfPoint.length];
    for (int i = 0; i < cellOfPoint.length; i++) {
      order[--starts[cellOfPoint[i]]] = i;
    }
  }

  boolean isEmpty(int cell) {
    return starts[cell] == starts[cell + 1];
  }

  /** The start and end in {@link #order} of each row of cells that a box overlaps. */
  private int[] runs(BoundingBox box) {
    int west = (int) grid.columnAt(box.minX());
    int north = (int) grid.rowAt(box.maxY());
    int width = (int) grid.columnAt(box.maxX()) - west + 1;
    int height = (int) grid.rowAt(box.minY()) - north + 1;
    PixelRect all = new PixelRect(0, 0, grid.columns(), grid.rows());
    PixelRect cells = all.intersect(new PixelRect(west, north, width, height));
    int[] runs = new int[cells.width() == 0 ? 0 : 2 * cells.height()];
    Arrays.setAll(
        runs,
        i -> starts[(cells.y() + i / 2) * grid.columns() + cells.x() + i % 2 * cells.width()]);
    return runs;
  }

  int count(BoundingBox box) {
    int[] runs = runs(box);
    return IntStream.range(0, runs.length / 2).map(i -> runs[2 * i + 1] - runs[2 * i]).sum();
  }

  /** The points of all the cells that a box overlaps. */
  PointBatch in(BoundingBox box) {
    int[] runs = runs(box);
    int[] chosen = new int[count(box)];
    for (int i = 0, next = 0; i < runs.length; next += runs[i + 1] - runs[i], i += 2) {
      System.arraycopy(order, runs[i], chosen, next, runs[i + 1] - runs[i]);
    }
    return PointBatches.select(points, chosen);
  }
}
