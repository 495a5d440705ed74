package org.relievo.processing.internal.octree;

import org.relievo.io.PointBatch;

/** A box that grows around points, one at a time. */
final class BoundsAccumulator {
  private double minX = Double.POSITIVE_INFINITY;
  private double minY = Double.POSITIVE_INFINITY;
  private double minZ = Double.POSITIVE_INFINITY;
  private double maxX = Double.NEGATIVE_INFINITY;
  private double maxY = Double.NEGATIVE_INFINITY;
  private double maxZ = Double.NEGATIVE_INFINITY;

  static BoundsAccumulator around(PointBatch points) {
    BoundsAccumulator boundsAccumulator = new BoundsAccumulator();
    double[] x = points.x();
    double[] y = points.y();
    double[] z = points.z();
    for (int i = 0; i < points.size(); i++) {
      boundsAccumulator.add(x[i], y[i], z[i]);
    }
    return boundsAccumulator;
  }

  void add(double x, double y, double z) {
    if (x < minX || x > maxX || y < minY || y > maxY || z < minZ || z > maxZ) {
      grow(x, y, z);
    }
  }

  private void grow(double x, double y, double z) {
    minX = x < minX ? x : minX;
    minY = y < minY ? y : minY;
    minZ = z < minZ ? z : minZ;
    maxX = x > maxX ? x : maxX;
    maxY = y > maxY ? y : maxY;
    maxZ = z > maxZ ? z : maxZ;
  }

  void add(double[] corners) {
    if (corners[0] <= corners[3]) {
      add(corners[0], corners[1], corners[2]);
      add(corners[3], corners[4], corners[5]);
    }
  }

  /** As in {@link OctreeNode#box()}. */
  double[] corners() {
    return new double[] {minX, minY, minZ, maxX, maxY, maxZ};
  }
}
