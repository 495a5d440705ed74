package org.relievo.processing.internal.surface;

import static org.relievo.processing.internal.geometry.PointVectors.position;

import org.joml.Vector3d;
import org.relievo.io.PointBatch;
import org.relievo.processing.internal.geometry.TriangleSink;

/**
 * The Delaunay triangles of points in plan, for rasterising. A triangle is the same in every tile
 * that contains its circumcircle.
 */
public final class DelaunayTriangles {
  private DelaunayTriangles() {}

  /**
   * Passes on the triangles whose circumradius is above the minimum and at most the maximum.
   *
   * @param points the points, from which those that lie under others are removed
   */
  public static void forEach(
      PointBatch points, double spacing, double minRadius, double maxRadius, TriangleSink sink) {
    if (points.size() < 3) {
      return;
    }
    double unit = Math.scalb(1.0, Math.getExponent(spacing));
    SnappedPoints snapped = SnappedPoints.inOrder(points, unit);
    Vector3d[] corners = {new Vector3d(), new Vector3d(), new Vector3d()};
    snapped.forEachTriangle(
        2 * maxRadius / unit + 1,
        (a, b, c) -> {
          double radius = unit * Math.sqrt(snapped.radiusSquared(a, b, c));
          if (radius > minRadius && radius <= maxRadius) {
            sink.accept(
                position(points, a, corners[0]),
                position(points, b, corners[1]),
                position(points, c, corners[2]));
          }
        });
  }
}
