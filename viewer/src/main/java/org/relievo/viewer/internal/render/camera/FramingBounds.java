package org.relievo.viewer.internal.render.camera;

import java.util.List;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.processing.internal.geometry.Covariance;
import org.relievo.processing.internal.stats.OccupiedCells;
import org.relievo.processing.internal.stats.ScanLayout;
import org.relievo.processing.internal.stats.SceneStatistics;
import org.relievo.processing.internal.stats.TrimmedCells;

/**
 * The shape that a camera is fitted to: the scene's occupied cells without its outliers. Positions
 * are in the displayed world, which is exaggerated, and are relative to the cells' origin.
 */
public final class FramingBounds {

  /** A scene whose height over its width is less than this is terrain rather than an object. */
  private static final double TERRAIN_ASPECT = 0.3;

  private final OccupiedCells cells;
  private final double exaggeration;
  private final TrimmedCells trimmed;
  private final BoundingBox extent;
  private final Vector3d middle;
  private final double radius;
  private final @Nullable FacedPlane plane;
  private final ScanLayout layout;

  /** The bounds of the layout's subject, or null if that is the whole scene. */
  private final @Nullable FramingBounds subject;

  /**
   * A fitted plane in the working frame, which a square-on camera faces.
   *
   * @param corners of the region to show; none for the whole scene
   * @param reach how far in front of the corners a point still belongs to the region
   */
  public record FacedPlane(Vector3dc normal, List<Vector3dc> corners, double reach) {}

  /** The bounds of a scene, as it is displayed with some vertical exaggeration. */
  public FramingBounds(SceneStatistics statistics, double exaggeration) {
    this(statistics.cells(), statistics.trimmed(), statistics.layout(), exaggeration);
  }

  /** The bounds of some cells, of which it is not known how they were scanned. */
  public FramingBounds(OccupiedCells all, TrimmedCells trimmed, double exaggeration) {
    this(all, trimmed, ScanLayout.plain(trimmed), exaggeration);
  }

  private FramingBounds(
      OccupiedCells all, TrimmedCells trimmed, ScanLayout layout, double exaggeration) {
    this.layout = layout;
    subject =
        layout.subject().cells().size() == trimmed.cells().size()
            ? null
            : new FramingBounds(all, layout.subject(), layout, exaggeration);
    this.exaggeration = exaggeration;
    cells = trimmed.cells();
    this.trimmed = trimmed;
    extent = trimmed.extent();
    middle = new Vector3d(extent.center(0), extent.center(1), extent.center(2) * exaggeration);
    plane = null;
    double[][] centers = all.centers();
    double farthest = 0;
    for (int i = 0; i < all.size(); i++) {
      double z = centers[2][i] * exaggeration;
      farthest = Math.max(farthest, middle.distanceSquared(centers[0][i], centers[1][i], z));
    }
    radius = Math.sqrt(farthest) + all.cellSize() * Math.max(1, exaggeration);
  }

  /** The same bounds with a fitted plane. */
  public FramingBounds(FramingBounds other, FacedPlane plane) {
    cells = other.cells;
    exaggeration = other.exaggeration;
    trimmed = other.trimmed;
    radius = other.radius;
    middle = other.middle;
    extent = other.extent;
    layout = other.layout;
    subject = other.subject;
    this.plane = plane;
  }

  ScanLayout layout() {
    return layout;
  }

  /** The bounds that the first view frames, which leave out a scan's sparse fringe. */
  FramingBounds subject() {
    return subject == null ? this : subject;
  }

  @Nullable FacedPlane facedPlane() {
    return plane;
  }

  /** The height over the width, before exaggeration. */
  double heightToWidth() {
    return trimmed.heightToWidth();
  }

  public boolean isTerrain() {
    return heightToWidth() < TERRAIN_ASPECT;
  }

  /** The longest side of the bounding box. */
  public double size() {
    double longest =
        Math.max(extent.size(0), Math.max(extent.size(1), extent.size(2) * exaggeration));
    return longest > 0 ? longest : 1;
  }

  /** The visible side's normal for a slab such as a wall; otherwise the direction to the camera. */
  public Vector3d facingNormal(CameraAxes axes) {
    Vector3d normal = planeNormal();
    double[] range = rangeAlong(normal);
    double along = normal.dot(axes.forward());
    boolean slab = range[1] - range[0] < TERRAIN_ASPECT * size() && Math.abs(along) > 0.2;
    return slab ? normal.mul(-Math.signum(along)) : axes.forward().negate(new Vector3d());
  }

  /** The radius about a working-frame position that contains every point, outliers too. */
  double radiusAround(Vector3dc working) {
    return fromWorking(working).distance(middle) + radius;
  }

  Vector3dc middle() {
    return middle;
  }

  /** The minimum and maximum of the dot product with a vector, allowing for the cells' size. */
  double[] rangeAlong(Vector3dc direction) {
    double[] values = new double[cells.size()];
    double[][] centers = cells.centers();
    double perX = direction.x();
    double perY = direction.y();
    double perZ = direction.z() * exaggeration;
    for (int i = 0; i < values.length; i++) {
      values[i] = centers[0][i] * perX + centers[1][i] * perY + centers[2][i] * perZ;
    }
    double[] range = cells.trimmedRange(values, trimmed.outlierAllowance());
    // A scene that is a single position has no size to fit, and is given one unit.
    double pad = extent.size(0) + extent.size(1) + extent.size(2) == 0 ? 0.5 : cells.cellSize() / 2;
    return new double[] {range[0] - pad, range[1] + pad};
  }

  /** The variance along a level direction of the cells in the middle heights: of what stands. */
  double spreadAlong(Vector3dc direction) {
    double[][] centers = cells.centers();
    double count = 0;
    double sum = 0;
    double squares = 0;
    for (int i = 0; i < cells.size(); i++) {
      if (Math.abs(centers[2][i] - extent.center(2)) < extent.size(2) / 3) {
        double along =
            (centers[0][i] - middle.x) * direction.x() + (centers[1][i] - middle.y) * direction.y();
        count++;
        sum += along;
        squares += along * along;
      }
    }
    return count == 0 ? 0 : (squares - sum * sum / count) / count;
  }

  /** The unit normal of the best-fit plane, pointing either way. */
  Vector3d planeNormal() {
    Covariance covariance = new Covariance();
    double[][] centers = cells.centers();
    for (int i = 0; i < cells.size(); i++) {
      double z = centers[2][i] * exaggeration - middle.z;
      covariance.add(
          centers[0][i] - middle.x, centers[1][i] - middle.y, z, (double) cells.counts()[i]);
    }
    return new Vector3d(covariance.normal());
  }

  Vector3d fromWorking(Vector3dc working) {
    return new Vector3d(working).sub(new Vector3d(cells.origin())).mul(1, 1, exaggeration);
  }

  Vector3d toWorking(Vector3dc position) {
    return new Vector3d(position).div(1, 1, exaggeration).add(new Vector3d(cells.origin()));
  }
}
