package org.relievo.viewer.internal.ui.panel;

import java.math.RoundingMode;

/** A closed interval of values: a range slider's selection, or its axis. */
record SliderRange(double low, double high) {
  /** The part of the range that is being dragged. */
  enum RangeHandle {
    LOW,
    HIGH,
    BOTH
  }

  /** The ends stay this fraction of the axis apart, so that they never meet. */
  private static final double MIN_GAP_FRACTION = 0.004;

  static SliderRange between(double one, double other) {
    return new SliderRange(Math.min(one, other), Math.max(one, other));
  }

  double length() {
    return high - low;
  }

  double fractionOf(double value) {
    return length() > 0 ? (value - low) / length() : 0.5;
  }

  SliderRange union(SliderRange other) {
    return new SliderRange(Math.min(low, other.low), Math.max(high, other.high));
  }

  /** Returns this range clamped to an axis. */
  SliderRange within(SliderRange axis) {
    return new SliderRange(axis.clamp(low), axis.clamp(high));
  }

  /** Moves a handle along an axis, to a rounded value. An end that is not dragged stays exact. */
  SliderRange dragged(RangeHandle handle, double distance, SliderRange axis) {
    SliderRange shown = within(axis);
    double gap = MIN_GAP_FRACTION * axis.length();
    return switch (handle) {
      case LOW ->
          new SliderRange(axis.round(Math.min(shown.high - gap, shown.low + distance)), high);
      case HIGH ->
          new SliderRange(low, axis.round(Math.max(shown.low + gap, shown.high + distance)));
      case BOTH -> {
        double shift = Math.max(axis.low - shown.low, Math.min(axis.high - shown.high, distance));
        yield new SliderRange(axis.round(shown.low + shift), axis.round(shown.high + shift));
      }
    };
  }

  private double clamp(double value) {
    return Math.max(low, Math.min(high, value));
  }

  /** Rounds a value, but keeps the axis's ends exact so that a caller can tell one was reached. */
  private double round(double value) {
    boolean inside = value > low && value < high;
    return clamp(inside ? PanelNumbers.rounded(value, length(), RoundingMode.HALF_EVEN) : value);
  }
}
