package org.relievo.processing.internal.measure;

import java.util.List;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.relievo.processing.internal.summary.Bounds;

/** The space inside an outline, and within some reach of the plane that fits its corners best. */
public final class Slab {
  /** The automatic reach past the corners, for the outline's diagonal. */
  private static final double USUAL_REACH = 0.05;

  private final List<? extends Vector3dc> corners;
  private final Vector3dc first;
  private final Moments.Axes axes;
  private final Vector3dc across;
  private final Outline outline;
  private final double reach;

  /**
   * A slab about three corners or more.
   *
   * @param reach to each side of the plane, or 0 for one that suits the outline
   * @throws UnmeasurableException if the outline crosses itself or encloses nothing
   */
  public Slab(List<? extends Vector3dc> corners, double reach) {
    this.corners = corners;
    Moments moments = new Moments();
    corners.forEach(corner -> moments.add(corner.x(), corner.y(), corner.z()));
    first = corners.get(0);
    axes = moments.axes();
    across = axes.normal().cross(axes.along(), new Vector3d());
    outline = Outline.of(corners, axes.along(), across);
    double warp = 0;
    for (Vector3dc corner : corners) {
      warp =
          Math.max(warp, Math.abs(corner.sub(axes.centroid(), new Vector3d()).dot(axes.normal())));
    }
    double usual = warp + USUAL_REACH * Math.hypot(outline.width(), outline.height());
    this.reach = reach > 0 ? reach : usual;
  }

  /** That of the outline, laid flat on its plane. */
  public double area() {
    return outline.area();
  }

  public double reach() {
    return reach;
  }

  /** The least x, y and z and then the greatest. */
  public double[] box() {
    Bounds bounds = new Bounds();
    for (Vector3dc corner : corners) {
      double off = corner.sub(axes.centroid(), new Vector3d()).dot(axes.normal());
      for (int side = -1; side <= 1; side += 2) {
        Vector3d end = corner.fma(side * reach - off, axes.normal(), new Vector3d());
        bounds.add(new double[] {end.x, end.y, end.z});
      }
    }
    return bounds.box();
  }

  boolean contains(double x, double y, double z) {
    Vector3dc centre = axes.centroid();
    double dx = x - first.x();
    double dy = y - first.y();
    double dz = z - first.z();
    return Math.abs(axes.normal().dot(x - centre.x(), y - centre.y(), z - centre.z())) <= reach
        && outline.contains(axes.along().dot(dx, dy, dz), across.dot(dx, dy, dz));
  }
}
