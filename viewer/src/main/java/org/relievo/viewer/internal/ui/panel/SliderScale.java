package org.relievo.viewer.internal.ui.panel;

import org.relievo.viewer.internal.options.OptionKind;

/**
 * How a slider's travel maps to values. It covers the useful part of a setting's range, with the
 * usual value well inside; the rest can be typed.
 *
 * @param power bends the travel, or is 0 for a logarithmic one
 */
record SliderScale(double min, double max, double power, boolean integer) {
  private static final double LOG_SCALE_RATIO = 50;

  /** A logarithmic slider reaches at most so many times above and below the usual value. */
  private static final double LOG_SCALE_EXTENT = 20;

  /** For a setting that has no usual value, and allows nearly any. */
  private static final double[] DEFAULT_LOG_RANGE = {0.01, 10_000};

  private static final double DEFAULT_VALUE_POSITION = 0.4;

  /** The usual value is NaN where the default is a word. */
  static SliderScale of(OptionKind.NumberRange range, double usual, boolean angle) {
    double least = range.least() == -range.most() ? 0 : range.least();
    double most = range.most();
    if (angle || (range.whole() && most - least <= 24)) {
      return new SliderScale(least, most, 1, true);
    }
    if (least > 0 && most / least >= LOG_SCALE_RATIO) {
      boolean known = usual > 0;
      double lowest = Math.max(least, known ? usual / LOG_SCALE_EXTENT : DEFAULT_LOG_RANGE[0]);
      return new SliderScale(
          range.whole() ? Math.floor(lowest) : lowest,
          Math.min(most, known ? usual * LOG_SCALE_EXTENT : DEFAULT_LOG_RANGE[1]),
          0,
          range.whole());
    }
    double share = ((usual > least ? usual : least + 1) - least) / (most - least);
    double power = Math.max(1, Math.min(4, Math.log(share) / Math.log(DEFAULT_VALUE_POSITION)));
    return new SliderScale(least, most, power, range.whole());
  }

  /** From 0 to 1. */
  double positionOf(double value) {
    double held = Math.max(min, Math.min(max, value));
    return power == 0
        ? Math.log(held / min) / Math.log(max / min)
        : Math.pow((held - min) / (max - min), 1 / power);
  }

  /** The value at a place, with no more digits than a hand can mean. */
  String textAt(double place) {
    double held = Math.max(0, Math.min(1, place));
    double value =
        power == 0 ? min * Math.pow(max / min, held) : min + (max - min) * Math.pow(held, power);
    double round =
        integer
            ? Math.rint(value)
            : Double.parseDouble(
                PanelNumbers.significant(
                    Math.rint(value * 1000) / 1000, value >= 1 && value < 2 ? 3 : 2));
    return PanelNumbers.exact(Math.max(min, Math.min(max, round)));
  }
}
