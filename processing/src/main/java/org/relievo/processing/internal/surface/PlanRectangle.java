package org.relievo.processing.internal.surface;

/** A rectangle in plan that holds its west and south sides but not the others. */
record PlanRectangle(double west, double south, double east, double north) {
  static final PlanRectangle EVERYWHERE =
      new PlanRectangle(
          Double.NEGATIVE_INFINITY,
          Double.NEGATIVE_INFINITY,
          Double.POSITIVE_INFINITY,
          Double.POSITIVE_INFINITY);

  boolean contains(double x, double y) {
    return x >= west && x < east && y >= south && y < north;
  }

  boolean meets(PlanRectangle other) {
    return west < other.east && other.west < east && south < other.north && other.south < north;
  }

  PlanRectangle grown(double margin) {
    return new PlanRectangle(west - margin, south - margin, east + margin, north + margin);
  }

  /** The part before a cut across x (axis 0) or y (axis 1). */
  PlanRectangle before(int axis, double cut) {
    return new PlanRectangle(west, south, axis == 0 ? cut : east, axis == 0 ? north : cut);
  }

  PlanRectangle after(int axis, double cut) {
    return new PlanRectangle(axis == 0 ? cut : west, axis == 0 ? south : cut, east, north);
  }
}
