package org.relievo.processing.internal.surface;

/** A rectangle in plan that holds its west and south sides but not the others. */
record Box(double west, double south, double east, double north) {
  static final Box EVERYWHERE =
      new Box(
          Double.NEGATIVE_INFINITY,
          Double.NEGATIVE_INFINITY,
          Double.POSITIVE_INFINITY,
          Double.POSITIVE_INFINITY);

  boolean contains(double x, double y) {
    return x >= west && x < east && y >= south && y < north;
  }

  boolean meets(Box other) {
    return west < other.east && other.west < east && south < other.north && other.south < north;
  }

  Box grown(double margin) {
    return new Box(west - margin, south - margin, east + margin, north + margin);
  }

  /** The part before a cut across x (axis 0) or y (axis 1). */
  Box before(int axis, double cut) {
    return new Box(west, south, axis == 0 ? cut : east, axis == 0 ? north : cut);
  }

  Box after(int axis, double cut) {
    return new Box(axis == 0 ? cut : west, axis == 0 ? south : cut, east, north);
  }
}
