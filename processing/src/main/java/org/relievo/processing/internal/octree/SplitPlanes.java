package org.relievo.processing.internal.octree;

import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.util.BoundingBox;

/** The planes that divide a node into octants. An undivided axis has its plane at infinity. */
record SplitPlanes(double x, double y, double z) {
  static final int OCTANTS = 8;

  /** From this depth on, points are divided by count, which bounds the work on any cloud. */
  private static final int MAX_DEPTH = 48;

  /**
   * Halves the long sides of a tight bounding box, so that every plane has points on both sides.
   * Returns null where the points must be divided by count instead.
   */
  static @Nullable SplitPlanes of(BoundingBox box, AxisScale axisScale, int depth) {
    double longest = axisScale.longestHalfSide(box);
    if (longest == 0 || depth >= MAX_DEPTH) {
      return null;
    }
    double[] planes = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      // Between adjacent doubles, the middle may round up to the greater.
      double middle = Math.min(box.min(axis) / 2 + box.max(axis) / 2, Math.nextDown(box.max(axis)));
      boolean isLong = axisScale.halfSide(box, axis) > longest / 2;
      planes[axis] = isLong ? Math.max(box.min(axis), middle) : Double.POSITIVE_INFINITY;
    }
    return new SplitPlanes(planes[0], planes[1], planes[2]);
  }

  int octant(double pointX, double pointY, double pointZ) {
    return (pointX > x ? 1 : 0) | (pointY > y ? 2 : 0) | (pointZ > z ? 4 : 0);
  }

  /** Whether any point can fall in that octant. */
  boolean isReachable(int octant) {
    return (octant & ~octant(Double.MAX_VALUE, Double.MAX_VALUE, Double.MAX_VALUE)) == 0;
  }
}
