package org.relievo.viewer.internal.pick;

import org.relievo.shaders.internal.geometry.Lens;
import org.relievo.viewer.internal.camera.Camera;
import org.relievo.viewer.internal.camera.Frustum;

/**
 * The line of sight through the cursor.
 *
 * @param lens with the cursor at pixel (0, 0)
 */
record Sight(Camera camera, Lens lens) {
  /** The sight through a place on a lens, in new pixels that are each so many of its own. */
  static Sight through(Camera camera, Lens lens, double x, double y, double pixel) {
    return new Sight(camera, moved(lens, x, y, pixel, 0));
  }

  /** What falls within so many pixels of the cursor, each way. */
  Frustum cone(double radius) {
    return new Frustum(camera, moved(lens, -radius, -radius, 2 * radius, 1));
  }

  private static Lens moved(Lens lens, double left, double top, double pixel, int side) {
    return new Lens(
        side,
        side,
        (lens.centreX() - left) / pixel,
        (lens.centreY() - top) / pixel,
        lens.focal() / pixel,
        lens.perspective(),
        lens.scale() / pixel);
  }

  /** The length that a pixel spans at a depth. */
  double pixelAt(double depth) {
    return 1 / lens.pixelsPerUnit(depth);
  }
}
