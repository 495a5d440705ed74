package org.relievo.io.internal.table;

import java.util.Locale;

/** Numbers as spreadsheets display them: with grouped thousands, or a typographic minus. */
final class SpelledNumbers {
  private static final String GROUP_MARKS = ".,' \u00a0\u202f\u2009\u2019";
  private static final int GROUP_DIGITS = 3;

  private SpelledNumbers() {}

  /** Whether the text is one of the usual words for a value that is missing. */
  static boolean isMissing(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "na", "n/a", "#n/a", "null", "<null>", "none", "-", "--", "?" -> true;
      default -> false;
    };
  }

  /** The point or comma that can only be grouping the thousands of this number, if any. */
  static char evidentGrouping(String number) {
    int point = number.indexOf('.');
    int comma = number.indexOf(',');
    if (point >= 0 && (comma > point || number.lastIndexOf('.') > point)) {
      return '.';
    }
    boolean commas = comma >= 0 && (point > comma || number.lastIndexOf(',') > comma);
    return commas ? ',' : Dialect.NO_GROUPING;
  }

  /** The text in the form that the number parser takes; empty if its groups are irregular. */
  static String plain(String text, char grouping) {
    String signed = text.replace('\u2212', '-');
    char mark = grouping == Dialect.NO_GROUPING ? evidentGrouping(signed) : grouping;
    StringBuilder plain = new StringBuilder();
    int digits = 0;
    boolean grouped = false;
    for (int i = 0; i < signed.length(); i++) {
      char next = signed.charAt(i);
      boolean decimalMark = (next == '.' || next == ',') && next != mark;
      if (decimalMark) {
        String fraction = signed.substring(i);
        return grouped && digits != GROUP_DIGITS ? "" : plain + fraction;
      }
      if (GROUP_MARKS.indexOf(next) < 0) {
        plain.append(next);
        digits += Character.isDigit(next) ? 1 : 0;
      } else if (isGroup(digits, grouped)) {
        grouped = true;
        digits = 0;
      } else {
        return "";
      }
    }
    // Without a fraction, "10 200" may as well be two numbers.
    return grouped && (digits != GROUP_DIGITS || signed.indexOf(' ') >= 0) ? "" : plain.toString();
  }

  private static boolean isGroup(int digits, boolean followsGroup) {
    return followsGroup ? digits == GROUP_DIGITS : digits > 0 && digits <= GROUP_DIGITS;
  }
}
