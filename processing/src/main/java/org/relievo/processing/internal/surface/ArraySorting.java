package org.relievo.processing.internal.surface;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.relievo.io.PointBatch;
import org.relievo.processing.internal.geometry.PointBatches;

/** Sorting and quantiles over primitive arrays, without boxing. */
final class ArraySorting {
  private ArraySorting() {}

  /** Sorts keys that each hold an index in their low 32 bits, and returns those indices. */
  static int[] sortedIndices(long[] keys) {
    Arrays.sort(keys);
    return Arrays.stream(keys).mapToInt(key -> (int) key).toArray();
  }

  /** Sorts points by number, so that the order in which threads delivered them has no effect. */
  static PointBatch byNumber(PointBatch points) {
    int[] numbers = points.column(SpilledTriangles.POINT_NUMBER.name()).ints();
    long[] keys = new long[points.size()];
    Arrays.setAll(keys, i -> (long) numbers[i] << Integer.SIZE | i);
    return PointBatches.select(points, sortedIndices(keys));
  }

  static double quantile(double[] values, double fraction) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted[(int) (fraction * sorted.length)];
  }

  /** The median on each axis, as a centre that outliers do not move. */
  static Vector3d median(PointBatch points) {
    ToDoubleFunction<double[]> median =
        values -> quantile(Arrays.copyOf(values, points.size()), 0.5);
    return new Vector3d(
        Stream.of(points.x(), points.y(), points.z()).mapToDouble(median).toArray());
  }
}
