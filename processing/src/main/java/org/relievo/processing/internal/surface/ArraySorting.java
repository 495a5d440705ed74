package org.relievo.processing.internal.surface;

import java.util.Arrays;
import org.relievo.io.PointBatch;

/** Orders and ranks, over primitive arrays. */
final class ArraySorting {
  private ArraySorting() {}

  /** Sorts keys whose low halves are indices, and gives those. */
  static int[] order(long[] keys) {
    Arrays.sort(keys);
    int[] order = new int[keys.length];
    Arrays.setAll(order, i -> (int) keys[i]);
    return order;
  }

  /** Threads deliver points in any order, which must not show in the result. */
  static PointBatch byNumber(PointBatch points) {
    int[] numbers = points.column(SpilledTriangles.POINT_NUMBER.name()).ints();
    long[] keys = new long[points.size()];
    Arrays.setAll(keys, i -> (long) numbers[i] << Integer.SIZE | i);
    PointBatch sorted = new PointBatch(points.attributes(), keys.length);
    sorted.gather(points, order(keys), keys.length);
    return sorted;
  }

  static double quantile(double[] values, int count, double share) {
    double[] sorted = Arrays.copyOf(values, count);
    Arrays.sort(sorted);
    return sorted[(int) (share * count)];
  }

  /** The median along each axis, which strays do not move. */
  static Vec median(PointBatch points) {
    int size = points.size();
    return new Vec()
        .set(
            quantile(points.x(), size, 0.5),
            quantile(points.y(), size, 0.5),
            quantile(points.z(), size, 0.5));
  }
}
