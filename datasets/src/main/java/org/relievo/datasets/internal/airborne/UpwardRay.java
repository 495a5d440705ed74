package org.relievo.datasets.internal.airborne;

/** A line that rises from a foot point. Places on it are told by their height above that foot. */
final class UpwardRay {
  double footX;
  double footY;
  double footZ;

  /** Metres east for each metre of height; likewise north. */
  double slopeX;

  double slopeY;

  double x(double height) {
    return footX + slopeX * height;
  }

  double y(double height) {
    return footY + slopeY * height;
  }

  double z(double height) {
    return footZ + height;
  }
}
