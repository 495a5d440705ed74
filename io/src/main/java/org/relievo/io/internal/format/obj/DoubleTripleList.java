package org.relievo.io.internal.format.obj;

import java.util.Arrays;

/** A growable list of positions, normals or colours, stored as three columns. */
final class DoubleTripleList {
  final double[][] columns = {{}, {}, {}};
  int size;

  void add(double a, double b, double c) {
    if (size == columns[0].length) {
      copyInto(this, Math.max(1024, 2 * size));
    }
    columns[0][size] = a;
    columns[1][size] = b;
    columns[2][size++] = c;
  }

  /** Moves the contents to an empty list, sized exactly. This list keeps its capacity. */
  void drainTo(DoubleTripleList target) {
    copyInto(target, size);
    target.size = size;
    size = 0;
  }

  private void copyInto(DoubleTripleList target, int capacity) {
    for (int i = 0; i < 3; i++) {
      target.columns[i] = Arrays.copyOf(columns[i], capacity);
    }
  }

  void copyTo(int at, double[]... targets) {
    for (int i = 0; i < 3; i++) {
      System.arraycopy(columns[i], 0, targets[i], at, size);
    }
  }
}
