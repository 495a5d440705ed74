package org.relievo.processing.internal.lod;

import java.util.Arrays;

/** A grid over a box, in which each cube goes to the first point that asks. For one thread. */
final class Cubes {
  /** The cubes along the longest side of an ordinary node. */
  static final int SIDE = 128;

  private final long[] taken = new long[SIDE * SIDE * SIDE / Long.SIZE];
  private final Stretch stretch;
  private int last;
  private double halfMinX;
  private double halfMinY;
  private double halfMinZ;
  private double scaleX;
  private double scaleY;
  private double scaleZ;

  Cubes(Stretch stretch) {
    this.stretch = stretch;
  }

  static double spacing(Stretch stretch, double[] box, int side) {
    return stretch.longestHalfSide(box) / (side / 2.0);
  }

  /** Starts afresh, with that many cubes along the box's longest side. */
  void cover(double[] box, int side) {
    Arrays.fill(taken, 0);
    last = side - 1;
    halfMinX = box[0] / 2;
    halfMinY = box[1] / 2;
    halfMinZ = box[2] / 2;
    scaleY = side / stretch.longestHalfSide(box);
    scaleX = scaleY * stretch.x();
    scaleZ = scaleY * stretch.z();
  }

  /**
   * Whether this point of the box is the first in its cube. In a box of no size, NaN casts to 0.
   */
  boolean claim(double x, double y, double z) {
    int column = Math.min(last, (int) ((x * 0.5 - halfMinX) * scaleX));
    int row = Math.min(last, (int) ((y * 0.5 - halfMinY) * scaleY));
    int layer = Math.min(last, (int) ((z * 0.5 - halfMinZ) * scaleZ));
    int cube = (layer * SIDE + row) * SIDE + column;
    long word = taken[cube >>> 6];
    taken[cube >>> 6] = word | (1L << cube);
    return (word & (1L << cube)) == 0;
  }
}
