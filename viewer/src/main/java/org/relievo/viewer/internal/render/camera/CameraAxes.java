package org.relievo.viewer.internal.render.camera;

import org.joml.Vector3d;
import org.joml.Vector3dc;

/** The axes of eye space, as unit vectors in the exaggerated world. The horizon is level. */
public record CameraAxes(Vector3dc right, Vector3dc down, Vector3dc forward) {
  private static final double VERTICAL_TILT = 1e-9;

  /** Axes that look along a direction. Looking straight down or up, north is up. */
  static CameraAxes along(Vector3dc direction) {
    Vector3d forward = direction.normalize(new Vector3d());
    Vector3d right = new Vector3d(forward.y, -forward.x, 0);
    if (right.length() < VERTICAL_TILT) {
      right.set(forward.z < 0 ? 1 : -1, 0, 0);
    }
    right.normalize();
    return new CameraAxes(right, forward.cross(right, new Vector3d()), forward);
  }

  /** Axes that look toward a bearing, clockwise from north, and {@code dip} degrees down. */
  static CameraAxes toward(double bearing, double dip) {
    double level = Math.cos(Math.toRadians(dip));
    double east = Math.sin(Math.toRadians(bearing)) * level;
    double north = Math.cos(Math.toRadians(bearing)) * level;
    return along(new Vector3d(east, north, -Math.sin(Math.toRadians(dip))));
  }

  /** Degrees clockwise from north. Looking straight down, it is that of the picture's top. */
  double bearing() {
    return Math.toDegrees(Math.atan2(-right.y(), right.x()));
  }

  /** Degrees below the horizon. */
  double dip() {
    return Math.toDegrees(Math.atan2(-forward.z(), tilt()));
  }

  /** The sine of the angle from the vertical. */
  double tilt() {
    return Math.hypot(forward.x(), forward.y());
  }

  /** Whether the view is straight down or up, so that north decides its rotation. */
  boolean isVertical() {
    return tilt() < VERTICAL_TILT;
  }

  Vector3d toWorld(double x, double y, double z) {
    return right.mul(x, new Vector3d()).fma(y, down).fma(z, forward);
  }
}
