package org.relievo.io.internal.format.text;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.util.StringUtils;

/** Quotes, escapes and parses CSV cells that hold free text. */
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
        text.equals(text.strip()) && text.chars().noneMatch(c -> ",;\"\t\r\n".indexOf(c) >= 0);
    return needsNoQuotes ? text : '"' + text.replace("\"", "\"\"") + '"';
  }

  /** Parses the non-blank rows. The separator is the first line's first comma, semicolon or tab. */
  public static List<List<String>> parseRows(String text, InputFile file) {
    int separator = text.chars().filter(c -> ",;\t\n".indexOf(c) >= 0).findFirst().orElse(',');
    List<List<String>> rows = new ArrayList<>();
    List<String> row = new ArrayList<>();
    StringBuilder cell = new StringBuilder();
    for (int at = 0; at <= text.length(); at++) {
      char next = at < text.length() ? text.charAt(at) : '\n';
      if (next == '"' && cell.toString().isBlank()) {
        int start = at + 1;
        at = StringUtils.closingQuote(text, start);
        if (at < 0) {
          throw file.error("a quote in row " + (rows.size() + 1) + " is never closed; correct it");
        }
        cell.replace(0, cell.length(), text.substring(start, at).replace("\"\"", "\""));
      } else if (next == '\n' || next == '\r') {
        row.add(cell.toString());
        if (!row.stream().allMatch(String::isBlank)) {
          rows.add(row);
        }
        row = new ArrayList<>();
        cell.setLength(0);
      } else if (next == separator) {
        row.add(cell.toString());
        cell.setLength(0);
      } else {
        cell.append(next);
      }
    }
    return rows;
  }
}
