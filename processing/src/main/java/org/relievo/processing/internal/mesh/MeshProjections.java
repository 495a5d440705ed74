package org.relievo.processing.internal.mesh;

import org.relievo.io.Mesh;
import org.relievo.io.internal.util.BoundsBuilder;
import org.relievo.io.internal.util.Workers;

/**
 * The areas of a mesh's triangles, projected along each axis. They tell a sheet such as terrain,
 * whose triangles mostly face one way, from a closed object, whose front and back cancel.
 */
public final class MeshProjections {
  private static final int RUN_TRIANGLES = 1 << 12;

  private final double[] signed = new double[3];
  private final double[] unsigned = new double[3];
  private final BoundsBuilder bounds = new BoundsBuilder();
  private double area;

  private MeshProjections() {}

  public static MeshProjections of(Mesh mesh) {
    MeshProjections[] runs = new MeshProjections[mesh.triangleCount() / RUN_TRIANGLES + 1];
    Workers.configured().forEach(runs.length, run -> runs[run] = ofRun(mesh, run * RUN_TRIANGLES));
    MeshProjections sums = new MeshProjections();
    for (MeshProjections run : runs) {
      sums.add(run);
    }
    return sums;
  }

  private static MeshProjections ofRun(Mesh mesh, int from) {
    MeshProjections sums = new MeshProjections();
    double[] x = mesh.vertices().x();
    double[] y = mesh.vertices().y();
    double[] z = mesh.vertices().z();
    int[] corners = mesh.triangles();
    int end = Math.min(corners.length, 3 * (from + RUN_TRIANGLES));
    for (int i = 3 * from; i < end; i += 3) {
      sums.add(x, y, z, corners[i], corners[i + 1], corners[i + 2]);
    }
    sums.bounds.addCorners(mesh, 3 * from, end);
    return sums;
  }

  private void add(MeshProjections other) {
    bounds.add(other.bounds);
    area += other.area;
    for (int axis = 0; axis < 3; axis++) {
      signed[axis] += other.signed[axis];
      unsigned[axis] += other.unsigned[axis];
    }
  }

  private void add(double[] x, double[] y, double[] z, int a, int b, int c) {
    double ux = x[b] - x[a];
    double uy = y[b] - y[a];
    double uz = z[b] - z[a];
    double vx = x[c] - x[a];
    double vy = y[c] - y[a];
    double vz = z[c] - z[a];
    add((uy * vz - uz * vy) / 2, (uz * vx - ux * vz) / 2, (ux * vy - uy * vx) / 2);
  }

  private void add(double x, double y, double z) {
    double size = Math.sqrt(x * x + y * y + z * z);
    if (Double.isFinite(size)) {
      area += size;
      signed[0] += x;
      signed[1] += y;
      signed[2] += z;
      unsigned[0] += Math.abs(x);
      unsigned[1] += Math.abs(y);
      unsigned[2] += Math.abs(z);
    }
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
    return size(axis) / Math.max(size(0), Math.max(size(1), size(2)));
  }

  /**
   * Whether it is like a slab across an axis, however its triangles are wound: it is far wider than
   * it is thick, and either most of its surface faces along the axis or its two sides fill most of
   * its box.
   */
  public boolean isBroadAcross(int axis) {
    double width = size((axis + 1) % 3);
    double length = size((axis + 2) % 3);
    return 2 * size(axis) < Math.min(width, length)
        && unsigned[axis] > Math.min(0.75 * area, 1.5 * width * length);
  }

  private double size(int axis) {
    return bounds.build().size(axis);
  }
}
