package org.relievo.viewer.internal.ui.panel;

import org.relievo.viewer.internal.options.OptionKind;

/**
 * Maps a slider's position to a value. It covers the useful part of a setting's range, with the
 * default well inside; other values can be typed.
 *
 * @param power the exponent of the mapping, or 0 for a logarithmic one
 */
record SliderScale(double min, double max, double power, boolean integer) {
  private static final double LOG_SCALE_RATIO = 50;

  /** A logarithmic slider extends by at most this factor above and below the default. */
  private static final double LOG_SCALE_EXTENT = 20;

  /** The range for a setting that has no numeric default and allows nearly any value. */
  private static final double[] DEFAULT_LOG_RANGE = {0.01, 10_000};

  private static final double DEFAULT_VALUE_POSITION = 0.4;

  /** {@code defaultValue} is NaN if the default is a word, such as "auto". */
  static SliderScale of(OptionKind.NumberRange range, double defaultValue, boolean angle) {
    double min = range.min() == -range.max() ? 0 : range.min();
    double max = range.max();
    if (angle || (range.isInteger() && max - min <= 24)) {
      return new SliderScale(min, max, 1, true);
    }
    if (min > 0 && max / min >= LOG_SCALE_RATIO) {
      boolean known = defaultValue > 0;
      double lowest = Math.max(min, known ? defaultValue / LOG_SCALE_EXTENT : DEFAULT_LOG_RANGE[0]);
      return new SliderScale(
          range.isInteger() ? Math.floor(lowest) : lowest,
          Math.min(max, known ? defaultValue * LOG_SCALE_EXTENT : DEFAULT_LOG_RANGE[1]),
          0,
          range.isInteger());
    }
    double fraction = ((defaultValue > min ? defaultValue : min + 1) - min) / (max - min);
    double power = Math.max(1, Math.min(4, Math.log(fraction) / Math.log(DEFAULT_VALUE_POSITION)));
    return new SliderScale(min, max, power, range.isInteger());
  }

  /** Returns the position of a value, from 0 to 1. */
  double positionOf(double value) {
    double clamped = Math.max(min, Math.min(max, value));
    return power == 0
        ? Math.log(clamped / min) / Math.log(max / min)
        : Math.pow((clamped - min) / (max - min), 1 / power);
  }

  /** Returns the value at a position, rounded to the precision of a mouse drag. */
  String textAt(double position) {
    double clamped = Math.max(0, Math.min(1, position));
    double value =
        power == 0
            ? min * Math.pow(max / min, clamped)
            : min + (max - min) * Math.pow(clamped, power);
    String digits =
        PanelNumbers.significant(Math.rint(value * 1000) / 1000, value >= 1 && value < 2 ? 3 : 2);
    double rounded = integer ? Math.rint(value) : Double.parseDouble(digits);
    return PanelNumbers.exact(Math.max(min, Math.min(max, rounded)));
  }
}
