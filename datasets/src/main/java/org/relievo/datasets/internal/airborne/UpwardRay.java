package org.relievo.datasets.internal.airborne;

/** A ray that rises from a foot point, parameterised by the height above that point. */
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
