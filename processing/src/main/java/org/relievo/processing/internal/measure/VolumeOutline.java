package org.relievo.processing.internal.measure;

import java.util.List;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.processing.internal.geometry.PointBatches;

/**
 * The outline of a volume and its base surface. Local coordinates have their origin at its first
 * corner, and are used wherever nothing else is said.
 */
final class VolumeOutline {
  private static final double MIN_SEPARATION_METERS = 0.05;

  private final Vector3dc origin;
  private final double[] cornerHeights;
  private final double level;

  final SimplePolygon polygon;

  /** Surfaces that are closer together than this count as one. */
  final double minSeparation;

  /** A point that is closer to the surface than this is never a stray. */
  final double minStrayDistance;

  /** A surface that comes this close to the outline's own height meets the outline. */
  final double meetingDistance;

  /**
   * Creates an outline of three or more corners in the working frame.
   *
   * @param level the height of a level base, or NaN for one stretched across the corners
   * @param meter the length of a metre in the working unit
   * @throws UnmeasurableException if in plan the outline crosses itself or encloses nothing
   */
  VolumeOutline(List<? extends Vector3dc> corners, double level, double meter) {
    origin = corners.get(0);
    polygon = SimplePolygon.of(corners, new Vector3d(1, 0, 0), new Vector3d(0, 1, 0));
    cornerHeights = corners.stream().mapToDouble(at -> at.z() - origin.z()).toArray();
    this.level = level - origin.z();
    double width = Math.sqrt(polygon.area());
    // The bounds suit a small object, and a file whose unit is not the metre that it is taken for.
    minSeparation = Math.max(1e-4 * width, Math.min(MIN_SEPARATION_METERS * meter, 0.01 * width));
    minStrayDistance = 5 * minSeparation;
    meetingDistance = Math.max(minStrayDistance, 0.02 * width);
  }

  /** The bounds, in the working frame, of all points that can affect the volume. */
  BoundingBox bounds() {
    double left = origin.x() + polygon.left;
    double bottom = origin.y() + polygon.bottom;
    double right = left + polygon.width();
    double top = bottom + polygon.height();
    return new BoundingBox(left, bottom, -Double.MAX_VALUE, right, top, Double.MAX_VALUE);
  }

  /** Those points of a batch in the working frame that lie inside, in local coordinates. */
  PointBatch inside(PointBatch batch) {
    PointBatch local = new PointBatch(List.of(), 0);
    for (int i = 0; i < batch.size(); i++) {
      double x = batch.x()[i] - origin.x();
      double y = batch.y()[i] - origin.y();
      if (polygon.contains(x, y)) {
        PointBatches.append(local, x, y, batch.z()[i] - origin.z());
      }
    }
    return local;
  }

  Vector3dc toLocal(Vector3dc working) {
    return working.sub(origin, new Vector3d());
  }

  /** The height of the surface that is stretched across the corners. */
  double heightAt(double x, double y) {
    return polygon.interpolate(cornerHeights, x, y);
  }

  double baseAt(double x, double y) {
    return Double.isNaN(level) ? heightAt(x, y) : level;
  }

  /** Whether a position inside is within about some distance of the outline. */
  boolean isNearEdge(double x, double y, double distance) {
    return !(polygon.contains(x - distance, y)
        && polygon.contains(x + distance, y)
        && polygon.contains(x, y - distance)
        && polygon.contains(x, y + distance));
  }
}
