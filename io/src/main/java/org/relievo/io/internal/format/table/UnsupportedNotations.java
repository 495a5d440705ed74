package org.relievo.io.internal.format.table;

import java.util.regex.Pattern;

/** Recognises unsupported coordinate notations, so that errors can name the cause. */
final class UnsupportedNotations {
  private static final String DECIMAL_DEGREES =
      "; export decimal degrees, negative to the south and west";
  private static final Pattern SEXAGESIMAL =
      Pattern.compile(
          "\\d ?[°º˚d] ?\\d{1,2}([.,]\\d{1,15})? ?['′’m]"
              + "|\\d[: -]\\d\\d[: -]\\d\\d([.,]\\d{1,15})? ?[NSEW]\\b");
  private static final Pattern HEMISPHERE =
      Pattern.compile("\\d[.,]\\d{1,15} ?°? ?[NSEW]\\b|\\b[NSEW] ?\\d{1,3}[.,]\\d{4}");
  private static final Pattern UNIT = Pattern.compile("\\d[.,]\\d{1,15} ?(['°]|(m|ft)\\b)");

  private UnsupportedNotations() {}

  /** Why the coordinates in the text are not numbers, and the remedy; empty if that is unknown. */
  static String cause(String text) {
    if (SEXAGESIMAL.matcher(text).find()) {
      return "angles in degrees, minutes and seconds are not read" + DECIMAL_DEGREES;
    }
    if (HEMISPHERE.matcher(text).find()) {
      return "angles with a hemisphere letter are not read" + DECIMAL_DEGREES;
    }
    return UNIT.matcher(text).find()
        ? "numbers with a unit symbol are not read; export them without it"
        : "";
  }

  static boolean isAngle(SampledRow row, int column) {
    return row.isText(column) && cause(row.text(column)).endsWith(DECIMAL_DEGREES);
  }
}
