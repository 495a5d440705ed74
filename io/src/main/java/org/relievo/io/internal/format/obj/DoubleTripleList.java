package org.relievo.io.internal.format.obj;

import java.util.Arrays;

/** A growable list of positions, normals or colours, stored as three columns. */
final class DoubleTripleList {
  private double[] first = {};
  private double[] second = {};
  private double[] third = {};
  private int size;

  void add(double a, double b, double c) {
    if (size == first.length) {
      resize(Math.max(1024, 2 * size));
    }
    first[size] = a;
    second[size] = b;
    third[size++] = c;
  }

  private void resize(int capacity) {
    first = Arrays.copyOf(first, capacity);
    second = Arrays.copyOf(second, capacity);
    third = Arrays.copyOf(third, capacity);
  }

  /** Moves the contents to a new list with no spare capacity. This list keeps its capacity. */
  DoubleTripleList drain() {
    DoubleTripleList drained = new DoubleTripleList();
    drained.first = first;
    drained.second = second;
    drained.third = third;
    drained.size = size;
    drained.resize(size);
    size = 0;
    return drained;
  }

  int size() {
    return size;
  }

  double[] column(int index) {
    return index == 0 ? first : index == 1 ? second : third;
  }

  void copyTo(double[] a, double[] b, double[] c, int at) {
    System.arraycopy(first, 0, a, at, size);
    System.arraycopy(second, 0, b, at, size);
    System.arraycopy(third, 0, c, at, size);
  }
}
