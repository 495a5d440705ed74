package org.relievo.viewer.internal.camera;

import org.joml.Vector3d;
import org.joml.Vector3dc;

/** The directions of eye space, as unit vectors in the displayed world. The horizon is level. */
public record Axes(Vector3dc right, Vector3dc down, Vector3dc forward) {
  /** Axes that look along a direction. Looking straight down or up, north is up. */
  static Axes along(Vector3dc direction) {
    Vector3d forward = direction.normalize(new Vector3d());
    Vector3d right = new Vector3d(forward.y, -forward.x, 0);
    if (right.length() < 1e-9) {
      right.set(forward.z < 0 ? 1 : -1, 0, 0);
    }
    right.normalize();
    return new Axes(right, forward.cross(right, new Vector3d()), forward);
  }

  /** Axes that look toward a bearing, clockwise from north, and so many degrees down. */
  static Axes toward(double bearing, double dip) {
    double level = Math.cos(Math.toRadians(dip));
    return along(
        new Vector3d(
            Math.sin(Math.toRadians(bearing)) * level,
            Math.cos(Math.toRadians(bearing)) * level,
            -Math.sin(Math.toRadians(dip))));
  }

  Vector3d toWorld(double x, double y, double z) {
    return right.mul(x, new Vector3d()).fma(y, down).fma(z, forward);
  }
}
