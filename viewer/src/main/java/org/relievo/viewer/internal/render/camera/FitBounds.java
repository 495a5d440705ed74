package org.relievo.viewer.internal.render.camera;

import java.util.List;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.relievo.processing.internal.geometry.Covariance;
import org.relievo.processing.internal.stats.OccupiedCells;
import org.relievo.shaders.internal.geometry.Viewport;

/**
 * The shape that a camera is fitted to: the scene's occupied cells without its strays. Places are
 * in the displayed world, which is exaggerated, and are measured from the cells' origin.
 */
public final class FitBounds {
  /** The share of a cloud's points that may fall off each side, so that birds do not count. */
  private static final double SPARE_SHARE = 2e-4;

  /** Lower than this, for its width, a scene is terrain rather than an object. */
  private static final double TERRAIN_ASPECT = 0.3;

  private final OccupiedCells cells;
  private final double exaggeration;
  private final long spare;
  private final double[] extent = new double[3];
  private final Vector3d middle = new Vector3d();
  private final double radius;

  private final @Nullable FacedPlane face;

  /**
   * A fitted plane in the working frame, which a square-on camera faces.
   *
   * @param corners of the region to show; none for the whole subject
   * @param reach how far before the corners a point still belongs to the region
   */
  public record FacedPlane(Vector3dc normal, List<Vector3dc> corners, double reach) {}

  /** A subject whose edges may be cut a little, or, for meshes, must be whole. */
  public FitBounds(OccupiedCells occupiedCells, double exaggeration, boolean whole) {
    this.cells = whole ? occupiedCells : occupiedCells.withoutOutliers();
    this.exaggeration = exaggeration;
    face = null;
    this.spare = whole ? 0 : (long) (cells.pointCount() * SPARE_SHARE);
    for (int axis = 0; axis < 3; axis++) {
      double[] range = cells.trimmedRange(cells.centers()[axis], spare);
      double stretch = axis == 2 ? exaggeration : 1;
      extent[axis] = range[1] - range[0];
      middle.setComponent(axis, (range[0] + range[1]) / 2 * stretch);
    }
    double[][] all = occupiedCells.centers();
    double farthest = 0;
    for (int i = 0; i < occupiedCells.size(); i++) {
      farthest =
          Math.max(
              farthest, middle.distanceSquared(all[0][i], all[1][i], all[2][i] * exaggeration));
    }
    radius = Math.sqrt(farthest) + occupiedCells.cellSize() * Math.max(1, exaggeration);
  }

  /** The same subject with a fitted plane. */
  public FitBounds(FitBounds other, FacedPlane face) {
    cells = other.cells;
    exaggeration = other.exaggeration;
    spare = other.spare;
    radius = other.radius;
    middle.set(other.middle);
    System.arraycopy(other.extent, 0, extent, 0, extent.length);
    this.face = face;
  }

  @Nullable FacedPlane fitted() {
    return face;
  }

  /**
   * Around all but the strays, in the working frame: the least x, y and z and then the greatest.
   */
  public double[] bulk() {
    double[] box = new double[6];
    for (int axis = 0; axis < 3; axis++) {
      double[] range = cells.trimmedRange(cells.centers()[axis], 0);
      box[axis] = cells.origin()[axis] + range[0] - cells.cellSize();
      box[axis + 3] = cells.origin()[axis] + range[1] + cells.cellSize();
    }
    return box;
  }

  public boolean isTerrain() {
    return aspect() < TERRAIN_ASPECT;
  }

  /** Height over width, before exaggeration. */
  public double aspect() {
    return extent[2] / Math.max(cells.cellSize(), Math.max(extent[0], extent[1]));
  }

  /** The longest side of the box around it. */
  public double size() {
    double longest = Math.max(extent[0], Math.max(extent[1], extent[2] * exaggeration));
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
  public int cellsOn(Camera camera, Viewport viewport, int left, int top, int width, int height) {
    int count = 0;
    for (int i = 0; i < cells.size(); i++) {
      Vector3d eye = camera.toEye(cells, i);
      double x = viewport.centerX() + eye.x * viewport.pixelsPerUnit(eye.z) - left;
      double y = viewport.centerY() + eye.y * viewport.pixelsPerUnit(eye.z) - top;
      count += eye.z > camera.nearestDepth() && x >= 0 && x < width && y >= 0 && y < height ? 1 : 0;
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
    double[] range = cells.trimmedRange(values, spare);
    // A single place has no size to fit, and is given one unit.
    double pad = extent[0] + extent[1] + extent[2] == 0 ? 0.5 : cells.cellSize() / 2;
    return new double[] {range[0] - pad, range[1] + pad};
  }

  /** The unit normal of the best-fit plane, pointing either way. */
  Vector3d planeNormal() {
    Covariance covariance = new Covariance();
    double[][] centres = cells.centers();
    for (int i = 0; i < cells.size(); i++) {
      covariance.add(
          centres[0][i] - middle.x,
          centres[1][i] - middle.y,
          centres[2][i] * exaggeration - middle.z,
          (double) cells.counts()[i]);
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
