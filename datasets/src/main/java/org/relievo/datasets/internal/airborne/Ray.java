package org.relievo.datasets.internal.airborne;

/** A line that rises from a foot point. Places on it are told by their height above that foot. */
final class Ray {
  double footX;
  double footY;
  double footZ;

  /** Metres east for each metre of height; likewise north. */
  double leanX;

  double leanY;

  double x(double height) {
    return footX + leanX * height;
  }

  double y(double height) {
    return footY + leanY * height;
  }

  double z(double height) {
    return footZ + height;
  }
}
