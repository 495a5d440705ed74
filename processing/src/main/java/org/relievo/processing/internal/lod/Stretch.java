package org.relievo.processing.internal.lod;

import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.Unit;

/** What a unit of x and a unit of z are in units of y, so that cubes are cubes on the ground. */
record Stretch(double x, double z) {
  private static final double METRES_IN_A_DEGREE = 111_320;
  private static final double LEAST_COSINE = 0.01;
  private static final double LEAST_LENGTH_RATIO = 1e-4;

  /** How much taller than wide a cloud of unknown units must be to be taken for degrees. */
  private static final double TALL = 50;

  static Stretch of(@Nullable Crs crs, double[] box) {
    Unit across = crs == null ? null : crs.horizontalUnit();
    Unit up = crs == null ? null : crs.verticalUnit();
    if (across == null && looksLikeDegrees(box)) {
      across = Unit.DEGREE;
    }
    if (across == null) {
      return new Stretch(1, 1);
    }
    if (!across.isAngle()) {
      return new Stretch(1, up == null ? 1 : up.size() / across.size());
    }
    double latitude = (box[1] / 2 + box[4] / 2) * across.size();
    double cosine = Math.abs(latitude) <= 90 ? Math.cos(Math.toRadians(latitude)) : 1;
    double metres = up == null ? 1 : up.size();
    return new Stretch(
        Math.max(LEAST_COSINE, cosine), metres / (METRES_IN_A_DEGREE * across.size()));
  }

  private static boolean looksLikeDegrees(double[] box) {
    double width = Math.max(box[3] - box[0], box[4] - box[1]);
    boolean fits = box[0] >= -360 && box[3] <= 360 && box[1] >= -90 && box[4] <= 90;
    return fits && width > 0 && box[5] - box[2] > TALL * width;
  }

  /** Whether x and y are angles. No two units of length in use differ so much. */
  boolean isOfAngles() {
    return z < LEAST_LENGTH_RATIO;
  }

  double along(int axis) {
    return switch (axis) {
      case 0 -> x;
      case 1 -> 1;
      default -> z;
    };
  }

  /** Half of a side, since a whole one can overflow. */
  double halfSide(double[] box, int axis) {
    return Math.min(Double.MAX_VALUE, (box[axis + 3] / 2 - box[axis] / 2) * along(axis));
  }

  double longestHalfSide(double[] box) {
    return Math.max(halfSide(box, 0), Math.max(halfSide(box, 1), halfSide(box, 2)));
  }
}
