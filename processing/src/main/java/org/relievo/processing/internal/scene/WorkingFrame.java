package org.relievo.processing.internal.scene;

import java.util.List;
import org.joml.Matrix2d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.PointBatch;
import org.relievo.io.Unit;
import org.relievo.io.internal.crs.AxisDirection;
import org.relievo.io.internal.crs.CrsAxes;
import org.relievo.io.internal.crs.CrsResolver;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.PlanAxes;
import org.relievo.processing.internal.geometry.DegreeProjection;
import org.relievo.processing.internal.geometry.GeocentricProjection;
import org.relievo.processing.internal.geometry.GridProjection;
import org.relievo.processing.internal.geometry.GroundProjection;
import org.relievo.processing.internal.geometry.PointBatches;

/**
 * The coordinate frame in which all geometry and shading happen: x is east, y north and z up, and
 * the three axes have one unit. File coordinates differ from it when their axes point other ways,
 * when heights have a unit of their own, or when they need a {@link GroundProjection}.
 *
 * @param axes how the file's grid lies; a projection takes its place
 * @param zScale working units in one of the file's units of z. It is negative if z is a depth
 * @param unit the working unit, or null if the file does not state one
 * @param heightUnit the file's unit of height, or null if it does not state one
 * @param projection the way to distances on the ground, or null to keep the grid's
 * @param ground for a {@linkplain #forMap map} of a distorted grid, the frame to measure in
 */
