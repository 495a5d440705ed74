package org.relievo.processing.internal.surface;

import org.relievo.io.PointBatch;

/**
 * A plane through the origin to build a surface over, by its unit normal, which faces look along.
 */
public record ProjectionPlane(double normalX, double normalY, double normalZ) {
  public static final ProjectionPlane HORIZONTAL = new ProjectionPlane(0, 0, 1);

  /** Its angle to the horizontal, in degrees. */
  public double dip() {
    return Math.toDegrees(Math.acos(Math.min(1, Math.abs(normalZ))));
  }

  /** The compass direction of the normal, in degrees from 0 up to 360. */
  public double azimuth() {
    return (Math.toDegrees(Math.atan2(normalX, normalY)) + 360) % 360;
  }

  /** Turns points in place, so that x and y lie in the plane and z is the height above it. */
  void project(PointBatch points) {
    if (normalZ == 1) {
      return;
    }
    Vec normal = new Vec().set(normalX, normalY, normalZ);
    boolean level = normalX == 0 && normalY == 0;
    Vec along = new Vec().set(level ? 1 : -normalY, normalX, 0).normalize();
    Vec upSlope = new Vec().cross(normal, along);
    Vec point = new Vec();
    for (int i = 0; i < points.size(); i++) {
      point.set(points, i);
      point.set(point.dot(along), point.dot(upSlope), point.dot(normal)).store(points, i);
    }
  }
}
