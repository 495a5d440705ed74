package org.relievo.viewer.internal.interactive.preview;

import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.shaders.internal.geometry.QuantizedTransform;
import org.relievo.viewer.internal.render.camera.Camera;
import org.relievo.viewer.internal.render.camera.CameraAxes;

/**
 * Quantises positions in a part of the working frame to integer steps from an origin.
 *
 * @param step the length of a step along each axis
 * @param maxSteps the largest number of steps from the origin
 */
record PositionQuantizer(Vector3dc origin, Vector3dc step, int maxSteps) {
  /** The limit that keeps the difference between two quantised positions within an int. */
  private static final int MAX_STEPS = 1 << 29;

  /** The finest quantiser that covers a box. */
  static PositionQuantizer covering(BoundingBox box) {
    double side = Math.max(box.size(0), Math.max(box.size(1), box.size(2)));
    return new PositionQuantizer(
        center(box), new Vector3d(Math.max(side / 2 / MAX_STEPS, 1e-15)), MAX_STEPS);
  }

  static Vector3d center(BoundingBox box) {
    return new Vector3d(box.center(0), box.center(1), box.center(2));
  }

  /** Quantises one coordinate, and clamps it to the range. */
  int quantize(double working, int axis) {
    long nearest = Math.round((working - origin.get(axis)) / step.get(axis));
    return (int) Math.max(-maxSteps, Math.min(maxSteps, nearest));
  }

  /** Quantises a coordinate that may lie beyond the range, and then stays beyond it. */
  int quantizeLimit(double working, int axis) {
    return (int) Math.floor((working - origin.get(axis)) / step.get(axis) + 0.5);
  }

  /** Quantises one axis of some positions that lie within the range. */
  void quantizeAll(double[] working, int axis, int[] steps) {
    double start = origin.get(axis);
    double size = step.get(axis);
    for (int i = 0; i < steps.length; i++) {
      steps[i] = (int) Math.floor((working[i] - start) / size + 0.5);
    }
  }

  Vector3d toWorking(int x, int y, int z) {
    return new Vector3d(x, y, z).mul(step).add(origin);
  }

  /** The transform from quantised positions to a camera's eye space. */
  QuantizedTransform toEyeTransform(Camera camera) {
    int[] anchor = new int[3];
    for (int axis = 0; axis < 3; axis++) {
      anchor[axis] = quantize(camera.origin().get(axis), axis);
    }
    Vector3d eye = camera.toEye(toWorking(anchor[0], anchor[1], anchor[2]));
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