public record WorkingFrame(
    boolean yUp,
    PlanAxes axes,
    double zScale,
    @Nullable Unit unit,
    @Nullable Unit heightUnit,
    @Nullable GroundProjection projection,
    @Nullable WorkingFrame ground) {

  /** The step, in working units, over which derivatives are taken. */
  private static final double DIFFERENCE_STEP = 20;

  /** The frame of a coordinate system's own grid. {@code FrameChooser} adds any projection. */
  public static WorkingFrame of(@Nullable Crs crs, boolean yUp) {
    Unit horizontal = crs == null ? null : crs.horizontalUnit();
    Unit vertical = crs == null ? null : CrsResolver.heightUnit(crs);
    double scale =
        horizontal == null || vertical == null || horizontal.isAngle()
            ? 1
            : vertical.size() / horizontal.size();
    CrsAxes stated = CrsAxes.of(crs);
    if (stated.isGeocentric()) {
      return new WorkingFrame(false, PlanAxes.EAST_NORTH, 1, horizontal, horizontal, null, null);
    }
    double zScale = stated.z() == AxisDirection.DOWN ? -scale : scale;
    return new WorkingFrame(yUp, planAxes(stated), zScale, horizontal, vertical, null, null);
  }

  private static PlanAxes planAxes(CrsAxes stated) {
    PlanAxes axes =
        new PlanAxes(
            sign(stated.x(), AxisDirection.EAST, AxisDirection.WEST),
            sign(stated.y(), AxisDirection.EAST, AxisDirection.WEST),
            sign(stated.x(), AxisDirection.NORTH, AxisDirection.SOUTH),
            sign(stated.y(), AxisDirection.NORTH, AxisDirection.SOUTH));
    boolean spansPlan = axes.eastX() * axes.northY() != axes.eastY() * axes.northX();
    return spansPlan ? axes : PlanAxes.EAST_NORTH;
  }

  private static int sign(AxisDirection axis, AxisDirection positive, AxisDirection negative) {
    return axis == positive ? 1 : axis == negative ? -1 : 0;
  }

  /** This frame with a projection. One from degrees makes the working unit the metre. */
  public WorkingFrame withProjection(GroundProjection other) {
    if (other instanceof DegreeProjection) {
      Unit heights = heightUnit == null ? Unit.METRE : heightUnit;
      double scale = Math.copySign(heights.size(), zScale);
      return new WorkingFrame(yUp, axes, scale, Unit.METRE, heights, other, null);
    }
    return new WorkingFrame(yUp, axes, zScale, unit, heightUnit, other, null);
  }

  /** This frame with its projection, if it has one, centred on a position in file coordinates. */
  public WorkingFrame centeredOn(double[] file) {
    return projection == null ? this : withProjection(projection.centeredOn(zUp(file)));
  }

  /** A position in file coordinates, in the order that the coordinate system has them. */
  public double[] zUp(double[] file) {
    return yUp ? new double[] {file[0], -file[2], file[1]} : file;
  }

  /**
   * The frame to draw a georeferenced raster in. A distorted grid keeps its x and y, so that the
   * raster is in the file's coordinate system. Heights are then enlarged as much as the grid is, so
   * that shapes are about right, and {@link #toGround} gives the exact correction.
   */
  public WorkingFrame forMap() {
    if (projection instanceof GridProjection grid) {
      // In steps of 2%, so that it seldom depends on which files a survey has.
      double scale = Math.pow(2, Math.rint(32 * Math.log(grid.gridScale()) / Math.log(2)) / 32);
      return new WorkingFrame(yUp, axes, zScale * scale, unit, heightUnit, null, this);
    }
    return projection instanceof GeocentricProjection level
        ? withProjection(level.onEllipsoid())
        : this;
  }

  /** The frame to measure in, which is this one unless it is a map's. */
  public WorkingFrame forMeasuring() {
    return ground == null ? this : ground;
  }

  /** The frame of a CAD drawing: the file's own coordinates, with z up and in one unit. */
  public WorkingFrame forDrawing() {
    double scale = forMeasuring().heightScale();
    return new WorkingFrame(yUp, PlanAxes.EAST_NORTH, scale, unit, heightUnit, null, null);
  }

  /** What lengths and bearings are true on, as reports name it: "ground" or "grid". */
  public String measuredOn() {
    return forMeasuring().projection == null ? "grid" : "ground";
  }

  public boolean isInDegrees() {
    return projection instanceof DegreeProjection;
  }

  public boolean isGeocentric() {
    return projection instanceof GeocentricProjection;
  }

  /** Whether the way from file coordinates is more than standing y up and scaling heights. */
  public boolean turnsOrProjects() {
    return projection != null || !axes.isEastNorth() || zScale < 0;
  }

  /** Working units in one of the file's units of height. */
  public double heightScale() {
    return Math.abs(zScale);
  }

  /** Working units in a metre on the ground. An unknown unit is taken to be the metre. */
  public double unitsPerMeter() {
    return mapScale() / (unit == null ? 1 : unit.size());
  }

  /** The factor by which a map's frame has enlarged its heights. For any other it is 1. */
  public double mapScale() {
    return ground == null ? 1 : zScale / ground.zScale;
  }

  /** The units of a distorted grid in one working unit, at the centre. Otherwise it is 1. */
  public double gridScale() {
    return projection instanceof GridProjection grid ? grid.gridScale() : 1;
  }

  /** Working units in one of the file's horizontal units; with a projection, the most. */
  public double horizontalScale() {
    return projection == null ? 1 : projection.horizontalScale();
  }

  /**
   * The matrix that takes a short step in plan, at a position in this frame, to its true distances
   * east and north. It is the identity for an ordinary grid, and off the earth.
   */
  public Matrix2d toGround(Vector3dc at) {
    if (forMeasuring().projection == null) {
      return new Matrix2d();
    }
    WorkingFrame local = forMeasuring().centeredOn(toFile(at));
    Vector3d alongX = derivative(local, at, new Vector3d(DIFFERENCE_STEP, 0, 0));
    Vector3d alongY = derivative(local, at, new Vector3d(0, DIFFERENCE_STEP, 0));
    Matrix2d jacobian = new Matrix2d(alongX.x, alongX.y, alongY.x, alongY.y);
    return jacobian.determinant() > 0 ? jacobian : new Matrix2d();
  }

  private Vector3d derivative(WorkingFrame local, Vector3dc at, Vector3dc step) {
    Vector3d ahead = local.toWorking(toFile(at.add(step, new Vector3d())));
    Vector3d behind = local.toWorking(toFile(at.sub(step, new Vector3d())));
    return ahead.sub(behind).div(2 * DIFFERENCE_STEP);
  }

  /** Moves a batch from file coordinates into the frame. */
  public void apply(PointBatch batch) {
    double[] x = batch.x();
    double[] y = batch.y();
    double[] z = batch.z();
    if (yUp) {
      for (int i = 0; i < batch.size(); i++) {
        double height = y[i];
        y[i] = -z[i];
        z[i] = height;
      }
    }
    if (projection != null) {
      projection.project(x, y, z, batch.size());
    } else if (!axes.isEastNorth()) {
      for (int i = 0; i < batch.size(); i++) {
        double east = axes.east(x[i], y[i]);
        y[i] = axes.north(x[i], y[i]);
        x[i] = east;
      }
    }
    if (zScale != 1) {
      for (int i = 0; i < batch.size(); i++) {
        z[i] *= zScale;
      }
    }
  }

  /** A copy of a batch's positions, in the frame. */
  public PointBatch positionsOf(PointBatch file) {
    PointBatch working = PointBatches.positions(file);
    apply(working);
    return working;
  }

  /** Rotates a direction from the file's axes to the frame's, in place. */
  public void rotate(Vector3d direction) {
    if (yUp) {
      direction.set(direction.x, -direction.z, direction.y);
    }
    if (projection != null) {
      projection.rotation().transform(direction);
    } else if (!axes.isEastNorth()) {
      double x = direction.x;
      direction.set(axes.east(x, direction.y), axes.north(x, direction.y), direction.z);
    }
    direction.z = zScale < 0 ? -direction.z : direction.z;
  }

  /** Rotates a direction from the frame's axes to the file's, in place, and returns it. */
  public Vector3d rotateToFile(Vector3d direction) {
    direction.z = zScale < 0 ? -direction.z : direction.z;
    if (projection != null) {
      projection.rotation().transformTranspose(direction);
    } else if (!axes.isEastNorth()) {
      double east = direction.x;
      direction.set(axes.x(east, direction.y), axes.y(east, direction.y), direction.z);
    }
    return yUp ? direction.set(direction.x, direction.z, 0 - direction.y) : direction;
  }

  public Vector3d toWorking(double[] file) {
    return toWorking(new Vector3d(file));
  }

  public Vector3d toWorking(Vector3dc file) {
    PointBatch one = new PointBatch(List.of(), 1);
    PointBatches.append(one, file.x(), file.y(), file.z());
    apply(one);
    return new Vector3d(one.x()[0], one.y()[0], one.z()[0]);
  }

  /** A box in the frame that holds all of one in file coordinates. */
  public BoundingBox toWorking(BoundingBox file) {
    BoundingBox box =
        yUp
            ? new BoundingBox(
                file.minX(), -file.maxZ(), file.minY(), file.maxX(), -file.minZ(), file.maxY())
            : file;
    boolean swapped = projection == null && axes.eastX() == 0;
    double east = projection == null ? axes.eastX() + axes.eastY() : 1;
    double north = projection == null ? axes.northX() + axes.northY() : 1;
    box = projection == null ? box : projection.projectBounds(box);
    return new BoundingBox(
        low(box, swapped ? 1 : 0, east),
        low(box, swapped ? 0 : 1, north),
        low(box, 2, zScale),
        -low(box, swapped ? 1 : 0, -east),
        -low(box, swapped ? 0 : 1, -north),
        -low(box, 2, -zScale));
  }

  /** The least value of a box's coordinate times a factor. */
  private static double low(BoundingBox box, int axis, double factor) {
    return factor * (factor < 0 ? box.max(axis) : box.min(axis));
  }

  /** A position in file coordinates. With a projection, see {@link GroundProjection#unproject}. */
  public double[] toFile(Vector3dc working) {
    double x = working.x();
    double y = working.y();
    double[] file = {x, y, working.z() / zScale};
    if (projection != null) {
      file = projection.unproject(x, y, file[2]);
    } else if (!axes.isEastNorth()) {
      file[0] = axes.x(x, y);
      file[1] = axes.y(x, y);
    }
    return yUp ? new double[] {file[0], file[2], -file[1]} : file;
  }
}
