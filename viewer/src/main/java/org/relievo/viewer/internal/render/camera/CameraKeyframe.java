package org.relievo.viewer.internal.render.camera;

import org.joml.Vector3d;
import org.joml.Vector3dc;

/**
 * A camera as numbers that can be blended.
 *
 * @param height of the view at the target
 * @param span the height of a perspective view at depth 1
 */
record CameraKeyframe(Vector3dc target, double bearing, double dip, double height, double span) {
  static final int BEARING = 3;

  /** Short of the pole, where a direction cannot say which way the view is turned. */
  private static final double STEEPEST_DIP = 89.999;

  static CameraKeyframe of(Camera camera, double usualSpan) {
    return new CameraKeyframe(
        camera.toWorking(new Vector3d(0, 0, camera.targetDepth())),
        camera.axes().bearing(),
        Math.max(-STEEPEST_DIP, Math.min(STEEPEST_DIP, camera.axes().dip())),
        camera.heightAtTarget(),
        camera.perspective() ? camera.span() : usualSpan);
  }

  static CameraKeyframe of(double[] numbers) {
    return new CameraKeyframe(
        new Vector3d(numbers), numbers[BEARING], numbers[4], Math.exp(numbers[5]), numbers[6]);
  }

  /** With the bearing that is the shorter turn from another. */
  double[] numbers(double formerBearing) {
    double turned = formerBearing + Math.IEEEremainder(bearing - formerBearing, 360);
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
