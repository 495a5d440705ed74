package org.relievo.processing.internal.measure;

import java.util.List;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.BoundsBuilder;

/** The space inside a 3D outline and within some distance of its corners' best-fit plane. */
public final class PolygonSlab {
  /** The default half thickness beyond the corners, as a fraction of the outline's diagonal. */
  private static final double DEFAULT_MARGIN = 0.05;

  private final List<? extends Vector3dc> corners;
  private final Vector3dc first;
  private final PointMoments.PrincipalAxes axes;
  private final Vector3dc across;
  private final SimplePolygon outline;
  private final double halfThickness;

  /**
   * Creates a slab around three or more corners.
   *
   * @param halfThickness to each side of the plane, or 0 for one that suits the outline
   * @throws UnmeasurableException if the outline crosses itself or encloses nothing
   */
  public PolygonSlab(List<? extends Vector3dc> corners, double halfThickness) {
    this.corners = corners;
    PointMoments moments = new PointMoments();
    corners.forEach(corner -> moments.add(corner.x(), corner.y(), corner.z()));
    first = corners.get(0);
    axes = moments.axes();
    across = axes.normal().cross(axes.major(), new Vector3d());
    outline = SimplePolygon.of(corners, axes.major(), across);
    double warp = 0;
    for (Vector3dc corner : corners) {
      warp =
          Math.max(warp, Math.abs(corner.sub(axes.centroid(), new Vector3d()).dot(axes.normal())));
    }
    double automatic = warp + DEFAULT_MARGIN * Math.hypot(outline.width(), outline.height());
    this.halfThickness = halfThickness > 0 ? halfThickness : automatic;
  }

  /** The area of the outline, projected onto its plane. */
  public double area() {
    return outline.area();
  }

  public double halfThickness() {
    return halfThickness;
  }

  public BoundingBox bounds() {
    BoundsBuilder bounds = new BoundsBuilder();
    for (Vector3dc corner : corners) {
      double off = corner.sub(axes.centroid(), new Vector3d()).dot(axes.normal());
      for (int side = -1; side <= 1; side += 2) {
        Vector3d end = corner.fma(side * halfThickness - off, axes.normal(), new Vector3d());
        bounds.add(new double[] {end.x, end.y, end.z});
      }
    }
    return bounds.build();
  }

  boolean contains(double x, double y, double z) {
    Vector3dc center = axes.centroid();
    double dx = x - first.x();
    double dy = y - first.y();
    double dz = z - first.z();
    return Math.abs(axes.normal().dot(x - center.x(), y - center.y(), z - center.z()))
            <= halfThickness
        && outline.contains(axes.major().dot(dx, dy, dz), across.dot(dx, dy, dz));
  }
}
