package org.relievo.viewer.internal.window.panel;

import java.math.RoundingMode;

/** The values from one to another. */
record Span(double low, double high) {
  /** The part of a span that a hand holds. */
  enum Grip {
    LOW,
    HIGH,
    BOTH
  }

  /** Two ends are kept this share of their axis apart, so that they never meet. */
  private static final double NARROWEST = 0.004;

  static Span between(double one, double other) {
    return new Span(Math.min(one, other), Math.max(one, other));
  }

  double length() {
    return high - low;
  }

  double shareOf(double value) {
    return length() > 0 ? (value - low) / length() : 0.5;
  }

  Span including(Span other) {
    return new Span(Math.min(low, other.low), Math.max(high, other.high));
  }

  /** The part of this span that lies within an axis. */
  Span within(Span axis) {
    return new Span(axis.clamp(low), axis.clamp(high));
  }

  /** With the grip moved along an axis, to round values. An end that is not held stays exact. */
  Span dragged(Grip grip, double distance, Span axis) {
    Span shown = within(axis);
    double gap = NARROWEST * axis.length();
    return switch (grip) {
      case LOW -> new Span(axis.round(Math.min(shown.high - gap, shown.low + distance)), high);
      case HIGH -> new Span(low, axis.round(Math.max(shown.low + gap, shown.high + distance)));
      case BOTH -> {
        double shift = Math.max(axis.low - shown.low, Math.min(axis.high - shown.high, distance));
        yield new Span(axis.round(shown.low + shift), axis.round(shown.high + shift));
      }
    };
  }

  private double clamp(double value) {
    return Math.max(low, Math.min(high, value));
  }

  /** The axis's own ends stay as they are, so that a caller can tell that one was reached. */
  private double round(double value) {
    boolean inside = value > low && value < high;
    return clamp(inside ? Figures.rounded(value, length(), RoundingMode.HALF_EVEN) : value);
  }
}
