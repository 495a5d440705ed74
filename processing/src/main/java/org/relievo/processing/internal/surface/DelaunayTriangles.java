package org.relievo.processing.internal.surface;

import org.joml.Vector3d;
import org.relievo.io.PointBatch;
import org.relievo.processing.internal.geometry.TriangleSink;

/**
 * The Delaunay triangles of points in plan, which are the same in every tile that holds their
 * circles.
 */
public final class DelaunayTriangles {
  private DelaunayTriangles() {}

  /**
   * Gives those whose circles have a radius above one length, and up to another.
   *
   * @param points it reorders them
   */
  public static void forEach(
      PointBatch points, double spacing, double least, double greatest, TriangleSink sink) {
    if (points.size() < 3) {
      return;
    }
    double unit = Math.scalb(1.0, Math.getExponent(spacing));
    SnappedPoints snappedPoints = SnappedPoints.inOrder(points, unit);
    Vector3d[] corners = {new Vector3d(), new Vector3d(), new Vector3d()};
    snappedPoints.forEachTriangle(
        2 * greatest / unit + 1,
        (a, b, c) -> {
          double radius = unit * Math.sqrt(snappedPoints.radiusSquared(a, b, c));
          if (radius > least && radius <= greatest) {
            sink.accept(
                corner(points, a, corners[0]),
                corner(points, b, corners[1]),
                corner(points, c, corners[2]));
          }
        });
  }

  private static Vector3d corner(PointBatch points, int index, Vector3d into) {
    return into.set(points.x()[index], points.y()[index], points.z()[index]);
  }
}
