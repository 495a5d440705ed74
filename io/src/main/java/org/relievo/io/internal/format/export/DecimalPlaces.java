package org.relievo.io.internal.format.export;

import org.relievo.io.internal.util.NumberUtils;

/** Counts the decimal places of a double, ignoring the error of binary arithmetic. */
public final class DecimalPlaces {
  /** The most decimal places that are detected. A value with more counts as arbitrary. */
  public static final int MAX = 12;

  private DecimalPlaces() {}

  /** The decimal places of a value, at least {@code min}, and above {@link #MAX} if arbitrary. */
  public static int count(double value, int min) {
    int places = min;
    while (places <= MAX && Math.abs(round(value, places) - value) > 2 * Math.ulp(value)) {
      places++;
    }
    return places;
  }

  private static double round(double value, int places) {
    double scaled = value * NumberUtils.powerOfTen(places);
    return Math.abs(scaled) < 0x1p52 ? Math.rint(scaled) / NumberUtils.powerOfTen(places) : value;
  }
}
