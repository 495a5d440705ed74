package org.relievo.processing.internal.terrain;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.relievo.io.PointBatch;
import org.relievo.processing.internal.geometry.PointBatches;

/** Keeps the best point in each cell, such as the lowest, whatever their order. Thread-safe. */
final class BestPointGrid {
  /** Ranks the points of a cell. The one with the lowest cost is kept. */
  interface PointCost {
    double of(double x, double y, double z);
  }

  final AlignedGrid grid;

  // Each point's offset from the north-west corner of its cell, which floats hold precisely enough.
  final float[] east;
  final float[] south;

  private final float[] heights;
  private final PointCost cost;

  BestPointGrid(AlignedGrid grid, PointCost cost) {
    this.grid = grid;
    this.cost = cost;
    east = new float[grid.cellCount()];
    south = new float[grid.cellCount()];
    heights = new float[grid.cellCount()];
    Arrays.fill(heights, Float.NaN);
  }

  synchronized void add(PointBatch points) {
    for (int i = 0; i < points.size(); i++) {
      add(points.x()[i], points.y()[i], points.z()[i]);
    }
  }

  private void add(double x, double y, double z) {
    int at = grid.indexOf(x, y);
    if (at >= 0) {
      offer(at, (float) (x - grid.westOf(at)), (float) (grid.northOf(at) - y), (float) z);
    }
  }

  /** The best of these points in each cell of a coarser grid. */
  synchronized BestPointGrid coarsened(AlignedGrid coarser) {
    BestPointGrid best = new BestPointGrid(coarser, cost);
    for (int at = 0; at < heights.length; at++) {
      if (!Float.isNaN(heights[at])) {
        best.add(x(at), y(at), heights[at]);
      }
    }
    return best;
  }

  double x(int cell) {
    return grid.westOf(cell) + east[cell];
  }

  double y(int cell) {
    return grid.northOf(cell) - south[cell];
  }

  private void offer(int at, float x, float y, float z) {
    if (!Float.isNaN(heights[at])) {
      double west = grid.westOf(at);
      double north = grid.northOf(at);
      double improvement =
          cost.of(west + east[at], north - south[at], heights[at])
              - cost.of(west + x, north - y, z);
      if (improvement < 0
          || (improvement == 0
              && (x != east[at]
                  ? x > east[at]
                  : y != south[at] ? y > south[at] : z < heights[at]))) {
        return;
      }
    }
    east[at] = x;
    south[at] = y;
    heights[at] = z;
  }

  /** The height of each cell's point, or NaN if it has none. */
  synchronized float[] heights() {
    return heights;
  }

  synchronized PointBatch points() {
    int[] filled =
        IntStream.range(0, heights.length).filter(at -> !Float.isNaN(heights[at])).toArray();
    PointBatch points = new PointBatch(List.of(), filled.length);
    for (int at : filled) {
      PointBatches.append(points, x(at), y(at), heights[at]);
    }
    return points;
  }
}
