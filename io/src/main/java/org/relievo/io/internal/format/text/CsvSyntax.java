package org.relievo.io.internal.format.text;

import java.util.regex.Pattern;

/** Quotes and escapes CSV cells that hold free text. */
public final class CsvSyntax {
  /** Matches a cell that a spreadsheet would run as a formula, even if it is quoted. */
  private static final Pattern FORMULA = Pattern.compile("'*\\s*[=+\\-@]");

  private CsvSyntax() {}

  /** Puts an apostrophe before text that a spreadsheet could take for a formula. */
  public static String escapeFormula(String text) {
    return FORMULA.matcher(text).lookingAt() ? "'" + text : text;
  }

  public static String unescapeFormula(String cell) {
    return cell.startsWith("'") && FORMULA.matcher(cell).lookingAt() ? cell.substring(1) : cell;
  }

  /** Quotes the text if it would otherwise not stay one cell. */
  public static String quote(String text) {
    boolean needsNoQuotes =
        text.equals(text.strip())
            && !text.endsWith("'")
            && text.chars().noneMatch(c -> ",;\"\t\r\n".indexOf(c) >= 0);
    return needsNoQuotes ? text : '"' + text.replace("\"", "\"\"") + '"';
  }
}
