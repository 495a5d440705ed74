package org.relievo.viewer.internal.render.camera;

import java.util.List;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.image.PixelRect;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.processing.internal.geometry.Covariance;
import org.relievo.processing.internal.stats.OccupiedCells;
import org.relievo.processing.internal.stats.TrimmedCells;
import org.relievo.shaders.internal.geometry.Viewport;

/**
 * The shape that a camera is fitted to: the scene's occupied cells without its strays. Places are
 * in the displayed world, which is exaggerated, and are measured from the cells' origin.
 */
public final class FitBounds {

  /** Lower than this, for its width, a scene is terrain rather than an object. */
  private static final double TERRAIN_ASPECT = 0.3;

  private final OccupiedCells cells;
  private final double exaggeration;
  private final TrimmedCells trimmed;
  private final BoundingBox extent;
  private final Vector3d middle;
  private final double radius;
  private final @Nullable FacedPlane face;

  /**
   * A fitted plane in the working frame, which a square-on camera faces.
   *
   * @param corners of the region to show; none for the whole subject
   * @param reach how far before the corners a point still belongs to the region
   */
  public record FacedPlane(Vector3dc normal, List<Vector3dc> corners, double reach) {}

  /** The bounds of a scene, as it is displayed with some vertical exaggeration. */
  public FitBounds(OccupiedCells all, TrimmedCells trimmed, double exaggeration) {
    this.exaggeration = exaggeration;
    cells = trimmed.cells();
    this.trimmed = trimmed;
    extent = trimmed.extent();
    middle = new Vector3d(extent.center(0), extent.center(1), extent.center(2) * exaggeration);
    face = null;
    double[][] centers = all.centers();
    double farthest = 0;
    for (int i = 0; i < all.size(); i++) {
      double z = centers[2][i] * exaggeration;
      farthest = Math.max(farthest, middle.distanceSquared(centers[0][i], centers[1][i], z));
    }
    radius = Math.sqrt(farthest) + all.cellSize() * Math.max(1, exaggeration);
  }

  /** The same subject with a fitted plane. */
  public FitBounds(FitBounds other, FacedPlane face) {
    cells = other.cells;
    exaggeration = other.exaggeration;
    trimmed = other.trimmed;
    radius = other.radius;
    middle = other.middle;
    extent = other.extent;
    this.face = face;
  }

  @Nullable FacedPlane fitted() {
    return face;
  }

  /** The height over the width, before exaggeration. */
  double aspect() {
    return trimmed.heightToWidth();
  }

  public boolean isTerrain() {
    return aspect() < TERRAIN_ASPECT;
  }

  /** The longest side of the box around it. */
  public double size() {
    double longest =
        Math.max(extent.size(0), Math.max(extent.size(1), extent.size(2) * exaggeration));
    return longest > 0 ? longest : 1;
  }

  /**
   * The normal of a slab such as a wall, on the side seen; for anything else, toward the camera.
   */
  public Vector3d face(CameraAxes axes) {
    Vector3d normal = planeNormal();
    double[] range = rangeAlong(normal);
    double along = normal.dot(axes.forward());
    boolean slab = range[1] - range[0] < TERRAIN_ASPECT * size() && Math.abs(along) > 0.2;
    return slab ? normal.mul(-Math.signum(along)) : axes.forward().negate(new Vector3d());
  }

  /** How many of its cells fall on a rectangle of the lens's pixels. */
  public int cellsOn(Camera camera, Viewport viewport, PixelRect rect) {
    int count = 0;
    for (int i = 0; i < cells.size(); i++) {
      Vector3d eye = camera.toEye(cells, i);
      double x = viewport.centerX() + eye.x * viewport.pixelsPerUnit(eye.z) - rect.x();
      double y = viewport.centerY() + eye.y * viewport.pixelsPerUnit(eye.z) - rect.y();
      boolean inside = x >= 0 && x < rect.width() && y >= 0 && y < rect.height();
      count += inside && eye.z > camera.nearestDepth() ? 1 : 0;
    }
    return count;
  }

  /** A distance from a place in the working frame within which all lies, strays too. */
  double reachFrom(Vector3dc working) {
    return fromWorking(working).distance(middle) + radius;
  }

  Vector3dc middle() {
    return middle;
  }

  /** The least and greatest of the dot product with a vector, allowing for the cells' size. */
  double[] rangeAlong(Vector3dc direction) {
    double[] values = new double[cells.size()];
    double[][] centres = cells.centers();
    double perX = direction.x();
    double perY = direction.y();
    double perZ = direction.z() * exaggeration;
    for (int i = 0; i < values.length; i++) {
      values[i] = centres[0][i] * perX + centres[1][i] * perY + centres[2][i] * perZ;
    }
    double[] range = cells.trimmedRange(values, trimmed.spare());
    // A single place has no size to fit, and is given one unit.
    double pad = extent.size(0) + extent.size(1) + extent.size(2) == 0 ? 0.5 : cells.cellSize() / 2;
    return new double[] {range[0] - pad, range[1] + pad};
  }

  /** The unit normal of the best-fit plane, pointing either way. */
  Vector3d planeNormal() {
    Covariance covariance = new Covariance();
    double[][] centres = cells.centers();
    for (int i = 0; i < cells.size(); i++) {
      double z = centres[2][i] * exaggeration - middle.z;
      covariance.add(
          centres[0][i] - middle.x, centres[1][i] - middle.y, z, (double) cells.counts()[i]);
    }
    return new Vector3d(covariance.normal());
  }

  Vector3d fromWorking(Vector3dc working) {
    return new Vector3d(working).sub(new Vector3d(cells.origin())).mul(1, 1, exaggeration);
  }

  Vector3d toWorking(Vector3dc place) {
    return new Vector3d(place).div(1, 1, exaggeration).add(new Vector3d(cells.origin()));
  }
}
