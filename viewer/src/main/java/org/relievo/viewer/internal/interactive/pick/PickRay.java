package org.relievo.viewer.internal.interactive.pick;

import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.viewer.internal.render.camera.Camera;
import org.relievo.viewer.internal.render.camera.Frustum;

/**
 * The ray from the camera through the cursor.
 *
 * @param viewport with the cursor at pixel (0, 0)
 */
record PickRay(Camera camera, Viewport viewport) {
  /** The ray through a viewport position, with new pixels that are {@code pixel} times as large. */
  static PickRay through(Camera camera, Viewport viewport, double x, double y, double pixel) {
    return new PickRay(camera, moved(viewport, x, y, pixel, 0));
  }

  /** The frustum that reaches {@code radius} pixels from the cursor each way. */
  Frustum cone(double radius) {
    return new Frustum(camera, moved(viewport, -radius, -radius, 2 * radius, 1));
  }

  private static Viewport moved(
      Viewport viewport, double left, double top, double pixel, int side) {
    return new Viewport(
        side,
        side,
        (viewport.centerX() - left) / pixel,
        (viewport.centerY() - top) / pixel,
        viewport.focal() / pixel,
        viewport.perspective(),
        viewport.scale() / pixel);
  }

  /** The length that a pixel spans at a depth. */
  double pixelSizeAt(double depth) {
    return 1 / viewport.pixelsPerUnit(depth);
  }
}
