package org.relievo.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A batch of points, stored as columns of primitives. Positions are doubles in the file's own
 * coordinates, and are NaN or infinite where the file's are. Only the first {@link #size()} entries
 * of each array are valid.
 *
 * <p>A batch is not safe to modify from several threads.
 */
public final class PointBatch {

  /** A capacity at which a batch stays in the CPU cache between decoding and use. */
  public static final int PREFERRED_CAPACITY = 8192;

  private final List<Column> columns;
  private double[] x;
  private double[] y;
  private double[] z;
  private int size;

  /** Creates an empty batch with a column for each attribute. */
  public PointBatch(List<Attribute> attributes, int capacity) {
    List<Column> made = new ArrayList<>();
    for (Attribute attribute : attributes) {
      made.add(new Column(attribute, capacity));
    }
    columns = List.copyOf(made);
    x = new double[capacity];
    y = new double[capacity];
    z = new double[capacity];
  }

  /** The number of points. */
  public int size() {
    return size;
  }

  /** The number of points that the arrays have room for. */
  public int capacity() {
    return x.length;
  }

  /**
   * Sets the number of points, after the caller has filled the arrays.
   *
   * @throws IllegalArgumentException if it is negative or more than the capacity
   */
  public void setSize(int size) {
    if (size < 0 || size > x.length) {
      throw new IllegalArgumentException(size + " points in a batch of " + x.length);
    }
    this.size = size;
  }

  /** Makes room for this many points. It may replace the arrays, so get them again afterwards. */
  public void reserve(int capacity) {
    if (capacity > x.length) {
      int grown = (int) Math.max(capacity, Math.min(x.length * 3L / 2, Integer.MAX_VALUE - 8));
      x = Arrays.copyOf(x, grown);
      y = Arrays.copyOf(y, grown);
      z = Arrays.copyOf(z, grown);
      for (Column column : columns) {
        column.resize(grown);
      }
    }
  }

  /** The x coordinates. The array is the storage itself, not a copy. */
  public double[] x() {
    return x;
  }

  /** The y coordinates. The array is the storage itself, not a copy. */
  public double[] y() {
    return y;
  }

  /** The z coordinates. The array is the storage itself, not a copy. */
  public double[] z() {
    return z;
  }

  /** The attribute columns, in the order given to the constructor. */
  public List<Column> columns() {
    return columns;
  }

  /** The attribute of each column, in order. */
  public List<Attribute> attributes() {
    List<Attribute> attributes = new ArrayList<>();
    for (Column column : columns) {
      attributes.add(column.attribute());
    }
    return attributes;
  }

  /** The column of that name, or null if the batch has none. */
  public @Nullable Column find(String name) {
    for (Column column : columns) {
      if (column.attribute().name().equals(name)) {
        return column;
      }
    }
    return null;
  }

  /**
   * The column of that name.
   *
   * @throws IllegalArgumentException if the batch has none
   */
  public Column column(String name) {
    Column column = find(name);
    if (column == null) {
      throw new IllegalArgumentException("the batch has no column " + name);
    }
    return column;
  }

  /** Appends a run of points from a batch that has at least this one's columns. */
  public void append(PointBatch source, int from, int count) {
    reserve(size + count);
    System.arraycopy(source.x, from, x, size, count);
    System.arraycopy(source.y, from, y, size, count);
    System.arraycopy(source.z, from, z, size, count);
    for (Column column : columns) {
      column.copyFrom(source.column(column.attribute().name()), from, size, count);
    }
    size += count;
  }

  /**
   * Replaces the contents with the points at these indices of a batch that has at least this one's
   * columns. The source may be this batch itself, if the indices ascend.
   */
  public void gather(PointBatch source, int[] indices, int count) {
    reserve(count);
    for (int i = 0; i < count; i++) {
      int from = indices[i];
      x[i] = source.x[from];
      y[i] = source.y[from];
      z[i] = source.z[from];
    }
    for (Column column : columns) {
      column.gather(source.column(column.attribute().name()), indices, count);
    }
    size = count;
  }

  /** A copy with no spare capacity, for keeping a batch that a reader will reuse. */
  public PointBatch copy() {
    PointBatch copy = new PointBatch(attributes(), size);
    copy.append(this, 0, size);
    return copy;
  }

  /** The memory that the arrays take, in bytes. */
  public long bytes() {
    long perPoint = 3L * Double.BYTES;
    for (Column column : columns) {
      perPoint += column.isInts() ? Integer.BYTES : Double.BYTES;
    }
    return perPoint * x.length;
  }
}
