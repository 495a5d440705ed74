package org.relievo.io.internal.json;

import java.math.BigDecimal;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A JSON number kept as its text, so that no digit is lost. */
public record JsonNumber(String text) {
  private static final Pattern SYNTAX =
      Pattern.compile("-?(0|[1-9][0-9]*)(\\.[0-9]+)?([eE][-+]?[0-9]+)?");

  /** Parses a number, or returns null if the text is not one. */
  public static @Nullable JsonNumber of(String text) {
    String number = text.strip();
    try {
      return new JsonNumber(
          SYNTAX.matcher(number).matches() ? number : new BigDecimal(number).toString());
    } catch (NumberFormatException e) {
      return null;
    }
  }

  @Override
  public String toString() {
    return text;
  }
}
