package org.relievo.datasets.internal.airborne;

/**
 * The plane of a wall or roof, with a rectangle on it that contains the face.
 *
 * @param x the middle of the rectangle, with {@code y} and {@code z}
 * @param outX the level unit vector toward which it faces, with {@code outY}
 * @param sinSlope the sine of its slope: 1 for a wall
 * @param up the cosine of its slope
 * @param halfLength half the rectangle's level side
 * @param halfSlope half its other side
 */
record SolidFace(
    double x,
    double y,
    double z,
    double outX,
    double outY,
    double sinSlope,
    double up,
    double halfLength,
    double halfSlope) {

  /** The outward unit normal's east component; the others are {@link #north} and {@code up}. */
  double east() {
    return outX * sinSlope;
  }

  double north() {
    return outY * sinSlope;
  }

  /** The signed distance of a position from the plane. */
  double signedDistance(double atX, double atY, double atZ) {
    return east() * (atX - x) + north() * (atY - y) + up * (atZ - z);
  }

  boolean isWall() {
    return up < 0.3;
  }

  /** How far the ray moves out through the face for each metre that it rises. */
  double approach(UpwardRay ray) {
    return east() * ray.slopeX + north() * ray.slopeY + up;
  }
}
