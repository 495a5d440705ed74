package org.relievo.io.internal.util;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;

/** String helpers for parsers and messages. They avoid regular expressions, which slow start-up. */
public final class StringUtils {
  private static final int MAX_QUOTED_LENGTH = 60;

  private StringUtils() {}

  /** Splits a line at blanks. */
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

  /** Quotes a file's text for a one-line message: shortened, and free of control characters. */
  public static String quote(String text) {
    String trimmed = text.trim();
    String end = trimmed.length() > MAX_QUOTED_LENGTH ? "...\"" : "\"";
    return '"' + printable(trimmed, MAX_QUOTED_LENGTH) + end;
  }

  /** The start of the text, with spaces in place of control characters. */
  public static String printable(String text, int maxLength) {
    StringBuilder printable = new StringBuilder();
    for (int i = 0; i < Math.min(text.length(), maxLength); i++) {
      printable.append(Character.isISOControl(text.charAt(i)) ? ' ' : text.charAt(i));
    }
    return printable.toString();
  }

  /** A count with its noun, such as "1 face" or "2 faces". */
  public static String pluralize(long count, String singular, String plural) {
    return count + " " + (count == 1 ? singular : plural);
  }

  /** Joins up to {@code max} names with commas, and counts the rest, as in "a, b and 3 more". */
  public static String joinLimited(Collection<String> names, int max) {
    String first = String.join(", ", names.stream().limit(max).toList());
    return names.size() > max ? first + " and " + (names.size() - max) + " more" : first;
  }

  /** Returns the name, numbered if it is already taken, and adds the result to the set. */
  public static String uniqueName(String name, Set<String> taken) {
    String unique = name;
    for (int i = 2; !taken.add(unique); i++) {
      unique = name + "_" + i;
    }
    return unique;
  }

  /** Decodes bytes as UTF-8 if they are valid as such, and otherwise as Latin-1. */
  public static String decodeUtf8OrLatin1(byte[] bytes, int offset, int length) {
    String text = new String(bytes, offset, length, StandardCharsets.UTF_8);
    return text.indexOf('\ufffd') < 0
        ? text
        : new String(bytes, offset, length, StandardCharsets.ISO_8859_1);
  }

  public static String escapeXml(String text) {
    // XML cannot represent these characters, even escaped.
    String allowed = text.replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF&&[^\\t\\n]]", " ");
    return allowed.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }

  /** The index of the quote that closes a text, or -1. Two quotes in a row stand for one. */
  public static int closingQuote(String text, int from) {
    int end = text.indexOf('"', from);
    while (end >= 0 && text.startsWith("\"\"", end)) {
      end = text.indexOf('"', end + 2);
    }
    return end;
  }
}
