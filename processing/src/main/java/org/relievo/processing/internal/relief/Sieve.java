package org.relievo.processing.internal.relief;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.relievo.io.PointBatch;

/**
 * Keeps one point in each square, whatever order they come in. Safe to fill from several threads.
 */
final class Sieve {
  /** The point with the least score stays. */
  interface Score {
    double of(double x, double y, double z);
  }

  private final Squares squares;
  private final Score score;
  private final float[] east;
  private final float[] south;
  private final float[] heights;

  Sieve(Squares squares, Score score) {
    this.squares = squares;
    this.score = score;
    east = new float[squares.count()];
    south = new float[squares.count()];
    heights = new float[squares.count()];
    Arrays.fill(heights, Float.NaN);
  }

  synchronized void add(PointBatch points) {
    for (int i = 0; i < points.size(); i++) {
      int at = squares.indexOf(points.x()[i], points.y()[i]);
      if (at >= 0) {
        offer(
            at,
            (float) (points.x()[i] - squares.westOf(at)),
            (float) (squares.northOf(at) - points.y()[i]),
            (float) points.z()[i]);
      }
    }
  }

  private void offer(int at, float x, float y, float z) {
    if (!Float.isNaN(heights[at])) {
      double west = squares.westOf(at);
      double north = squares.northOf(at);
      double lead =
          score.of(west + east[at], north - south[at], heights[at])
              - score.of(west + x, north - y, z);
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
      points.x()[i] = squares.westOf(filled[i]) + east[filled[i]];
      points.y()[i] = squares.northOf(filled[i]) - south[filled[i]];
      points.z()[i] = heights[filled[i]];
    }
    return points;
  }
}
