package org.relievo.viewer.internal.render.camera;

import org.joml.Vector3d;
import org.joml.Vector3dc;

/**
 * A camera as numbers that can be interpolated.
 *
 * @param height the height of the view at the target
 * @param span the height of a perspective view at depth 1
 */
record CameraKeyframe(Vector3dc target, double bearing, double dip, double height, double span) {
  static final int BEARING = 3;

  /** Just short of vertical, where a direction no longer defines the view's rotation. */
  private static final double MAX_DIP = 89.999;

  static CameraKeyframe of(Camera camera, double usualSpan) {
    return new CameraKeyframe(
        camera.toWorking(new Vector3d(0, 0, camera.targetDepth())),
        camera.axes().bearing(),
        Math.max(-MAX_DIP, Math.min(MAX_DIP, camera.axes().dip())),
        camera.heightAtTarget(),
        camera.perspective() ? camera.span() : usualSpan);
  }

  static CameraKeyframe of(double[] values) {
    return new CameraKeyframe(
        new Vector3d(values), values[BEARING], values[4], Math.exp(values[5]), values[6]);
  }

  /** The values to interpolate, with the bearing taken the shorter way round from another. */
  double[] values(double previousBearing) {
    double turned = previousBearing + Math.IEEEremainder(bearing - previousBearing, 360);
    return new double[] {target.x(), target.y(), target.z(), turned, dip, Math.log(height), span};
  }

  Camera camera(boolean perspective, double exaggeration) {
    CameraAxes axes = CameraAxes.toward(bearing, dip);
    if (!perspective) {
      return new Camera(target, axes, exaggeration, false, height, 0, Double.NEGATIVE_INFINITY);
    }
    double depth = height / span;
    Vector3d eye = axes.toWorld(0, 0, -depth).div(1, 1, exaggeration).add(target);
    return new Camera(eye, axes, exaggeration, true, span, depth, depth * 1e-6);
  }
}
