package org.relievo.io.internal.util;

import java.util.ArrayList;
import java.util.List;

/** Splits header lines and quotes them in messages, without the start-up cost of a regex. */
public final class StringUtils {
  private static final int MAX_QUOTED_LENGTH = 60;

  private StringUtils() {}

  /** The runs of characters between blanks. */
  public static List<String> splitWords(String line) {
    List<String> words = new ArrayList<>();
    int start = 0;
    for (int i = 0; i <= line.length(); i++) {
      if (i == line.length() || line.charAt(i) <= ' ' || line.charAt(i) == 0xa0) {
        if (i > start) {
          words.add(line.substring(start, i));
        }
        start = i + 1;
      }
    }
    return words;
  }

  /** A file's text made fit for a one-line message: short, and free of control characters. */
  public static String quote(String text) {
    String trimmed = text.trim();
    StringBuilder quoted = new StringBuilder("\"");
    for (int i = 0; i < Math.min(trimmed.length(), MAX_QUOTED_LENGTH); i++) {
      quoted.append(Character.isISOControl(trimmed.charAt(i)) ? ' ' : trimmed.charAt(i));
    }
    return quoted.append(trimmed.length() > MAX_QUOTED_LENGTH ? "...\"" : "\"").toString();
  }

  /** A count with its noun, such as "1 face" or "2 faces". */
  public static String pluralize(long count, String singular, String plural) {
    return count + " " + (count == 1 ? singular : plural);
  }
}
