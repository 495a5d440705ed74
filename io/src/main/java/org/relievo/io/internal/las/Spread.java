package org.relievo.io.internal.las;

import org.relievo.io.internal.write.Decimals;

/** What a run of numbers needs of a field that is to hold them. Spreads merge exactly. */
final class Spread {
  double min = Double.POSITIVE_INFINITY;
  double max = Double.NEGATIVE_INFINITY;

  /** The decimal places of the longest. */
  int places;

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
    places = Decimals.places(value, places);
  }

  synchronized void add(Spread other) {
    min = Math.min(min, other.min);
    max = Math.max(max, other.max);
    places = Math.max(places, other.places);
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
