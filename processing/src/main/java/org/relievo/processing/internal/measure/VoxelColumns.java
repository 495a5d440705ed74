package org.relievo.processing.internal.measure;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;

/**
 * A cloud reduced to the mean point of each voxel, in vertical columns on a grid. A dense cluster
 * or a wire then counts by its extent, and not by its number of points.
 */
final class VoxelColumns {
  final OutlineGrid grid;

  /** The height of a voxel. */
  final double step;

  /** The first voxel of each column, and lastly their number. In a column, they go upward. */
  final int[] starts;

  // For each voxel: its column, its number of points, and their mean.
  final int[] column;
  final long[] points;
  final double[] x;
  final double[] y;
  final double[] z;

  VoxelColumns(OutlineGrid grid, double step, int size) {
    this.grid = grid;
    this.step = step;
    starts = new int[grid.cellCount() + 1];
    column = new int[size];
    points = new long[size];
    x = new double[size];
    y = new double[size];
    z = new double[size];
  }

  int size() {
    return z.length;
  }

  boolean isOccupied(int cell) {
    return starts[cell + 1] > starts[cell];
  }

  double planDistance(int one, int other) {
    double east = x[one] - x[other];
    double north = y[one] - y[other];
    return Math.sqrt(east * east + north * north);
  }

  /** Whether any voxel passes a test, within some columns and some height of a voxel. */
  boolean anyNear(int voxel, int radius, double height, IntPredicate test) {
    IntPredicate hasOne =
        cell -> {
          int found = Arrays.binarySearch(z, starts[cell], starts[cell + 1], z[voxel] - height);
          int first = found < 0 ? -found - 1 : found;
          for (int i = first; i < starts[cell + 1] && z[i] <= z[voxel] + height; i++) {
            if (test.test(i)) {
              return true;
            }
          }
          return false;
        };
    return grid.countAround(column[voxel], radius, hasOne) > 0;
  }

  void forEachNear(int voxel, int radius, double height, IntConsumer action) {
    anyNear(
        voxel,
        radius,
        height,
        other -> {
          action.accept(other);
          return false;
        });
  }
}
