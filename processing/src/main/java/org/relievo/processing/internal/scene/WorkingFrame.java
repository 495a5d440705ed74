package org.relievo.processing.internal.scene;

import java.util.List;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.PointBatch;
import org.relievo.io.Unit;
import org.relievo.io.internal.crs.CrsResolver;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.processing.internal.geometry.LocalProjection;

/**
 * The coordinate frame in which all geometry and shading happen: z is up, and the three axes have
 * one unit. File coordinates differ from it when y is up, when heights have a unit of their own, or
 * when positions are in degrees.
 *
 * @param heightScale working units in one of the file's units of height
 * @param unit the working unit, or null if the file does not state one
 * @param heightUnit the file's unit of height, or null if it does not state one
 * @param projection for positions in degrees, the projection to metres; otherwise null
 * @param degreesPerUnit the size of the file's angular unit
 */
public record WorkingFrame(
    boolean yUp,
    double heightScale,
    @Nullable Unit unit,
    @Nullable Unit heightUnit,
    @Nullable LocalProjection projection,
    double degreesPerUnit) {

  /** The longest that a degree is on the ground, which is that of latitude at the poles. */
  public static final double METRES_PER_DEGREE = 111_700;

  /**
   * The frame for a coordinate system. One in degrees still needs a {@link #withProjection
   * projection}.
   */
  public static WorkingFrame of(@Nullable Crs crs, boolean yUp) {
    Unit horizontal = crs == null ? null : crs.horizontalUnit();
    Unit vertical = crs == null ? null : CrsResolver.heightUnit(crs);
    double scale =
        horizontal == null || vertical == null || horizontal.isAngle()
            ? 1
            : vertical.size() / horizontal.size();
    return new WorkingFrame(yUp, scale, horizontal, vertical, null, 1);
  }

  /** This frame in metres, for positions in degrees. */
  public WorkingFrame withProjection(LocalProjection local) {
    Unit heights = heightUnit == null ? Unit.METRE : heightUnit;
    return new WorkingFrame(
        yUp, heights.size(), Unit.METRE, heights, local, unit == null ? 1 : unit.size());
  }

  /** This frame with its projection, if it has one, centred on a position in file coordinates. */
  public WorkingFrame centeredOn(double[] file) {
    if (projection == null) {
      return this;
    }
    LocalProjection local =
        new LocalProjection(file[0] * degreesPerUnit, (yUp ? -file[2] : file[1]) * degreesPerUnit);
    return new WorkingFrame(yUp, heightScale, unit, heightUnit, local, degreesPerUnit);
  }

  /** Working units in a metre. An unknown unit is taken to be the metre. */
  public double unitsPerMeter() {
    return unit == null ? 1 : 1 / unit.size();
  }

  /** Working units in one of the file's horizontal units; for degrees, an upper bound. */
  public double horizontalScale() {
    return projection == null ? 1 : METRES_PER_DEGREE * degreesPerUnit;
  }

  /** Moves a batch from file coordinates into the frame. */
  public void apply(PointBatch batch) {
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
      for (int i = 0; i < batch.size(); i++) {
        batch.x()[i] *= degreesPerUnit;
        y[i] *= degreesPerUnit;
      }
      projection.project(batch.x(), y, batch.size());
    }
    if (heightScale != 1) {
      for (int i = 0; i < batch.size(); i++) {
        z[i] *= heightScale;
      }
    }
  }

  /** A copy of a batch's positions, in the frame. */
  public PointBatch positionsOf(PointBatch file) {
    PointBatch working = new PointBatch(List.of(), file.size());
    working.append(file, 0, file.size());
    apply(working);
    return working;
  }

  /** Rotates a direction from the file's axes to the frame's, in place. */
  public void rotate(Vector3d direction) {
    if (yUp) {
      direction.set(direction.x, -direction.z, direction.y);
    }
  }

  public Vector3d toWorking(double[] file) {
    return toWorking(new Vector3d(file));
  }

  public Vector3d toWorking(Vector3dc file) {
    PointBatch one = new PointBatch(List.of(), 1);
    one.x()[0] = file.x();
    one.y()[0] = file.y();
    one.z()[0] = file.z();
    one.setSize(1);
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
    double[] plan =
        projection == null
            ? new double[] {box.minX(), box.minY(), box.maxX(), box.maxY()}
            : projection.projectBounds(
                box.minX() * degreesPerUnit,
                box.minY() * degreesPerUnit,
                box.maxX() * degreesPerUnit,
                box.maxY() * degreesPerUnit);
    return new BoundingBox(
        plan[0], plan[1], box.minZ() * heightScale, plan[2], plan[3], box.maxZ() * heightScale);
  }

  /**
   * The file coordinates of a position. In degrees, it must be within {@link
   * LocalProjection#MAX_DISTANCE}.
   */
  public double[] toFile(Vector3dc working) {
    double x = working.x();
    double y = working.y();
    if (projection != null) {
      double[] angles = projection.unproject(x, y);
      x = angles[0] / degreesPerUnit;
      y = angles[1] / degreesPerUnit;
    }
    double height = working.z() / heightScale;
    return yUp ? new double[] {x, height, -y} : new double[] {x, y, height};
  }
}
