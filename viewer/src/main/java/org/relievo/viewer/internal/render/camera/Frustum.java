package org.relievo.viewer.internal.render.camera;

import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.shaders.internal.geometry.Viewport;

/** The part of the working frame that a viewport shows. It is thread-safe and allocation-free. */
public final class Frustum {
  private final Vector3dc origin;
  private final Viewport viewport;
  private final double nearest;
  private final Vector3dc backward;

  /** A position is inside if its offset from the origin along each normal is within the limit. */
  private final Vector3dc[] normals = new Vector3dc[4];

  private final double[] limits = new double[4];

  public Frustum(Camera camera, Viewport viewport) {
    this.origin = camera.origin();
    this.viewport = viewport;
    this.nearest = camera.nearestDepth();
    backward = direction(camera, 0, 0, -1);
    setSide(0, camera, -1, 0, viewport.centerX());
    setSide(1, camera, 1, 0, viewport.width() - viewport.centerX());
    setSide(2, camera, 0, -1, viewport.centerY());
    setSide(3, camera, 0, 1, viewport.height() - viewport.centerY());
  }

  private void setSide(int side, Camera camera, int x, int y, double pixelsFromAxis) {
    double edge = pixelsFromAxis / viewport.focal();
    normals[side] = direction(camera, x, y, viewport.perspective() ? -edge : 0);
    limits[side] = viewport.perspective() ? 0 : edge;
  }

  private static Vector3d direction(Camera camera, double x, double y, double z) {
    return camera.axes().toWorld(x, y, z).mul(1, 1, camera.exaggeration());
  }

  /** False only if nothing in the box can be in view. */
  public boolean intersects(BoundingBox box) {
    for (int side = 0; side < normals.length; side++) {
      if (minOffset(normals[side], 1, box) > limits[side]) {
        return false;
      }
    }
    return !(-minOffset(backward, 1, box) < nearest);
  }

  /** The minimum eye depth in the box. */
  public double nearestDepth(BoundingBox box) {
    return minOffset(backward, -1, box);
  }

  /**
   * The largest number of pixels that a displayed unit spans in the box, which is infinite if it
   * reaches the eye's depth. A vertical length is displayed longer by the exaggeration.
   */
  public double pixelsPerUnit(BoundingBox box) {
    return viewport.pixelsPerUnit(Math.max(0, nearestDepth(box)));
  }

  /** The box's minimum offset from the origin along a direction, or against it. */
  private double minOffset(Vector3dc direction, int sign, BoundingBox box) {
    double x = sign * direction.x();
    double y = sign * direction.y();
    double z = sign * direction.z();
    return x * ((x < 0 ? box.maxX() : box.minX()) - origin.x())
        + y * ((y < 0 ? box.maxY() : box.minY()) - origin.y())
        + z * ((z < 0 ? box.maxZ() : box.minZ()) - origin.z());
  }
}
