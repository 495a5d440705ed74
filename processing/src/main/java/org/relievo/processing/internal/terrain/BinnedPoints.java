package org.relievo.processing.internal.terrain;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.relievo.io.Attribute;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.image.PixelRect;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.processing.internal.geometry.PointBatches;

/** Points sorted by grid cell, so that those in any rectangle can be found quickly. */
final class BinnedPoints {
  /** The column in which {@link #in} gives each point's index among all the points. */
  static final Attribute INDEX = new Attribute("index", Attribute.Type.INT32);

  private final AlignedGrid grid;
  private final PointBatch points;
  private final int[] starts;
  private final int[] order;

  BinnedPoints(AlignedGrid grid, PointBatch points) {
    this.grid = grid;
    this.points = points;
    starts = new int[grid.cellCount() + 1];
    int[] cellOfPoint = new int[points.size()];
    for (int i = 0; i < cellOfPoint.length; i++) {
      int at = grid.indexOf(points.x()[i], points.y()[i]);
      cellOfPoint[i] = at >= 0 ? at : grid.cellCount();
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

  /** The points of the cells that pass a test, but for those whose indices are marked. */
  BinnedPoints subset(IntPredicate keepsCell, boolean[] leftOut) {
    IntStream.Builder kept = IntStream.builder();
    for (int cell = 0; cell < grid.cellCount(); cell++) {
      if (keepsCell.test(cell)) {
        addUnmarked(cell, leftOut, kept);
      }
    }
    return new BinnedPoints(grid, PointBatches.select(points, kept.build().toArray()));
  }

  private void addUnmarked(int cell, boolean[] marked, IntStream.Builder into) {
    for (int at = starts[cell]; at < starts[cell + 1]; at++) {
      if (!marked[order[at]]) {
        into.add(order[at]);
      }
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
    PointBatch found = new PointBatch(List.of(INDEX), chosen.length);
    found.setSize(chosen.length);
    System.arraycopy(chosen, 0, found.column(INDEX.name()).ints(), 0, chosen.length);
    for (int i = 0; i < chosen.length; i++) {
      found.x()[i] = points.x()[chosen[i]];
      found.y()[i] = points.y()[chosen[i]];
      found.z()[i] = points.z()[chosen[i]];
    }
    return found;
  }
}
