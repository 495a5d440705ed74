package org.relievo.viewer.internal.scene;

import java.util.List;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.PointBatch;
import org.relievo.io.Unit;
import org.relievo.processing.internal.geometry.LocalProjection;

/**
 * The frame in which geometry and shading happen: z up, and one unit on all three axes.
 *
 * @param heightScale working units in one of the file's units of height
 * @param unit the working unit, or null where the file does not say
 * @param heightUnit the file's unit of height, or null where it does not say
 * @param map for positions in degrees, what lays them flat; else null
 * @param degrees in one of the file's angles
 */
public record WorkingFrame(
    boolean yUp,
    double heightScale,
    @Nullable Unit unit,
    @Nullable Unit heightUnit,
    @Nullable LocalProjection map,
    double degrees) {

  static WorkingFrame of(@Nullable Crs crs, boolean yUp) {
    Unit horizontal = crs == null ? null : crs.horizontalUnit();
    Unit vertical = crs == null ? null : crs.verticalUnit();
    if (vertical == null) {
      vertical = horizontal != null && horizontal.isAngle() ? Unit.METRE : horizontal;
    }
    double scale =
        horizontal == null || vertical == null || horizontal.isAngle()
            ? 1
            : vertical.size() / horizontal.size();
    return new WorkingFrame(yUp, scale, horizontal, vertical, null, 1);
  }

  WorkingFrame flattenedBy(LocalProjection local) {
    Unit heights = heightUnit == null ? Unit.METRE : heightUnit;
    return new WorkingFrame(
        yUp, heights.size(), Unit.METRE, heights, local, unit == null ? 1 : unit.size());
  }

  /** For degrees, the frame whose map is laid about a place in file coordinates; else this one. */
  public WorkingFrame about(double[] file) {
    if (map == null) {
      return this;
    }
    LocalProjection local =
        new LocalProjection(file[0] * degrees, (yUp ? -file[2] : file[1]) * degrees);
    return new WorkingFrame(yUp, heightScale, unit, heightUnit, local, degrees);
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
    if (map != null) {
      for (int i = 0; i < batch.size(); i++) {
        batch.x()[i] *= degrees;
        y[i] *= degrees;
      }
      map.project(batch.x(), y, batch.size());
    }
    if (heightScale != 1) {
      for (int i = 0; i < batch.size(); i++) {
        z[i] *= heightScale;
      }
    }
  }

  /** Takes a direction from the file's axes to the frame's, in place. */
  public void turn(Vector3d direction) {
    if (yUp) {
      direction.set(direction.x, -direction.z, direction.y);
    }
  }

  public Vector3d toWorking(double[] file) {
    PointBatch one = new PointBatch(List.of(), 1);
    one.x()[0] = file[0];
    one.y()[0] = file[1];
    one.z()[0] = file[2];
    one.setSize(1);
    apply(one);
    return new Vector3d(one.x()[0], one.y()[0], one.z()[0]);
  }

  /**
   * The inverse of {@link #toWorking}. In degrees it holds within {@link
   * LocalProjection#MAX_DISTANCE}.
   */
  public double[] toFile(Vector3dc working) {
    double x = working.x();
    double y = working.y();
    if (map != null) {
      double[] angles = map.unproject(x, y);
      x = angles[0] / degrees;
      y = angles[1] / degrees;
    }
    double height = working.z() / heightScale;
    return yUp ? new double[] {x, height, -y} : new double[] {x, y, height};
  }

  /** A box that holds all of one in file coordinates: the least x, y and z, then the greatest. */
  public double[] toWorkingBox(double[] file) {
    double[] box =
        yUp ? new double[] {file[0], -file[5], file[1], file[3], -file[2], file[4]} : file.clone();
    box[2] *= heightScale;
    box[5] *= heightScale;
    if (map == null) {
      return box;
    }
    double[] flat =
        map.projectBounds(box[0] * degrees, box[1] * degrees, box[3] * degrees, box[4] * degrees);
    return new double[] {flat[0], flat[1], box[2], flat[2], flat[3], box[5]};
  }
}
