package org.relievo.processing.internal.terrain;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.image.PixelRect;

/** Points sorted into squares, from which blocks are cut. */
final class BinnedPoints {
  private final AlignedGrid alignedGrid;
  private final PointBatch points;
  private final int[] starts;
  private final int[] order;

  /** Leaves out the points of squares that fail the test. */
  BinnedPoints(AlignedGrid alignedGrid, PointBatch points, IntPredicate wanted) {
    this.alignedGrid = alignedGrid;
    this.points = points;
    starts = new int[alignedGrid.cellCount() + 1];
    int[] homes = new int[points.size()];
    for (int i = 0; i < homes.length; i++) {
      int at = alignedGrid.indexOf(points.x()[i], points.y()[i]);
      homes[i] = at >= 0 && wanted.test(at) ? at : alignedGrid.cellCount();
      starts[homes[i]]++;
    }
    for (int at = 1; at < starts.length; at++) {
      starts[at] += starts[at - 1];
    }
    order = new int[homes.length];
    for (int i = 0; i < homes.length; i++) {
      order[--starts[homes[i]]] = i;
    }
  }

  boolean isEmpty(int square) {
    return starts[square] == starts[square + 1];
  }

  /** For each row of squares that a box meets, where its points start and end. */
  private int[] runs(double[] box) {
    PixelRect met =
        new PixelRect(0, 0, alignedGrid.columns(), alignedGrid.rows())
            .intersect(
                new PixelRect(
                    (int) alignedGrid.columnAt(box[0]),
                    (int) alignedGrid.rowAt(box[4]),
                    (int) alignedGrid.columnAt(box[3]) - (int) alignedGrid.columnAt(box[0]) + 1,
                    (int) alignedGrid.rowAt(box[1]) - (int) alignedGrid.rowAt(box[4]) + 1));
    int[] runs = new int[met.width() == 0 ? 0 : 2 * met.height()];
    Arrays.setAll(
        runs,
        i -> starts[(met.y() + i / 2) * alignedGrid.columns() + met.x() + i % 2 * met.width()]);
    return runs;
  }

  int count(double[] box) {
    int[] runs = runs(box);
    return IntStream.range(0, runs.length / 2).map(i -> runs[2 * i + 1] - runs[2 * i]).sum();
  }

  /** At least the points in a box. */
  PointBatch in(double[] box) {
    int[] runs = runs(box);
    int[] chosen = new int[count(box)];
    for (int i = 0, next = 0; i < runs.length; next += runs[i + 1] - runs[i], i += 2) {
      System.arraycopy(order, runs[i], chosen, next, runs[i + 1] - runs[i]);
    }
    PointBatch block = new PointBatch(List.of(), chosen.length);
    block.gather(points, chosen, chosen.length);
    return block;
  }
}
