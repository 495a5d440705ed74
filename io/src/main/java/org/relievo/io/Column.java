package org.relievo.io;

import java.util.Arrays;

/**
 * The values of one attribute in a {@link PointBatch}. Its arrays are the storage itself, not
 * copies, and may be longer than the batch's size.
 */
public final class Column {
  private static final int[] NO_INTS = {};
  private static final double[] NO_DOUBLES = {};

  private final Attribute attribute;
  private final boolean integral;
  private int[] ints = NO_INTS;
  private double[] doubles = NO_DOUBLES;

  Column(Attribute attribute, int capacity) {
    this.attribute = attribute;
    this.integral = attribute.type().fitsInt();
    resize(capacity);
  }

  /** The attribute whose values this column holds. */
  public Attribute attribute() {
    return attribute;
  }

  /** Whether the values are in {@link #ints()}; if not, they are in {@link #doubles()}. */
  public boolean isInts() {
    return integral;
  }

  /**
   * The values of a column of ints.
   *
   * @throws IllegalStateException unless {@link #isInts()}
   */
  public int[] ints() {
    if (!integral) {
      throw new IllegalStateException(attribute + " is stored as doubles");
    }
    return ints;
  }

  /**
   * The values of a column of doubles.
   *
   * @throws IllegalStateException if {@link #isInts()}
   */
  public double[] doubles() {
    if (integral) {
      throw new IllegalStateException(attribute + " is stored as ints");
    }
    return doubles;
  }

  /** The value of a point, whichever way it is stored. */
  public double get(int index) {
    return integral ? ints[index] : doubles[index];
  }

  /** Sets the value of a point. A column of ints drops any fraction. */
  public void set(int index, double value) {
    if (integral) {
      ints[index] = (int) value;
    } else {
      doubles[index] = value;
    }
  }

  void resize(int capacity) {
    if (integral) {
      ints = Arrays.copyOf(ints, capacity);
    } else {
      doubles = Arrays.copyOf(doubles, capacity);
    }
  }

  void copyFrom(Column source, int from, int to, int count) {
    if (integral) {
      System.arraycopy(source.ints, from, ints, to, count);
    } else {
      System.arraycopy(source.doubles, from, doubles, to, count);
    }
  }

  void gather(Column source, int[] indices, int count) {
    if (integral) {
      for (int i = 0; i < count; i++) {
        ints[i] = source.ints[indices[i]];
      }
    } else {
      for (int i = 0; i < count; i++) {
        doubles[i] = source.doubles[indices[i]];
      }
    }
  }
}
