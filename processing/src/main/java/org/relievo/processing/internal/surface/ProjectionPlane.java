package org.relievo.processing.internal.surface;

import org.joml.Vector3d;
import org.relievo.io.PointBatch;

/**
 * The plane through the origin that a Delaunay mesh is built over, given by its unit normal. The
 * faces point to the side of the normal.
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

  /** Rotates points in place, so that x and y lie in the plane and z is the height above it. */
  void project(PointBatch points) {
    if (normalZ == 1) {
      return;
    }
    boolean level = normalX == 0 && normalY == 0;
    Vector3d normal = new Vector3d(normalX, normalY, normalZ);
    Vector3d strike = new Vector3d(level ? 1 : -normalY, normalX, 0).normalize();
    Vector3d upSlope = normal.cross(strike, new Vector3d());
    for (int i = 0; i < points.size(); i++) {
      double x = points.x()[i];
      double y = points.y()[i];
      double z = points.z()[i];
      // Vector3d.dot sums in another order, and the last bit can decide between two triangles.
      points.x()[i] = x * strike.x + y * strike.y + z * strike.z;
      points.y()[i] = x * upSlope.x + y * upSlope.y + z * upSlope.z;
      points.z()[i] = x * normal.x + y * normal.y + z * normal.z;
    }
  }
}
