package org.relievo.viewer.internal.window.panel;

import org.relievo.viewer.internal.settings.Kind;

/**
 * How a slider's travel maps to values. It covers the useful part of a setting's range, with the
 * usual value well inside; the rest can be typed.
 *
 * @param power bends the travel, or is 0 for a logarithmic one
 */
record SliderScale(double least, double most, double power, boolean whole) {
  private static final double WIDE_RATIO = 50;

  /** A logarithmic slider reaches at most so many times above and below the usual value. */
  private static final double REACH = 20;

  /** For a setting that has no usual value, and allows nearly any. */
  private static final double[] LENGTHS = {0.01, 10_000};

  private static final double PLACE_OF_USUAL = 0.4;

  /** The usual value is NaN where the default is a word. */
  static SliderScale of(Kind.Quantity range, double usual, boolean angle) {
    double least = range.least() == -range.most() ? 0 : range.least();
    double most = range.most();
    if (angle || (range.whole() && most - least <= 24)) {
      return new SliderScale(least, most, 1, true);
    }
    if (least > 0 && most / least >= WIDE_RATIO) {
      boolean known = usual > 0;
      double lowest = Math.max(least, known ? usual / REACH : LENGTHS[0]);
      return new SliderScale(
          range.whole() ? Math.floor(lowest) : lowest,
          Math.min(most, known ? usual * REACH : LENGTHS[1]),
          0,
          range.whole());
    }
    double share = ((usual > least ? usual : least + 1) - least) / (most - least);
    double power = Math.max(1, Math.min(4, Math.log(share) / Math.log(PLACE_OF_USUAL)));
    return new SliderScale(least, most, power, range.whole());
  }

  /** From 0 to 1. */
  double placeOf(double value) {
    double held = Math.max(least, Math.min(most, value));
    return power == 0
        ? Math.log(held / least) / Math.log(most / least)
        : Math.pow((held - least) / (most - least), 1 / power);
  }

  /** The value at a place, with no more digits than a hand can mean. */
  String textAt(double place) {
    double held = Math.max(0, Math.min(1, place));
    double value =
        power == 0
            ? least * Math.pow(most / least, held)
            : least + (most - least) * Math.pow(held, power);
    double round =
        whole
            ? Math.rint(value)
            : Double.parseDouble(
                Figures.significant(
                    Math.rint(value * 1000) / 1000, value >= 1 && value < 2 ? 3 : 2));
    return Figures.exact(Math.max(least, Math.min(most, round)));
  }
}
