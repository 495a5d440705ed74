package org.relievo.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Points as columns of primitives. Positions are doubles in the file's own coordinates, and may be
 * NaN or infinite where the file's are. Only the first {@link #size()} entries of an array count.
 *
 * <p>A batch is not safe to change from several threads.
 */
public final class PointBatch {
  /** A capacity at which a batch stays in a core's cache between decoding and use. */
  public static final int PREFERRED_CAPACITY = 8192;

  private final List<Column> columns;
  private double[] x;
  private double[] y;
  private double[] z;
  private int size;

  /** An empty batch with a column for each attribute. */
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

  public int size() {
    return size;
  }

  public int capacity() {
    return x.length;
  }

  /** Says how many entries count, after the caller has filled the arrays. */
  public void setSize(int size) {
    if (size < 0 || size > x.length) {
      throw new IllegalArgumentException(size + " points in a batch of " + x.length);
    }
    this.size = size;
  }

  /** Makes room for this many points. Arrays taken from the batch before may be stale after. */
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

  public double[] x() {
    return x;
  }

  public double[] y() {
    return y;
  }

  public double[] z() {
    return z;
  }

  public List<Column> columns() {
    return columns;
  }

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

  /** The column of that name, which the batch must have. */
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
   * Replaces the contents with chosen points of a batch that has at least this one's columns. That
   * may be this batch itself, if the indices ascend.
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

  /** The memory that the arrays take. */
  public long bytes() {
    long perPoint = 3L * Double.BYTES;
    for (Column column : columns) {
      perPoint += column.isInts() ? Integer.BYTES : Double.BYTES;
    }
    return perPoint * x.length;
  }
}
