package org.relievo.processing.internal.geometry;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.relievo.io.Column;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.BoundingBox;

/** Makes subsets and copies of a {@link PointBatch}. */
public final class PointBatches {
  private PointBatches() {}

  /** A new batch of the points at the given indices, with all their attributes. */
  public static PointBatch select(PointBatch points, int[] indices) {
    PointBatch selected = new PointBatch(points.attributes(), indices.length);
    selected.gather(points, indices, indices.length);
    return selected;
  }

  /** A new batch of the points whose indices pass a test, with all their attributes. */
  public static PointBatch filter(PointBatch points, IntPredicate test) {
    return select(points, IntStream.range(0, points.size()).filter(test).toArray());
  }

  /** A copy of the positions, without the attributes. */
  public static PointBatch positions(PointBatch points) {
    PointBatch copy = new PointBatch(List.of(), points.size());
    copy.append(points, 0, points.size());
    return copy;
  }

  /** A copy of the positions with z set to zero, for searches in plan. */
  public static PointBatch flattened(PointBatch points) {
    PointBatch copy = positions(points);
    Arrays.fill(copy.z(), 0);
    return copy;
  }

  /** The bounds of the finite points from one index up to, but not including, another. */
  public static BoundingBox bounds(PointBatch points, int from, int to) {
    double[][] axes = {points.x(), points.y(), points.z()};
    double[] limits = new double[6];
    for (int axis = 0; axis < 3; axis++) {
      double min = Double.POSITIVE_INFINITY;
      double max = Double.NEGATIVE_INFINITY;
      for (int i = from; i < to; i++) {
        double value = axes[axis][i];
        // Branches, since they are seldom taken, and a select would wait for the last one.
        if (value < min) {
          min = value;
        }
        if (value > max) {
          max = value;
        }
      }
      limits[axis] = min;
      limits[axis + 3] = max;
    }
    return BoundingBox.of(limits);
  }

  /** Appends one position to a batch that has no attributes. */
  public static void append(PointBatch points, double x, double y, double z) {
    int index = points.size();
    points.reserve(index + 1);
    points.setSize(index + 1);
    points.x()[index] = x;
    points.y()[index] = y;
    points.z()[index] = z;
  }

  /** Replaces a batch's points with another's. Columns that the other lacks are left unset. */
  public static void copyShared(PointBatch from, PointBatch into) {
    int size = from.size();
    into.reserve(size);
    into.setSize(size);
    System.arraycopy(from.x(), 0, into.x(), 0, size);
    System.arraycopy(from.y(), 0, into.y(), 0, size);
    System.arraycopy(from.z(), 0, into.z(), 0, size);
    for (Column column : into.columns()) {
      Column source = from.find(column.attribute().name());
      if (source != null) {
        copy(source, 0, column, size);
      }
    }
  }

  /** Copies values, from an index on, to the start of a column of the same type. */
  public static void copy(Column from, int start, Column into, int count) {
    Object values = from.isInts() ? from.ints() : from.doubles();
    System.arraycopy(values, start, into.isInts() ? into.ints() : into.doubles(), 0, count);
  }

  public static boolean isFinite(PointBatch batch, int i) {
    return Double.isFinite(batch.x()[i])
        && Double.isFinite(batch.y()[i])
        && Double.isFinite(batch.z()[i]);
  }
}
