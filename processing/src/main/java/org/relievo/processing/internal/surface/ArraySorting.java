package org.relievo.processing.internal.surface;

import java.util.Arrays;
import org.joml.Vector3d;
import org.relievo.io.PointBatch;
import org.relievo.processing.internal.geometry.PointBatches;

/** Sorting and quantiles over primitive arrays, without boxing. */
final class ArraySorting {
  private ArraySorting() {}

  /**
   * Sorts keys that each hold an index in their low 32 bits, and returns those indices in order.
   */
  static int[] sortedIndices(long[] keys) {
    Arrays.sort(keys);
    int[] indices = new int[keys.length];
    Arrays.setAll(indices, i -> (int) keys[i]);
    return indices;
  }

  /** Sorts points by number, so that the order in which threads delivered them has no effect. */
  static PointBatch byNumber(PointBatch points) {
    int[] numbers = points.column(SpilledTriangles.POINT_NUMBER.name()).ints();
    long[] keys = new long[points.size()];
    Arrays.setAll(keys, i -> (long) numbers[i] << Integer.SIZE | i);
    return PointBatches.select(points, sortedIndices(keys));
  }

  static double quantile(double[] values, double fraction) {
    return quantile(values, values.length, fraction);
  }

  private static double quantile(double[] values, int count, double fraction) {
    double[] sorted = Arrays.copyOf(values, count);
    Arrays.sort(sorted);
    return sorted[(int) (fraction * sorted.length)];
  }

  /** The median on each axis, as a centre that outliers do not move. */
  static Vector3d median(PointBatch points) {
    int size = points.size();
    return new Vector3d(
        quantile(points.x(), size, 0.5),
        quantile(points.y(), size, 0.5),
        quantile(points.z(), size, 0.5));
  }
}
