package org.relievo.processing.internal.geometry;

import java.util.Objects;
import org.joml.Matrix2d;
import org.joml.Matrix3d;
import org.joml.Matrix3dc;
import org.joml.Vector2d;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.crs.Geodesy;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.BoundsBuilder;

/**
 * Projects the coordinates of a distorted grid, such as Web Mercator, to true distances in the same
 * unit, by way of longitude and latitude. Around the centre, usually for tens of kilometres, a
 * {@link BicubicPatch} does the same much faster.
 */
public final class GridProjection implements GroundProjection {
  // These four are in metres.
  private static final double MAX_PATCH_HALF_SIDE = 128_000;
  private static final double PATCH_TOLERANCE = 5e-5;
  private static final double DIFFERENCE_STEP = 20;
  private static final double MAX_BOX = 4e6;

  private final Geodesy geodesy;
  private final double centerX;
  private final double centerY;
  private final double metersPerUnit;
  private final LocalProjection local;
  private final @Nullable BicubicPatch patch;

  /** The derivatives of east and north by x and y, at the centre. */
  private final Matrix2d jacobian;

  private final Matrix3d rotation;

  private GridProjection(Geodesy geodesy, double[] file, double metersPerUnit, boolean patched) {
    this.geodesy = geodesy;
    this.metersPerUnit = metersPerUnit;
    centerX = file[0];
    centerY = file[1];
    double[] angles = geodesy.toLonLat(centerX, centerY);
    local = new LocalProjection(angles[0], angles[1], geodesy.ellipsoid());
    double step = DIFFERENCE_STEP / metersPerUnit;
    double[] x = {centerX + step, centerX - step, centerX, centerX};
    double[] y = {centerY, centerY, centerY + step, centerY - step};
    projectExactly(x, y, 4);
    jacobian = new Matrix2d(x[0] - x[1], y[0] - y[1], x[2] - x[3], y[2] - y[3]).scale(0.5 / step);
    // The orthogonal factor of its polar decomposition, which mirrors if the axes are left-handed.
    double sign = Math.signum(jacobian.determinant());
    Vector2d alongX =
        new Vector2d(jacobian.m00 + sign * jacobian.m11, jacobian.m01 - sign * jacobian.m10)
            .normalize();
    rotation = new Matrix3d(alongX.x, alongX.y, 0, -sign * alongX.y, sign * alongX.x, 0, 0, 0, 1);
    patch =
        patched
            ? BicubicPatch.fit(
                this::projectExactly,
                centerX,
                centerY,
                MAX_PATCH_HALF_SIDE / metersPerUnit,
                PATCH_TOLERANCE / metersPerUnit)
            : null;
  }

  /** The projection about a position, or null if the grid has no such place. */
  public static @Nullable GridProjection at(double[] file, Geodesy geodesy, double metersPerUnit) {
    GridProjection projection = new GridProjection(geodesy, file, metersPerUnit, true);
    return projection.isDefined() ? projection : null;
  }

  private boolean isDefined() {
    return Math.abs(jacobian.determinant()) > 1e-8 && Math.abs(local.latitude()) <= 90;
  }

  /** The grid's scale factor at the centre: the square root of its areas over true areas. */
  public double gridScale() {
    return 1 / Math.sqrt(Math.abs(jacobian.determinant()));
  }

  /** The greatest fraction by which a length on the grid is wrong at the centre. */
  public double scaleError() {
    double longest = horizontalScale();
    double shortest = Math.abs(jacobian.determinant()) / longest;
    return Math.max(Math.abs(1 / longest - 1), Math.abs(1 / shortest - 1));
  }

  /** The greater singular value of the Jacobian. */
  @Override
  public double horizontalScale() {
    return (Math.hypot(jacobian.m00 + jacobian.m11, jacobian.m01 - jacobian.m10)
            + Math.hypot(jacobian.m00 - jacobian.m11, jacobian.m01 + jacobian.m10))
        / 2;
  }

  @Override
  public LocalProjection local() {
    return local;
  }

  @Override
  public Matrix3dc rotation() {
    return rotation;
  }

  @Override
  public void project(double[] x, double[] y, double[] z, int count) {
    int first = 0;
    while (patch != null && first < count && patch.apply(x, y, first)) {
      first++;
    }
    if (first < count) {
      projectRest(x, y, first, count);
    }
  }

