package org.relievo.io.internal.format.mesh;

import java.util.Arrays;
import org.relievo.io.internal.util.NumberUtils;

/** A growable array of ints. */
public final class IntList {

  private static final int RUN_VALUES = 1 << 12;

  private int[] values = {};
  private int size;

  public void add(int value) {
    if (size == values.length) {
      grow();
    }
    values[size++] = value;
  }

  private void grow() {
    long doubled = Math.min(Math.max(16, 2L * size), NumberUtils.MAX_ARRAY_LENGTH);
    reserve(NumberUtils.arrayLength(Math.max(doubled, size + 1L)));
  }

  void reserve(int capacity) {
    if (capacity > values.length) {
      values = Arrays.copyOf(values, capacity);
    }
  }

  /** Takes an array as the list's contents, with no copy. */
  public void adopt(int[] all) {
    values = all;
    size = all.length;
  }

  /** The values, which are the list's own storage if that has no room to spare. */
  public int[] toArray() {
    return size == values.length ? values : Arrays.copyOf(values, size);
  }

  void copyTo(int[] target, int at) {
    System.arraycopy(values, 0, target, at, size);
  }

  /** Moves the values to the end of another list, and keeps this list's capacity. */
  void drainTo(IntList target) {
    target.reserve(target.size + size);
    copyTo(target.values, target.size);
    target.size += size;
    size = 0;
  }

  /** Whether every value is at least 0 and less than the limit. */
  boolean allBelow(int limit) {
    int signs = 0;
    for (int from = 0; from < size; from += Math.min(RUN_VALUES, size - from)) {
      signs |= signsOutside(limit, from, from + Math.min(RUN_VALUES, size - from));
    }
    return signs >= 0;
  }

  private int signsOutside(int limit, int from, int to) {
    int signs = 0;
    for (int i = from; i < to; i++) {
      signs |= values[i] | (limit - 1 - values[i]);
    }
    return signs;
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

  public void truncate(int newSize) {
    size = Math.min(size, newSize);
  }
}
