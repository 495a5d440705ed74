package org.relievo.io.internal.format.las;

import java.util.List;

/**
 * The root cube of a COPC file being written. It starts a third of a quantisation step below the
 * points and is a whole number of steps wide. So no point lies on a face of any node, where a
 * reader's rounding could put it outside.
 */
final class CopcCube {
  /** The deepest level. Readers count a level's nodes in 32-bit integers. */
  static final int MAX_LEVEL = 30;

  /** A node samples its points on a grid with 2 to this power of cells along a side. */
  static final int GRID_BITS = 7;

  private static final int FINEST_BITS = MAX_LEVEL + GRID_BITS;

  final double side;
  private final double[] corner = new double[3];

  /** The corner in the records' integer coordinates. */
  private final double[] storedCorner = new double[3];

  /** The finest cells in one quantisation step. */
  private final double[] cellsPerStep = new double[3];

  CopcCube(QuantizedBounds bounds, List<QuantizationGrid> grids) {
    double widest = 0;
    for (int axis = 0; axis < 3 && !bounds.isEmpty(); axis++) {
      widest = Math.max(widest, steps(bounds, axis) * Math.abs(grids.get(axis).scale()));
    }
    double needed = 0;
    for (int axis = 0; axis < 3 && !bounds.isEmpty(); axis++) {
      QuantizationGrid grid = grids.get(axis);
      double step = Math.abs(grid.scale());
      // Where steps are as fine as a double's rounding, the margin takes several.
      double magnitude = Math.abs(bounds.min(axis, grid.scale(), grid.offset())) + widest;
      double spare = step == 0 ? 0 : Math.floor(16 * Math.ulp(magnitude) / step);
      double margin = spare + 1.0 / 3;
      storedCorner[axis] =
          grid.scale() < 0 ? bounds.maxStored(axis) + margin : bounds.minStored(axis) - margin;
      corner[axis] = storedCorner[axis] * grid.scale() + grid.offset();
      needed = Math.max(needed, (steps(bounds, axis) + 2 * spare) * step);
    }
    side = needed > 0 ? needed : 1;
    for (int axis = 0; axis < 3; axis++) {
      cellsPerStep[axis] = Math.scalb(grids.get(axis).scale() / side, FINEST_BITS);
    }
  }

  private static double steps(QuantizedBounds bounds, int axis) {
    return 1.0 + bounds.maxStored(axis) - bounds.minStored(axis);
  }

  double center(int axis) {
    return corner[axis] + side / 2;
  }

  /** The side of the root's sampling cells. */
  double spacing() {
    return Math.scalb(side, -GRID_BITS);
  }

  /**
   * The cell of a record within its node, as x, y and z side by side, with x in the lowest bits.
   *
   * @param bits the node is divided into 2 to this power of cells along a side
   */
  int cellOf(byte[] records, int at, int level, int bits) {
    int shift = FINEST_BITS - level - bits;
    int mask = (1 << bits) - 1;
    int x = (int) (finestCell(records, at, 0) >> shift) & mask;
    int y = (int) (finestCell(records, at, 1) >> shift) & mask;
    int z = (int) (finestCell(records, at, 2) >> shift) & mask;
    return (z << bits | y) << bits | x;
  }

  private long finestCell(byte[] records, int at, int axis) {
    int stored = LittleEndian.int32(records, at + Integer.BYTES * axis);
    return (long) ((stored - storedCorner[axis]) * cellsPerStep[axis]);
  }
}
