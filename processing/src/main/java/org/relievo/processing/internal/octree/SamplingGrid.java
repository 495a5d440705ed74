package org.relievo.processing.internal.octree;

import java.util.Arrays;
import org.relievo.io.internal.util.BoundingBox;

/** A voxel grid for subsampling a node: the first point in each cell is kept. Not thread-safe. */
final class SamplingGrid {
  /** The number of cells along the longest side of an ordinary node. */
  static final int RESOLUTION = 128;

  private final long[] occupied = new long[RESOLUTION * RESOLUTION * RESOLUTION / Long.SIZE];
  private final AxisScale axisScale;
  private int lastCell;
  private double halfMinX;
  private double halfMinY;
  private double halfMinZ;
  private double scaleX;
  private double scaleY;
  private double scaleZ;

  SamplingGrid(AxisScale axisScale) {
    this.axisScale = axisScale;
  }

  static double spacing(AxisScale axisScale, BoundingBox box, int resolution) {
    return axisScale.longestHalfSide(box) / (resolution / 2.0);
  }

  /** Empties the grid and fits it to a box, with that many cells along the longest side. */
  void reset(BoundingBox box, int resolution) {
    Arrays.fill(occupied, 0);
    lastCell = resolution - 1;
    halfMinX = box.minX() / 2;
    halfMinY = box.minY() / 2;
    halfMinZ = box.minZ() / 2;
    scaleY = resolution / axisScale.longestHalfSide(box);
    scaleX = scaleY * axisScale.x();
    scaleZ = scaleY * axisScale.z();
  }

  /** Marks a point's cell, and returns whether it was free. In a box of no size, NaN casts to 0. */
  boolean claim(double x, double y, double z) {
    int column = Math.min(lastCell, (int) ((x * 0.5 - halfMinX) * scaleX));
    int row = Math.min(lastCell, (int) ((y * 0.5 - halfMinY) * scaleY));
    int slice = Math.min(lastCell, (int) ((z * 0.5 - halfMinZ) * scaleZ));
    int cell = (slice * RESOLUTION + row) * RESOLUTION + column;
    long word = occupied[cell >>> 6];
    occupied[cell >>> 6] = word | (1L << cell);
    return (word & (1L << cell)) == 0;
  }
}
