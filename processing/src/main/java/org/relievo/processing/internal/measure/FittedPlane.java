package org.relievo.processing.internal.measure;

import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;

/** A plane through a centroid, with a unit normal toward its positive side. */
public record FittedPlane(Vector3dc centroid, Vector3dc normal) {
  /** Past this dip, "upward" says little about which side is meant. */
  public static final double STEEP_DEGREES = 80;

  public double distance(double x, double y, double z) {
    return normal.dot(x - centroid.x(), y - centroid.y(), z - centroid.z());
  }

  double distance(Vector3dc point) {
    return distance(point.x(), point.y(), point.z());
  }

  /** Degrees from level, 0 to 90. */
  public double dip() {
    return Math.toDegrees(Math.atan2(Math.hypot(normal.x(), normal.y()), Math.abs(normal.z())));
  }

  /** A horizontal vector that points down the slope; zero on a level plane. */
  public Vector3d downhill() {
    return new Vector3d(normal.x(), normal.y(), 0).mul(normal.z() < 0 ? -1 : 1);
  }

  /** Flips the normal toward a position, or else upward. A vertical plane faces south or west. */
  FittedPlane facing(@Nullable Vector3dc toward) {
    double upward = Math.abs(normal.z()) > 1e-9 ? normal.z() : -normal.y() - 1e-6 * normal.x();
    double side = toward == null ? upward : distance(toward);
    return side < 0 ? new FittedPlane(centroid, normal.negate(new Vector3d())) : this;
  }
}
