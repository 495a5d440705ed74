package org.relievo.viewer.internal.render.camera;

import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.relievo.shaders.internal.geometry.Viewport;

/** Projects working-frame positions and lines onto a viewport, as x, y and eye depth. */
public record ScreenProjector(Camera camera, Viewport viewport) {
  /** Lines are clipped this many pixels outside the picture, so that their ends do not show. */
  private static final double BORDER = 64;

  /** Projects a position, or returns null if it is out of view. */
  public double @Nullable [] project(Vector3dc working) {
    Vector3d eye = camera.toEye(working);
    double[] pixel = pixel(eye);
    boolean inColumns = pixel[0] >= 0 && pixel[0] < viewport.width();
    boolean inside = inColumns && pixel[1] >= 0 && pixel[1] < viewport.height();
    return inside && eye.z > camera.nearestDepth() ? pixel : null;
  }

  /** Clips and projects a line. Returns its two ends, or null if none of it is in view. */
  public double @Nullable [][] projectLine(Vector3dc from, Vector3dc to) {
    Vector3d start = camera.toEye(from);
    Vector3d end = camera.toEye(to);
    double[] before = clearances(start);
    double[] after = clearances(end);
    double first = 0;
    double last = 1;
    for (int i = 0; i < before.length; i++) {
      if (!(before[i] >= 0 || after[i] >= 0)) {
        return null;
      }
      double crossing = before[i] / (before[i] - after[i]);
      first = before[i] < 0 ? Math.max(first, crossing) : first;
      last = after[i] < 0 ? Math.min(last, crossing) : last;
    }
    double[] firstEnd = pixel(start.lerp(end, first, new Vector3d()));
    double[] lastEnd = pixel(start.lerp(end, last, new Vector3d()));
    return first > last ? null : new double[][] {firstEnd, lastEnd};
  }

  /** How far a position is inside each clipping plane. Each distance is linear along a line. */
  private double[] clearances(Vector3d eye) {
    double pixel = 1 / viewport.pixelsPerUnit(eye.z);
    return new double[] {
      eye.z - camera.nearestDepth(),
      (viewport.centerX() + BORDER) * pixel + eye.x,
      (viewport.width() - viewport.centerX() + BORDER) * pixel - eye.x,
      (viewport.centerY() + BORDER) * pixel + eye.y,
      (viewport.height() - viewport.centerY() + BORDER) * pixel - eye.y
    };
  }

  private double[] pixel(Vector3d eye) {
    double pixels = viewport.pixelsPerUnit(eye.z);
    return new double[] {
      viewport.centerX() + eye.x * pixels, viewport.centerY() + eye.y * pixels, eye.z
    };
  }
}
