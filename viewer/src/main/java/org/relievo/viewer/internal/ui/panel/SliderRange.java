package org.relievo.viewer.internal.ui.panel;

import java.math.RoundingMode;

/** The values from one to another. */
record SliderRange(double low, double high) {
  /** The part of a span that a hand holds. */
  enum RangeHandle {
    LOW,
    HIGH,
    BOTH
  }

  /** Two ends are kept this share of their axis apart, so that they never meet. */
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

  /** The part of this span that lies within an axis. */
  SliderRange within(SliderRange axis) {
    return new SliderRange(axis.clamp(low), axis.clamp(high));
  }

  /** With the grip moved along an axis, to round values. An end that is not held stays exact. */
  SliderRange dragged(RangeHandle rangeHandle, double distance, SliderRange axis) {
    SliderRange shown = within(axis);
    double gap = MIN_GAP_FRACTION * axis.length();
    return switch (rangeHandle) {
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

  /** The axis's own ends stay as they are, so that a caller can tell that one was reached. */
  private double round(double value) {
    boolean inside = value > low && value < high;
    return clamp(inside ? PanelNumbers.rounded(value, length(), RoundingMode.HALF_EVEN) : value);
  }
}
