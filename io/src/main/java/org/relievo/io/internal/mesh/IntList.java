package org.relievo.io.internal.mesh;

import java.util.Arrays;

/** A growing array of ints. */
public final class IntList {
  private static final int MAX_LENGTH = Integer.MAX_VALUE - 8;

  private int[] values = new int[16];
  private int size;

  public void add(int value) {
    if (size == values.length) {
      grow();
    }
    values[size++] = value;
  }

  private void grow() {
    if (size == MAX_LENGTH) {
      throw new OutOfMemoryError("more values than an array holds");
    }
    values = Arrays.copyOf(values, (int) Math.min(2L * size, MAX_LENGTH));
  }

  public int get(int index) {
    return values[index];
  }

  public void set(int index, int value) {
    values[index] = value;
  }

  public int size() {
    return size;
  }

  /** Drops all but that many of the first values. */
  public void truncate(int kept) {
    size = Math.min(size, kept);
  }
}
