package org.relievo.io.internal.format.export;

/** Numbers that have few decimal places, but for the error of binary arithmetic. */
public final class DecimalPlaces {
  /** The most places that are told apart from arbitrary numbers. */
  public static final int MAX = 12;

  private static final double[] POWERS = new double[23];

  static {
    POWERS[0] = 1;
    for (int i = 1; i < POWERS.length; i++) {
      POWERS[i] = 10 * POWERS[i - 1];
    }
  }

  private DecimalPlaces() {}

  /** Ten to a power from 0 to 22, all of which are exact. */
  static double powerOfTen(int exponent) {
    return POWERS[exponent];
  }

  /** The places that a value has, at least so many; more than {@link #MAX} if it is arbitrary. */
  public static int count(double value, int least) {
    int places = least;
    while (places <= MAX && Math.abs(round(value, places) - value) > 2 * Math.ulp(value)) {
      places++;
    }
    return places;
  }

  private static double round(double value, int places) {
    double scaled = value * POWERS[places];
    return Math.abs(scaled) < 0x1p52 ? Math.rint(scaled) / POWERS[places] : value;
  }
}
