package org.relievo.io.internal.format.export;

import org.relievo.io.internal.util.NumberUtils;

/** Numbers that have few decimal places, but for the error of binary arithmetic. */
public final class DecimalPlaces {
  /** The most places that are told apart from arbitrary numbers. */
  public static final int MAX = 12;

  private DecimalPlaces() {}

  /** The places that a value has, at least so many; more than {@link #MAX} if it is arbitrary. */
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
