package org.relievo.processing.internal.terrain;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.relievo.io.PointBatch;

/**
 * Keeps one point in each square, whatever order they come in. Safe to fill from several threads.
 */
final class BestPointGrid {
  /** The point with the least score stays. */
  interface PointCost {
    double of(double x, double y, double z);
  }

  private final AlignedGrid alignedGrid;
  private final PointCost pointCost;
  private final float[] east;
  private final float[] south;
  private final float[] heights;

  BestPointGrid(AlignedGrid alignedGrid, PointCost pointCost) {
    this.alignedGrid = alignedGrid;
    this.pointCost = pointCost;
    east = new float[alignedGrid.cellCount()];
    south = new float[alignedGrid.cellCount()];
    heights = new float[alignedGrid.cellCount()];
    Arrays.fill(heights, Float.NaN);
  }

  synchronized void add(PointBatch points) {
    for (int i = 0; i < points.size(); i++) {
      int at = alignedGrid.indexOf(points.x()[i], points.y()[i]);
      if (at >= 0) {
        offer(
            at,
            (float) (points.x()[i] - alignedGrid.westOf(at)),
            (float) (alignedGrid.northOf(at) - points.y()[i]),
            (float) points.z()[i]);
      }
    }
  }

  private void offer(int at, float x, float y, float z) {
    if (!Float.isNaN(heights[at])) {
      double west = alignedGrid.westOf(at);
      double north = alignedGrid.northOf(at);
      double lead =
          pointCost.of(west + east[at], north - south[at], heights[at])
              - pointCost.of(west + x, north - y, z);
      if (lead < 0
          || (lead == 0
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

  /** NaN where a square has no point. */
  synchronized float[] heights() {
    return heights;
  }

  synchronized PointBatch points() {
    int[] filled =
        IntStream.range(0, heights.length).filter(at -> !Float.isNaN(heights[at])).toArray();
    PointBatch points = new PointBatch(List.of(), filled.length);
    points.setSize(filled.length);
    for (int i = 0; i < filled.length; i++) {
      points.x()[i] = alignedGrid.westOf(filled[i]) + east[filled[i]];
      points.y()[i] = alignedGrid.northOf(filled[i]) - south[filled[i]];
      points.z()[i] = heights[filled[i]];
    }
    return points;
  }
}
