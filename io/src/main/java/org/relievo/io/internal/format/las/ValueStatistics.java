package org.relievo.io.internal.format.las;

import org.relievo.io.internal.format.export.DecimalPlaces;

/** What a run of numbers needs of a field that is to hold them. Spreads merge exactly. */
final class ValueStatistics {
  double min = Double.POSITIVE_INFINITY;
  double max = Double.NEGATIVE_INFINITY;

  /** The decimal places of the longest. */
  int decimalPlaces;

  boolean allFloats = true;
  boolean allFinite = true;

  void add(double value) {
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
