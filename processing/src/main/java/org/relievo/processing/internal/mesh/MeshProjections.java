package org.relievo.processing.internal.mesh;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.BoundsBuilder;

/**
 * The areas of a mesh's triangles, projected along each axis. They tell a sheet such as terrain,
 * whose triangles mostly face one way, from a closed object, whose front and back cancel.
 */
public final class MeshProjections {
  /** A larger mesh is sampled, which gives its areas to about 1%. */
  private static final int MAX_TRIANGLES = 1 << 16;

  private final double[] signed = new double[3];
  private final double[] unsigned = new double[3];
  private final BoundsBuilder corners = new BoundsBuilder();
  private final BoundingBox bounds;
  private double area;

  /** The most that one triangle of the sample adds to the area. */
  private double largest;

  private MeshProjections(Mesh mesh, int taken) {
    FaceNormals faces = new FaceNormals(mesh.vertices(), mesh.triangles(), new Vector3d(1));
    int count = mesh.triangleCount();
    SplittableRandom random = new SplittableRandom(1);
    for (long i = 0; i < taken; i++) {
      // One from each of equal runs, at random so as not to fall into step with a grid's rows.
      int first = (int) (i * count / taken);
      int length = (int) ((i + 1) * count / taken) - first;
      int triangle = first + random.nextInt(length);
      faces.compute(triangle, 1, 0);
      addFace(faces.values, length / 2.0);
      addCorners(mesh, triangle);
    }
    bounds = corners.build();
  }

  public static MeshProjections of(Mesh mesh) {
    int count = mesh.triangleCount();
    MeshProjections sample = new MeshProjections(mesh, Math.min(count, MAX_TRIANGLES));
    return count <= MAX_TRIANGLES || sample.isFair(mesh.vertices())
        ? sample
        : new MeshProjections(mesh, count);
  }

  /** False if the sample missed some large triangles, such as a ground plane's, or rests on one. */
  private boolean isFair(PointBatch vertices) {
    BoundsBuilder all = new BoundsBuilder();
    all.add(vertices);
    BoundingBox box = all.build();
    return largest < 0.01 * area
        && IntStream.range(0, 3).allMatch(axis -> bounds.size(axis) >= 0.95 * box.size(axis));
  }

  private void addFace(double[] normal, double weight) {
    for (int axis = 0; axis < 3; axis++) {
      signed[axis] += weight * normal[axis];
      unsigned[axis] += weight * Math.abs(normal[axis]);
    }
    double size = weight * Math.sqrt(normal[3]);
    area += size;
    largest = Math.max(largest, size);
  }

  private void addCorners(Mesh mesh, int triangle) {
    PointBatch vertices = mesh.vertices();
    for (int corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
      int i = mesh.triangles()[corner];
      if (Double.isFinite(vertices.x()[i] + vertices.y()[i] + vertices.z()[i])) {
        corners.add(vertices.x()[i], vertices.y()[i], vertices.z()[i]);
      }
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
