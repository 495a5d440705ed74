package org.relievo.viewer.internal.interactive.preview;

import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.shaders.internal.geometry.QuantizedTransform;
import org.relievo.viewer.internal.render.camera.Camera;
import org.relievo.viewer.internal.render.camera.CameraAxes;

/**
 * Whole-numbered steps through a part of the working frame.
 *
 * @param step its length along each axis
 * @param reach the most steps that anything lies from the origin
 */
record PositionQuantizer(Vector3dc origin, Vector3dc step, int reach) {
  /** So that the difference of two places fits an int. */
  private static final int FINEST = 1 << 29;

  /** The finest lattice over a box. */
  static PositionQuantizer over(BoundingBox box) {
    double side = Math.max(box.size(0), Math.max(box.size(1), box.size(2)));
    return new PositionQuantizer(
        middle(box), new Vector3d(Math.max(side / 2 / FINEST, 1e-15)), FINEST);
  }

  static Vector3d middle(BoundingBox box) {
    return new Vector3d(box.center(0), box.center(1), box.center(2));
  }

  /** The nearest step along an axis, within reach. */
  int stepOf(double working, int axis) {
    long nearest = Math.round((working - origin.get(axis)) / step.get(axis));
    return (int) Math.max(-reach, Math.min(reach, nearest));
  }

  QuantizedTransform seenBy(Camera camera) {
    int[] anchor = new int[3];
    for (int axis = 0; axis < 3; axis++) {
      anchor[axis] = stepOf(camera.origin().get(axis), axis);
    }
    Vector3d eye =
        camera.toEye(new Vector3d(anchor[0], anchor[1], anchor[2]).mul(step).add(origin));
    CameraAxes axes = camera.axes();
    return new QuantizedTransform(
        anchor,
        new double[] {eye.x, eye.y, eye.z},
        perStep(axes.right(), camera),
        perStep(axes.down(), camera),
        perStep(axes.forward(), camera));
  }

  private double[] perStep(Vector3dc axis, Camera camera) {
    return new double[] {
      axis.x() * step.x(), axis.y() * step.y(), axis.z() * step.z() * camera.exaggeration()
    };
  }
}
