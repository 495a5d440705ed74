package org.relievo.viewer.internal.render.raster;

import org.relievo.io.PointBatch;

/**
 * Decides where to end a draw call of triangles, so that none takes long enough for a driver's
 * watchdog to reset the GPU. A draw's time is bounded by its triangles and by its overdraw, which
 * for any camera is about their area over that of their box's largest side.
 */
final class DrawLimit {
  static final int MAX_TRIANGLES = 1 << 15;

  /** This many layers of a 4K picture take the slowest GPUs about a quarter of a second. */
  static final int MAX_OVERDRAW = 32;

  private final double[][] axes;
  private final double[] min = new double[3];
  private final double[] max = new double[3];
  private final double[] edges = new double[6];
  private int triangles;
  private double area;

  DrawLimit(PointBatch vertices) {
    axes = new double[][] {vertices.x(), vertices.y(), vertices.z()};
  }

  /** Adds a triangle, and returns whether the draw must end with it. */
  boolean isReachedBy(int a, int b, int c) {
    for (int axis = 0; axis < 3; axis++) {
      double[] values = axes[axis];
      double low = Math.min(values[a], Math.min(values[b], values[c]));
      double high = Math.max(values[a], Math.max(values[b], values[c]));
      min[axis] = triangles == 0 || low < min[axis] ? low : min[axis];
      max[axis] = triangles == 0 || high > max[axis] ? high : max[axis];
      edges[axis] = values[b] - values[a];
      edges[3 + axis] = values[c] - values[a];
    }
    double squared = 0;
    double side = 0;
    for (int axis = 0; axis < 3; axis++) {
      int next = (axis + 1) % 3;
      double cross = edges[axis] * edges[3 + next] - edges[next] * edges[3 + axis];
      squared += cross * cross;
      side = Math.max(side, (max[axis] - min[axis]) * (max[next] - min[next]));
    }
    area += Math.sqrt(squared) / 2;
    boolean reached = ++triangles == MAX_TRIANGLES || area > MAX_OVERDRAW * side;
    if (reached) {
      triangles = 0;
      area = 0;
    }
    return reached;
  }
}
