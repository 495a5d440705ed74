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
  private final FittedPlane plane;
  private final Vector3dc across;
  private final SimplePolygon outline;
  final double halfThickness;

  /**
   * Creates a slab around three or more corners.
   *
   * @param halfThickness to each side of the plane, or 0 for one that suits the outline
   * @throws UnmeasurableException if the outline crosses itself or encloses nothing
   */
  public PolygonSlab(List<? extends Vector3dc> corners, double halfThickness) {
    this.corners = corners;

    first = corners.get(0);
    axes = PointMoments.axesOf(corners);
    plane = axes.plane();
    across = plane.normal().cross(axes.major(), new Vector3d());
    outline = SimplePolygon.of(corners, axes.major(), across);
    double warp = corners.stream().mapToDouble(at -> Math.abs(plane.distance(at))).max().orElse(0);
    double automatic = warp + DEFAULT_MARGIN * Math.hypot(outline.width(), outline.height());
    this.halfThickness = halfThickness > 0 ? halfThickness : automatic;
  }

  /** The area of the outline, projected onto its plane. */
  public double area() {
    return outline.area();
  }

  public BoundingBox bounds() {
    BoundsBuilder bounds = new BoundsBuilder();
    for (Vector3dc corner : corners) {
      double off = plane.distance(corner);
      for (int side = -1; side <= 1; side += 2) {
        Vector3d end = corner.fma(side * halfThickness - off, plane.normal(), new Vector3d());
        bounds.add(new double[] {end.x, end.y, end.z});
      }
    }
    return bounds.build();
  }

  boolean contains(double x, double y, double z) {

    double dx = x - first.x();
    double dy = y - first.y();
    double dz = z - first.z();
    return Math.abs(plane.distance(x, y, z)) <= halfThickness
        && outline.contains(axes.major().dot(dx, dy, dz), across.dot(dx, dy, dz));
  }
}