  /** Projects some positions, gathering those outside the patch so as to do them together. */
  private void projectRest(double[] x, double[] y, int from, int to) {
    int[] indices = new int[to - from];
    double[] farX = new double[indices.length];
    double[] farY = new double[indices.length];
    int far = 0;
    for (int i = from; i < to; i++) {
      if (patch == null || !patch.apply(x, y, i)) {
        farX[far] = x[i];
        farY[far] = y[i];
        indices[far++] = i;
      }
    }
    projectExactly(farX, farY, far);
    for (int i = 0; i < far; i++) {
      x[indices[i]] = farX[i];
      y[indices[i]] = farY[i];
    }
  }

  private void projectExactly(double[] x, double[] y, int count) {
    geodesy.toLonLat(x, y, count);
    local.project(x, y, count);
    for (int i = 0; i < count; i++) {
      x[i] /= metersPerUnit;
      y[i] /= metersPerUnit;
    }
  }

  @Override
  public double[] unproject(double east, double north, double z) {
    double[] angles = local.unproject(east * metersPerUnit, north * metersPerUnit);
    Vector2d guess = new Vector2d(geodesy.fromLonLat(angles[0], angles[1]));
    double[] best = {guess.x, guess.y, z};
    // A projection's two directions can disagree by millimetres, which Newton's method removes.
    Matrix2d inverse = jacobian.invert(new Matrix2d());
    double smallestError = Double.POSITIVE_INFINITY;
    for (int round = 0; round < 6; round++) {
      double[] x = {guess.x};
      double[] y = {guess.y};
      project(x, y, new double[1], 1);
      Vector2d error = new Vector2d(east - x[0], north - y[0]);
      if (!(error.length() < smallestError)) {
        break;
      }
      smallestError = error.length();
      best = new double[] {guess.x, guess.y, z};
      guess.add(inverse.transform(error));
    }
    return best;
  }

  @Override
  public BoundingBox projectBounds(BoundingBox file) {
    double[] x = new double[9];
    double[] y = new double[9];
    for (int i = 0; i < 9; i++) {
      int row = i / 3;
      x[i] = file.minX() + file.size(0) * (i % 3) / 2;
      y[i] = file.minY() + file.size(1) * row / 2;
    }
    project(x, y, new double[9], 9);
    BoundsBuilder bounds = new BoundsBuilder();
    for (int i = 0; i < 9; i++) {
      bounds.add(new double[] {x[i], y[i], 0});
    }
    // How far the middles of the rows and the columns bow out limits how far any position does.
    double bow = 0;
    for (int line = 0; line < 3; line++) {
      bow = Math.max(bow, Math.max(bow(x, y, 3 * line, 1), bow(x, y, line, 3)));
    }
    double pad = 2 * bow + 2 * PATCH_TOLERANCE / metersPerUnit;
    BoundingBox plan = bounds.build().expanded(pad);
    boolean smooth =
        bow <= 0.05 * Math.hypot(plan.size(0), plan.size(1))
            && Math.max(file.size(0), file.size(1)) * metersPerUnit < MAX_BOX;
    plan = smooth ? plan : EVERYWHERE;
    return new BoundingBox(
        plan.minX(), plan.minY(), file.minZ(), plan.maxX(), plan.maxY(), file.maxZ());
  }

  private static double bow(double[] x, double[] y, int first, int stride) {
    int middle = first + stride;
    int last = middle + stride;
    return Vector2d.length(
        x[middle] - (x[first] + x[last]) / 2, y[middle] - (y[first] + y[last]) / 2);
  }

  @Override
  public GridProjection centeredOn(double[] file) {
    GridProjection moved = new GridProjection(geodesy, file, metersPerUnit, false);
    return moved.isDefined() ? moved : this;
  }

  @Override
  public boolean equals(@Nullable Object object) {
    return object instanceof GridProjection other
        && geodesy.equals(other.geodesy)
        && local.equals(other.local)
        && metersPerUnit == other.metersPerUnit
        && (patch == null) == (other.patch == null);
  }

  @Override
  public int hashCode() {
    return Objects.hash(local, metersPerUnit);
  }

  @Override
  public String toString() {
    return "GridProjection[" + centerX + ", " + centerY + "]";
  }
}
