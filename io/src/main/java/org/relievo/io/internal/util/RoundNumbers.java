package org.relievo.io.internal.util;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;

/** Chooses round numbers for axis ticks and scale bars. */
public final class RoundNumbers {
  private RoundNumbers() {}

  /** The largest of 1, 2 or 5 times a power of ten that is no more than the limit. */
  public static BigDecimal roundBelow(double limit) {
    // Rounded first, so that a limit just under a round number still gives that number.
    BigDecimal rounded = new BigDecimal(limit, new MathContext(6));
    int power = rounded.precision() - rounded.scale() - 1;
    int digit = rounded.movePointLeft(power).intValue();
    return BigDecimal.valueOf(digit >= 5 ? 5 : digit >= 2 ? 2 : 1).scaleByPowerOfTen(power);
  }

  /**
   * Round tick values between two different ends, all with the same decimals. There are from about
   * {@code minCount} to 2.5 times as many.
   */
  public static List<BigDecimal> ticks(double one, double other, int minCount) {
    double low = Math.min(one, other);
    double high = Math.max(one, other);
    BigDecimal step = roundBelow(high / minCount - low / minCount);
    long first = (long) Math.ceil(low / step.doubleValue() - 1e-9);
    long last = (long) Math.floor(high / step.doubleValue() + 1e-9);
    List<BigDecimal> ticks = new ArrayList<>();
    for (long i = 0; i <= Math.min(3L * minCount, last - first); i++) {
      ticks.add(step.multiply(BigDecimal.valueOf(first + i)));
    }
    return ticks;
  }

  /** Formats a tick with a true minus sign, and with an exponent only if it is extreme. */
  public static String format(BigDecimal number) {
    String text = Math.abs(number.scale()) > 9 ? number.toString() : number.toPlainString();
    return text.replace('-', '\u2212');
  }
}
