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
import org.relievo.processing.internal.geometry.PointBatches;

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

  /** The frame for a coordinate system. One in degrees still needs {@link #withProjection}. */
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
    PointBatch working = PointBatches.positions(file);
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
    PointBatches.append(one, file.x(), file.y(), file.z());
    apply(one);
    return new Vector3d(one.x()[0], one.y()[0], one.z()[0]);
  }

  /** A box in the frame that holds all of one in file coordinates. */
  public BoundingBox toWorking(BoundingBox file) {
    double south = yUp ? -file.maxZ() : file.minY();
    double north = yUp ? -file.minZ() : file.maxY();
    double[] plan = {file.minX(), south, file.maxX(), north};
    if (projection != null) {
      double size = degreesPerUnit;
      plan = projection.projectBounds(plan[0] * size, south * size, plan[2] * size, north * size);
    }
    int up = yUp ? 1 : 2;
    return new BoundingBox(
        plan[0], plan[1], file.min(up) * heightScale, plan[2], plan[3], file.max(up) * heightScale);
  }

  /** A position in file coordinates. For degrees, see {@link LocalProjection#MAX_DISTANCE}. */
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
