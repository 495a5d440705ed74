package org.relievo.viewer.internal.ui.panel;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.relievo.io.internal.json.JsonNumber;
import org.relievo.io.internal.util.UsageException;

/** Formats and parses the numbers in the side panel. */
final class PanelNumbers {
  private PanelNumbers() {}

  /** The shortest text that reads back as exactly this number. */
  static String exact(double number) {
    return plain(BigDecimal.valueOf(number));
  }

  static String joined(double... numbers) {
    return Arrays.stream(numbers).mapToObj(PanelNumbers::exact).collect(Collectors.joining(","));
  }

  static String significant(double number, int digits) {
    return plain(BigDecimal.valueOf(number).round(new MathContext(digits)));
  }

  /** Rounded to a power of ten that is at most a thousandth of a span. */
  static double rounded(double number, double span, RoundingMode mode) {
    if (!(span > 0) || !Double.isFinite(span + number)) {
      return number;
    }
    int decimals = (int) Math.ceil(3 - Math.log10(span));
    return BigDecimal.valueOf(number).setScale(decimals, mode).doubleValue();
  }

  /** Parses a finite number, or throws a {@link UsageException}. */
  static double parse(String text) {
    JsonNumber jsonNumber = JsonNumber.of(text);
    double number = jsonNumber == null ? Double.NaN : Double.parseDouble(jsonNumber.text());
    if (!Double.isFinite(number)) {
      throw new UsageException("'" + text + "' is not allowed; give a number, such as 12.5");
    }
    return number;
  }

  static String count(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  /** Abbreviates a count, such as 950, 12.4 k or 3 M. */
  static String abbreviated(long count) {
    if (count < 1000) {
      return Long.toString(count);
    }
    return count < 999_500
        ? significant(count / 1e3, 3) + " k"
        : significant(count / 1e6, 3) + " M";
  }

  private static String plain(BigDecimal number) {
    BigDecimal stripped = number.stripTrailingZeros();
    return Math.abs(stripped.scale()) > 18 ? stripped.toString() : stripped.toPlainString();
  }
}
