package org.relievo.viewer.internal.render.mesh;

import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.relievo.io.internal.util.Workers;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.viewer.internal.render.camera.Camera;

/**
 * A mesh's vertices on a viewport. They are snapped to a grid of subpixels, on which coverage is
 * decided exactly, with the centre of pixel (0, 0) as its origin. A vertex's <em>nearness</em> is
 * linear across a triangle's picture: the reciprocal of its depth in perspective, and otherwise
 * minus its depth.
 */
final class ProjectedVertices {
  static final int SUBPIXEL_BITS = 8;
  static final int SUBPIXELS = 1 << SUBPIXEL_BITS;

  /** The guard band. Coordinates are clamped to it, and a triangle that reaches it is clipped. */
  static final int GUARD = 1 << 28;

  /** The x of a vertex that is filtered out or not finite. */
  static final int HIDDEN = Integer.MIN_VALUE;

  /** The x of a vertex that is not beyond the near plane. */
  static final int BEHIND = HIDDEN + 1;

  private static final int RUN_VERTICES = 2048;

  /** Adding this to a double leaves it rounded in the low bits, which is quicker than a cast. */
  private static final double ROUNDER = 0x1.8p52;

  private static final double MAX_DEPTH = 1e29;

  /** For each vertex: x, y and the bits of its nearness. */
  final int[] values;

  final int[] triangles;
  final Viewport viewport;
  final boolean perspective;
  final double near;

  private final MeshGeometry geometry;
  private final MeshStyle style;
  private final Matrix3d toEye;
  private final Vector3d origin;
  private final double focal;
  private final double centerX;
  private final double centerY;

  /** Vertices that {@link #project} will write to an array of three values for each. */
  ProjectedVertices(
      MeshGeometry geometry, MeshStyle style, Camera camera, Viewport viewport, int[] values) {
    this.geometry = geometry;
    this.style = style;
    this.viewport = viewport;
    this.values = values;
    triangles = geometry.mesh().triangles();
    perspective = viewport.perspective();
    near = Math.max(camera.nearestDepth(), perspective ? 1 / MAX_DEPTH : -MAX_DEPTH);
    toEye = geometry.toEye(camera);
    origin = geometry.origin(camera);
    focal = viewport.focal() * SUBPIXELS;
    centerX = (viewport.centerX() - 0.5) * SUBPIXELS;
    centerY = (viewport.centerY() - 0.5) * SUBPIXELS;
  }

  void project(Workers workers) {
    int size = geometry.positions().size();
    workers.forEach(
        (size + RUN_VERTICES - 1) / RUN_VERTICES,
        run -> project(run * RUN_VERTICES, Math.min(size, (run + 1) * RUN_VERTICES)));
  }

  private void project(int from, int to) {
    double[] xs = geometry.positions().x();
    double[] ys = geometry.positions().y();
    double[] zs = geometry.positions().z();
    Matrix3d m = toEye;
    for (int i = from; i < to; i++) {
      double x = xs[i] - origin.x;
      double y = ys[i] - origin.y;
      double z = zs[i] - origin.z;
      double depth = m.m02 * x + m.m12 * y + m.m22 * z;
      double scale = perspective ? 1 / depth : 1;
      double column = (m.m00 * x + m.m10 * y + m.m20 * z) * scale * focal + centerX;
      double row = (m.m01 * x + m.m11 * y + m.m21 * z) * scale * focal + centerY;
      values[3 * i] = snap(column);
      values[3 * i + 1] = snap(row);
      values[3 * i + 2] = Float.floatToRawIntBits((float) (perspective ? scale : -depth));
      boolean inside = Math.abs(column) + Math.abs(row) < GUARD;
      if (!(inside && depth > near && depth < MAX_DEPTH) || style.hides(i)) {
        markOutside(i, column, row, depth);
      }
    }
  }

  private void markOutside(int vertex, double column, double row, double depth) {
    if (style.hides(vertex) || !(Math.abs(depth) < MAX_DEPTH)) {
      values[3 * vertex] = HIDDEN;
    } else if (depth <= near) {
      values[3 * vertex] = BEHIND;
    } else if (!Double.isFinite(column + row)) {
      values[3 * vertex] = HIDDEN;
    } else {
      values[3 * vertex] = snap(Math.max(-GUARD, Math.min(GUARD, column)));
      values[3 * vertex + 1] = snap(Math.max(-GUARD, Math.min(GUARD, row)));
    }
  }

  static int snap(double subpixels) {
    return (int) Double.doubleToRawLongBits(subpixels + ROUNDER);
  }

  /** Whether a vertex's values are its place, as it needs no clipping. */
  boolean isInside(int vertex) {
    int x = values[3 * vertex];
    int y = values[3 * vertex + 1];
    return x > -GUARD && x < GUARD && y > -GUARD && y < GUARD;
  }

  float nearness(int vertex) {
    return Float.intBitsToFloat(values[3 * vertex + 2]);
  }

  /** Writes a vertex's homogeneous x, y and w, and its depth. It may lie anywhere. */
  void homogeneous(int vertex, double[] to, int at) {
    if (isInside(vertex)) {
      to[at + 3] = perspective ? 1.0 / nearness(vertex) : -nearness(vertex);
      to[at + 2] = perspective ? to[at + 3] : 1;
      to[at] = values[3 * vertex] * to[at + 2];
      to[at + 1] = values[3 * vertex + 1] * to[at + 2];
    } else {
      Vector3d eye =
          new Vector3d(
              geometry.positions().x()[vertex],
              geometry.positions().y()[vertex],
              geometry.positions().z()[vertex]);
      toEye.transform(eye.sub(origin));
      to[at + 3] = eye.z;
      to[at + 2] = perspective ? eye.z : 1;
      to[at] = eye.x * focal + centerX * to[at + 2];
      to[at + 1] = eye.y * focal + centerY * to[at + 2];
    }
  }
}
