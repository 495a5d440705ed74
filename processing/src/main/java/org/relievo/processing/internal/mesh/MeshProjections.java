package org.relievo.processing.internal.mesh;

import org.joml.Vector3d;
import org.relievo.io.Mesh;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.BoundsBuilder;
import org.relievo.io.internal.util.Workers;

/**
 * The areas of a mesh's triangles, projected along each axis. They tell a sheet such as terrain,
 * whose triangles mostly face one way, from a closed object, whose front and back cancel.
 */
public final class MeshProjections {

  private final double[] signed = new double[3];
  private final double[] unsigned = new double[3];
  private BoundingBox bounds = new BoundsBuilder().build();
  private double area;

  private MeshProjections() {}

  public static MeshProjections of(Mesh mesh) {
    MeshProjections all = new MeshProjections();
    MeshProjections[] runs = new MeshProjections[FaceNormals.runs(mesh.triangles())];
    Workers.configured()
        .forEach(
            1 + runs.length,
            () -> new FaceNormals(mesh.vertices(), mesh.triangles(), new Vector3d(1)),
            (faces, task) -> {
              if (task == 0) {
                all.bounds = BoundsBuilder.of(mesh).build();
              } else {
                runs[task - 1] = ofRun(faces.values, faces.computeRun(task - 1));
              }
            });
    for (MeshProjections run : runs) {
      all.area += run.area;
      for (int axis = 0; axis < 3; axis++) {
        all.signed[axis] += run.signed[axis];
        all.unsigned[axis] += run.unsigned[axis];
      }
    }
    return all;
  }

  private static MeshProjections ofRun(double[] normals, int count) {
    MeshProjections sums = new MeshProjections();
    for (int axis = 0; axis < 3; axis++) {
      double net = 0;
      double total = 0;
      for (int i = 0; i < count; i++) {
        net += normals[4 * i + axis];
        total += Math.abs(normals[4 * i + axis]);
      }
      sums.signed[axis] = net / 2;
      sums.unsigned[axis] = total / 2;
    }
    double total = 0;
    for (int i = 0; i < count; i++) {
      total += Math.sqrt(normals[4 * i + 3]);
    }
    sums.area = total / 2;
    return sums;
  }

  /** The area of the whole surface. */
  public double area() {
    return area;
  }

  /** The axis that a sheet faces along, either way; -1 if the mesh is more or less closed. */
  public int facingAxis() {
    int axis = Math.abs(signed[2]) >= Math.abs(signed[1]) ? 2 : 1;
    axis = Math.abs(signed[0]) > Math.abs(signed[axis]) ? 0 : axis;
    double net = Math.abs(signed[axis]);
    return net > 0.6 * unsigned[axis] && net > 0.1 * area ? axis : -1;
  }

  /** Whether it is a sheet whose front faces the positive end of an axis. */
  public boolean isOpenToward(int axis) {
    return facingAxis() == axis && signed[axis] > 0;
  }

  /** Its size along an axis, as a fraction of its longest side. */
  public double thickness(int axis) {
    return bounds.size(axis) / Math.max(bounds.size(0), Math.max(bounds.size(1), bounds.size(2)));
  }

  /**
   * Whether it is like a slab across an axis, however its triangles are wound: it is far wider than
   * it is thick, and either most of its surface faces along the axis or its two sides fill most of
   * its box.
   */
  public boolean isBroadAcross(int axis) {
    double width = bounds.size((axis + 1) % 3);
    double length = bounds.size((axis + 2) % 3);
    return 2 * bounds.size(axis) < Math.min(width, length)
        && unsigned[axis] > Math.min(0.75 * area, 1.5 * width * length);
  }
}
