package org.relievo.io.internal.format.export;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.Arrays;
import org.relievo.io.internal.util.ByteArrayBuilder;
import org.relievo.io.internal.util.NumberUtils;

/** Formats numbers in the fewest digits that parse back to the same value, in any locale. */
public final class NumberFormatter {
  private static final double MIN_PLAIN = 1e-5;
  private static final double PLAIN_LIMIT = 1e15;
  private static final long[] POWERS_OF_TEN = new long[19];

  static {
    Arrays.setAll(POWERS_OF_TEN, exponent -> (long) NumberUtils.powerOfTen(exponent));
  }

  private NumberFormatter() {}

  public static void putInteger(long value, ByteArrayBuilder out) {
    putDigits(value < 0, Math.abs(value), 0, out);
  }

  /** Appends a value rounded to at most that many decimal places. */
  public static void putRounded(double value, int places, ByteArrayBuilder out) {
    double scaled = Math.abs(value) * NumberUtils.powerOfTen(places);
    if (scaled < PLAIN_LIMIT) {
      long digits = (long) Math.rint(scaled);
      putDigits(value < 0 && digits != 0, digits, places, out);
    } else {
      put(value, false, out);
    }
  }

  /** Appends a value. With {@code singlePrecision}, a float need only parse back as a float. */
  public static void put(double value, boolean singlePrecision, ByteArrayBuilder out) {
    boolean isFloat = singlePrecision && (float) value == value;
    double size = Math.abs(value);
    if (size == 0) {
      out.put('0');
    } else if (size >= MIN_PLAIN && size < PLAIN_LIMIT) {
      putPlain(value, isFloat, out);
    } else {
      // Java 17's own conversion is not always the shortest.
      out.put(
          isFloat
              ? NumberOutput.toString((float) value, true)
              : NumberOutput.toString(value, true));
    }
  }

  /**
   * Appends a value without an exponent. It scales the value exactly to 17 digits, as the sum of
   * two doubles, and picks the integer with most trailing zeros that still rounds to the value.
   */
  private static void putPlain(double value, boolean isFloat, ByteArrayBuilder out) {
    double size = Math.abs(value);
    // 1233 / 4096 approximates log10(2), so the estimate is right or one too high.
    int places = 16 - ((Math.getExponent(size) * 1233) >> 12);
    places -= size * NumberUtils.powerOfTen(places) >= 1e17 ? 1 : 0;
    double power = NumberUtils.powerOfTen(places);
    double high = size * power;
    double low = Math.fma(size, power, -high);
    double above = (isFloat ? Math.ulp((float) size) : Math.ulp(size)) * power / 2;
    double below = size == Math.scalb(1.0, Math.getExponent(size)) ? above / 2 : above;
    long whole = (long) high;
    long floor = whole + (long) Math.floor(low);
    for (int dropped = isFloat ? 11 : 2; dropped > 0; dropped--) {
      long step = POWERS_OF_TEN[dropped];
      long digits = (floor + step / 2) / step;
      double error = (double) (digits * step - whole) - low;
      if (error < above && error > -below) {
        putDigits(value < 0, digits, places - dropped, out);
        return;
      }
    }
    putDigits(value < 0, whole + (long) Math.rint(low), places, out);
  }

  /** Appends {@code digits / 10^places}, without trailing zeros in the fraction. */
  private static void putDigits(boolean negative, long digits, int places, ByteArrayBuilder out) {
    long rest = places < 0 ? digits * POWERS_OF_TEN[-places] : digits;
    int fraction = Math.max(0, places);
    while (fraction >= 4 && rest % 10_000 == 0) {
      rest /= 10_000;
      fraction -= 4;
    }
    while (fraction > 0 && rest % 10 == 0) {
      rest /= 10;
      fraction--;
    }
    int count = fraction + 1;
    while (count < POWERS_OF_TEN.length && rest >= POWERS_OF_TEN[count]) {
      count++;
    }
    int length = (negative ? 1 : 0) + count + (fraction > 0 ? 1 : 0);
    int at = out.extend(length) + length;
    byte[] bytes = out.array();
    for (int i = 0; i < count; i++) {
      if (i == fraction && i > 0) {
        bytes[--at] = '.';
      }
      long tenth = rest / 10;
      bytes[--at] = (byte) ('0' + (rest - 10 * tenth));
      rest = tenth;
    }
    if (negative) {
      bytes[at - 1] = '-';
    }
  }
}
