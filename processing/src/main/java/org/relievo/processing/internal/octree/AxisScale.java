package org.relievo.processing.internal.octree;

import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.Unit;
import org.relievo.io.internal.util.BoundingBox;

/** The lengths of a unit of x and of z in units of y, so that cells are cubes on the ground. */
record AxisScale(double x, double z) {
  private static final double METERS_PER_DEGREE = 111_320;
  private static final double MIN_COSINE = 0.01;
  private static final double MIN_LENGTH_RATIO = 1e-4;

  /** A cloud of unknown units is taken to be in degrees if it is this much taller than wide. */
  private static final double DEGREES_ASPECT_RATIO = 50;

  static AxisScale of(@Nullable Crs crs, BoundingBox box) {
    Unit horizontal = crs == null ? null : crs.horizontalUnit();
    Unit vertical = crs == null ? null : crs.verticalUnit();
    if (horizontal == null && looksLikeDegrees(box)) {
      horizontal = Unit.DEGREE;
    }
    if (horizontal == null) {
      return new AxisScale(1, 1);
    }
    if (!horizontal.isAngle()) {
      return new AxisScale(1, vertical == null ? 1 : vertical.size() / horizontal.size());
    }
    double latitude = (box.minY() / 2 + box.maxY() / 2) * horizontal.size();
    double cosine = Math.abs(latitude) <= 90 ? Math.cos(Math.toRadians(latitude)) : 1;
    double meters = vertical == null ? 1 : vertical.size();
    return new AxisScale(
        Math.max(MIN_COSINE, cosine), meters / (METERS_PER_DEGREE * horizontal.size()));
  }

  private static boolean looksLikeDegrees(BoundingBox box) {
    double width = Math.max(box.size(0), box.size(1));
    boolean fits = box.minX() >= -360 && box.maxX() <= 360 && box.minY() >= -90 && box.maxY() <= 90;
    return fits && width > 0 && box.size(2) > DEGREES_ASPECT_RATIO * width;
  }

  /** Whether x and y are angles. No two units of length in use differ so much. */
  boolean isGeographic() {
    return z < MIN_LENGTH_RATIO;
  }

  double along(int axis) {
    return axis == 0 ? x : axis == 1 ? 1 : z;
  }

  /** Half the scaled length of a side, since the whole length can overflow. */
  double halfSide(BoundingBox box, int axis) {
    return Math.min(Double.MAX_VALUE, (box.max(axis) / 2 - box.min(axis) / 2) * along(axis));
  }

  double longestHalfSide(BoundingBox box) {
    return Math.max(halfSide(box, 0), Math.max(halfSide(box, 1), halfSide(box, 2)));
  }
}
