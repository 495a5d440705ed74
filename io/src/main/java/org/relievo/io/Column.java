package org.relievo.io;

import java.util.Arrays;

/** One attribute's values in a batch. The arrays are the storage itself, and may be over-long. */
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

  public Attribute attribute() {
    return attribute;
  }

  /** Whether the values are in {@link #ints()}; if not, they are in {@link #doubles()}. */
  public boolean isInts() {
    return integral;
  }

  public int[] ints() {
    if (!integral) {
      throw new IllegalStateException(attribute + " is held as doubles");
    }
    return ints;
  }

  public double[] doubles() {
    if (integral) {
      throw new IllegalStateException(attribute + " is held as ints");
    }
    return doubles;
  }

  public double get(int index) {
    return integral ? ints[index] : doubles[index];
  }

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
