package org.relievo.io.internal.format.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.relievo.io.internal.util.NumberUtils;

/**
 * Parses numbers from bytes, correctly rounded, without allocation or exceptions. At least one byte
 * must follow the number, as it does in a {@link LineScanner}. Each thread needs its own.
 *
 * <p>Besides the usual forms, it reads Fortran's D exponent, and NaN and infinity as C, Python,
 * Java and Visual C spell them.
 */
public final class NumberParser {
  /** Integers up to this are exact as doubles. */
  private static final long MAX_EXACT = 1L << 53;

  private static final int MAX_DIGITS_IN_LONG = 18;
  private static final int MAX_EXPONENT = 100_000;

  /** More than any double takes when it is written out in full. */
  private static final int MAX_CHARACTERS = 2000;

  private final boolean decimalCommas;
  private int end;
  private boolean sawDecimalComma;

  /** With {@code decimalCommas}, a comma before a digit is a decimal mark. A point always is. */
  public NumberParser(boolean decimalCommas) {
    this.decimalCommas = decimalCommas;
  }

  /** Where the last number ended; where it should have started, if there was none. */
  public int end() {
    return end;
  }

  public boolean sawDecimalComma() {
    return sawDecimalComma;
  }

  /** The number that starts at that byte, or NaN if none does. See {@link #end()}. */
  public double parse(byte[] bytes, int start) {
    // Signs are unpredictable, so this uses arithmetic instead of a branch.
    int negative = (((bytes[start] & 0xff) ^ '-') - 1) >>> 31;
    int first = start + negative + (bytes[start] == '+' ? 1 : 0);
    int at = first;
    long significand = 0;
    int digit;
    while ((digit = (char) (bytes[at] - '0')) < 10) {
      significand = 10 * significand + digit;
      at++;
    }
    int digits = at - first;
    int decimals = 0;
    if (bytes[at] == '.' || (bytes[at] == ',' && isDecimalComma(bytes, at))) {
      int fraction = ++at;
      while ((digit = (char) (bytes[at] - '0')) < 10) {
        significand = 10 * significand + digit;
        at++;
      }
      decimals = at - fraction;
      digits += decimals;
    }
    end = at;
    double magnitude;
    if (digits > 0 && digits <= 15 && bytes[at] < 'D' && bytes[at] != '#') {
      magnitude = (double) significand / NumberUtils.powerOfTen(decimals);
    } else if (digits == 0 || (bytes[at] == '#' && bytes[at - 1] == '.')) {
      magnitude = nonFinite(bytes, start, digits == 0 ? first : at + 1);
    } else {
      magnitude = scale(bytes, first, digits > MAX_DIGITS_IN_LONG ? -1 : significand, decimals);
    }
    return magnitude * (1 - 2 * negative);
  }

  private boolean isDecimalComma(byte[] bytes, int at) {
    boolean found = decimalCommas && isDigit(bytes[at + 1]);
    sawDecimalComma |= found;
    return found;
  }

  /** Finishes a number that may have an exponent. A significand of -1 means too many digits. */
  private double scale(byte[] bytes, int first, long significand, int decimals) {
    int digitsEnd = end;
    int power = exponent(bytes) - decimals;
    if (significand >= 0
        && significand <= MAX_EXACT
        && Math.abs(power) <= NumberUtils.MAX_EXACT_POWER_OF_TEN) {
      return power < 0
          ? (double) significand / NumberUtils.powerOfTen(-power)
          : (double) significand * NumberUtils.powerOfTen(power);
    }
    if (end - first > MAX_CHARACTERS) {
      end = first;
      return Double.NaN;
    }
    boolean comma = decimals > 0 && bytes[digitsEnd - decimals - 1] == ',';
    boolean fortran = end > digitsEnd && (bytes[digitsEnd] | 0x20) == 'd';
    if (comma || fortran) {
      String text = new String(bytes, first, end - first, StandardCharsets.US_ASCII);
      return Double.parseDouble(text.replace(',', '.').replace('d', 'e').replace('D', 'e'));
    }
    return JavaDoubleParser.parseDouble(bytes, first, end - first);
  }

  /** Consumes the exponent, if one follows. */
  private int exponent(byte[] bytes) {
    int letter = bytes[end] | 0x20;
    if (letter != 'e' && letter != 'd') {
      return 0;
    }
    boolean negative = bytes[end + 1] == '-';
    int at = end + (negative || bytes[end + 1] == '+' ? 2 : 1);
    int exponent = 0;
    while (isDigit(bytes[at])) {
      exponent = Math.min(10 * exponent + bytes[at++] - '0', MAX_EXPONENT);
      end = at;
    }
    return negative ? -exponent : exponent;
  }

  /** Reads words such as inf, nan(ind), and the QNAN0 of 1.#QNAN0. */
  private double nonFinite(byte[] bytes, int start, int word) {
    int at = word;
    while ((bytes[at] | 0x20) >= 'a' && (bytes[at] | 0x20) <= 'z') {
      at++;
    }
    String name = new String(bytes, word, at - word, StandardCharsets.US_ASCII);
    double value;
    switch (name.toLowerCase(Locale.ROOT)) {
      case "inf", "infinity" -> value = Double.POSITIVE_INFINITY;
      case "nan", "qnan", "snan", "ind" -> value = Double.NaN;
      default -> {
        end = start;
        return Double.NaN;
      }
    }
    end = afterPayload(bytes, at);
    return value;
  }

  private static int afterPayload(byte[] bytes, int from) {
    int at = from;
    if (bytes[at] != '(') {
      while (bytes[at] == '0') {
        at++;
      }
      return at;
    }
    do {
      at++;
    } while (Character.isLetterOrDigit(bytes[at]));
    return bytes[at] == ')' ? at + 1 : from;
  }

  private static boolean isDigit(byte value) {
    return value >= '0' && value <= '9';
  }
}
