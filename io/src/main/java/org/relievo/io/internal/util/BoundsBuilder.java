package org.relievo.io.internal.util;

import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;

/** Accumulates the {@link BoundingBox} of finite points. It is not thread-safe. */
public final class BoundsBuilder {
  private final double[] min = {
    Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY
  };
  private final double[] max = {
    Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY
  };

  public void add(PointBatch batch) {
    add(0, batch.x(), batch.size());
    add(1, batch.y(), batch.size());
    add(2, batch.z(), batch.size());
  }

  /** The bounds of the finite corners of a mesh's triangles. */
  public static BoundsBuilder of(Mesh mesh) {
    BoundsBuilder bounds = new BoundsBuilder();
    boolean[] used = UsedVertices.of(mesh);
    for (int from = 0; from < used.length; from += PointBatch.PREFERRED_CAPACITY) {
      bounds.addUsed(
          mesh.vertices(), used, from, Math.min(used.length, from + PointBatch.PREFERRED_CAPACITY));
    }
    return bounds;
  }

  private void addUsed(PointBatch vertices, boolean[] used, int from, int to) {
    double[] x = vertices.x();
    double[] y = vertices.y();
    double[] z = vertices.z();
    for (int i = from; i < to; i++) {
      if (used[i] && Double.isFinite(x[i] + y[i] + z[i])) {
        add(x[i], y[i], z[i]);
      }
    }
  }

  /** Adds positions, given as the x, y and z of each in turn. */
  public void add(double[] positions) {
    for (int i = 0; i < positions.length; i++) {
      min[i % 3] = Math.min(min[i % 3], positions[i]);
      max[i % 3] = Math.max(max[i % 3], positions[i]);
    }
  }

  /** Adds one position. Most lie inside the box so far, which is tested first for speed. */
  public void add(double x, double y, double z) {
    if (x < min[0] || x > max[0] || y < min[1] || y > max[1] || z < min[2] || z > max[2]) {
      add(new double[] {x, y, z});
    }
  }

  public void add(BoundingBox box) {
    if (!box.isEmpty()) {
      add(box.toArray());
    }
  }

  public BoundingBox build() {
    return new BoundingBox(min[0], min[1], min[2], max[0], max[1], max[2]);
  }

  public void add(BoundsBuilder other) {
    for (int axis = 0; axis < 3; axis++) {
      min[axis] = Math.min(min[axis], other.min[axis]);
      max[axis] = Math.max(max[axis], other.max[axis]);
    }
  }

  private void add(int axis, double[] values, int count) {
    double low = min[axis];
    double high = max[axis];
    for (int i = 0; i < count; i++) {
      double value = values[i];
      if (value < low) {
        low = value;
      }
      if (value > high) {
        high = value;
      }
    }
    min[axis] = low;
    max[axis] = high;
  }

  public boolean isEmpty() {
    return min[0] > max[0];
  }

  public double min(int axis) {
    return min[axis];
  }

  public double max(int axis) {
    return max[axis];
  }
}
