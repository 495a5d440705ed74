package org.relievo.io.internal.format.las;

import org.relievo.io.Column;
import org.relievo.io.internal.format.export.DecimalPlaces;

/** The range and precision of numbers, which decide their field. Instances merge exactly. */
final class ValueStatistics {
  double min = Double.POSITIVE_INFINITY;
  double max = Double.NEGATIVE_INFINITY;

  /** The most decimal places that any of the values has. */
  int decimalPlaces;

  boolean allFloats = true;
  boolean allFinite = true;

  /** Adds some rows of an array. Any thread may call it. */
  void add(int[] rows, double[] values) {
    ValueStatistics added = new ValueStatistics();
    for (int row : rows) {
      added.add(values[row]);
    }
    add(added);
  }

  void add(int[] rows, Column column) {
    ValueStatistics added = new ValueStatistics();
    for (int row : rows) {
      added.add(column.get(row));
    }
    add(added);
  }

  private void add(double value) {
    if (!Double.isFinite(value)) {
      allFinite = false;
      return;
    }
    min = value < min ? value : min;
    max = value > max ? value : max;
    allFloats &= (float) value == value;
    decimalPlaces = DecimalPlaces.count(value, decimalPlaces);
  }

  synchronized void add(ValueStatistics other) {
    min = Math.min(min, other.min);
    max = Math.max(max, other.max);
    decimalPlaces = Math.max(decimalPlaces, other.decimalPlaces);
    allFloats &= other.allFloats;
    allFinite &= other.allFinite;
  }

  boolean isEmpty() {
    return min > max;
  }

  double magnitude() {
    return isEmpty() ? 0 : Math.max(-min, max);
  }
}
