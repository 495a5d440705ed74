package org.relievo.io.internal.format.table;

import java.util.Locale;

/** Normalises numbers that a spreadsheet formatted, with thousands separators or unusual signs. */
final class FormattedNumbers {
  private static final String GROUP_MARKS = ".,' \u00a0\u202f\u2009\u2019";
  private static final int GROUP_DIGITS = 3;

  /** The start of Unicode's full-width forms of ASCII. */
  private static final int WIDE_SPACE = 0xff00;

  private FormattedNumbers() {}

  /** Whether the text is one of the usual words for a value that is missing. */
  static boolean isMissing(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "na", "n/a", "#n/a", "null", "<null>", "none", "-", "--", "?" -> true;
      default -> false;
    };
  }

  /** The point or comma that can only be a thousands separator in this number, if any. */
  static char evidentGrouping(String number) {
    int point = number.indexOf('.');
    int comma = number.indexOf(',');
    if (point >= 0 && (comma > point || number.lastIndexOf('.') > point)) {
      return '.';
    }
    boolean commas = comma >= 0 && (point > comma || number.lastIndexOf(',') > comma);
    return commas ? ',' : TableDialect.NO_GROUPING;
  }

  /** The text in the form that the number parser takes; empty if its groups are irregular. */
  static String normalize(String text, char grouping) {
    String signed = withLeadingMinus(text);
    char mark = grouping == TableDialect.NO_GROUPING ? evidentGrouping(signed) : grouping;
    StringBuilder plain = new StringBuilder();
    int digits = 0;
    boolean grouped = false;
    for (int i = 0; i < signed.length(); i++) {
      char next = signed.charAt(i);
      boolean decimalMark = (next == '.' || next == ',') && next != mark;
      if (decimalMark) {
        return grouped && digits != GROUP_DIGITS ? "" : plain + signed.substring(i);
      }
      if (GROUP_MARKS.indexOf(next) < 0) {
        plain.append(next);
        digits += Character.isDigit(next) ? 1 : 0;
      } else if (grouped ? digits == GROUP_DIGITS : digits > 0 && digits <= GROUP_DIGITS) {
        grouped = true;
        digits = 0;
      } else {
        return "";
      }
    }
    // Without a fraction, "10 200" may as well be two numbers.
    return grouped && (digits != GROUP_DIGITS || signed.indexOf(' ') >= 0) ? "" : plain.toString();
  }

  /**
   * Normalises the sign and the width. Accountants write -1.5 as (1.5) or 1.5-, and East Asian
   * keyboards type full-width characters.
   */
  private static String withLeadingMinus(String text) {
    char[] narrow = text.replace('\u2212', '-').toCharArray();
    for (int i = 0; i < narrow.length; i++) {
      if (narrow[i] > WIDE_SPACE && narrow[i] <= WIDE_SPACE + '~' - ' ') {
        narrow[i] = (char) (narrow[i] - WIDE_SPACE + ' ');
      }
    }
    String number = new String(narrow);
    int last = number.length() - 1;
    // "(1)" and "1-" are more often labels.
    boolean hasFraction = number.contains(".") || number.contains(",");
    if (hasFraction && number.startsWith("(") && number.endsWith(")")) {
      return "-" + number.substring(1, last);
    }
    return hasFraction && number.endsWith("-") ? "-" + number.substring(0, last) : number;
  }
}
