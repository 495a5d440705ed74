package org.relievo.io.internal.format.table;

import java.util.ArrayList;
import java.util.List;

/**
 * The dialect of a text cloud: its cell separator and its thousands separator.
 *
 * @param separator a space stands for any run of blanks
 * @param grouping the point or comma that groups thousands, or {@link #NO_GROUPING}
 * @param freeText whether cells are text to keep, such as "50 % done", so that no comment ends a
 *     row
 */
record TableDialect(char separator, char grouping, boolean freeText) {
  static final char BLANKS = ' ';
  static final char NO_GROUPING = 0;

  /** The candidate separators, in order of preference when several parse the rows equally well. */
  static final String SEPARATORS = ";\t|, ";

  private static final int TRIAL_LINES = 40;

  static TableDialect of(char separator) {
    return new TableDialect(separator, NO_GROUPING, false);
  }

  TableDialect withFreeText() {
    return new TableDialect(separator, grouping, true);
  }

  /** The dialect with that separator, and the thousands separator that the lines show. */
  static TableDialect of(char separator, List<SampledLine> lines) {
    return new TableDialect(
        separator, grouping(SampledRow.withNumbers(lines, of(separator), 2)), false);
  }

  /** The dialect in which most lines hold three numbers. */
  static TableDialect detect(List<SampledLine> lines) {
    List<SampledLine> trial = new ArrayList<>();
    for (int i = 0; i < lines.size(); i += i < TRIAL_LINES ? 1 : 1 + lines.size() / TRIAL_LINES) {
      trial.add(lines.get(i));
    }
    String first = lines.isEmpty() ? "" : lines.get(0).text().replace("\"", "");
    boolean declared = first.regionMatches(true, 0, "sep=", 0, 4) && first.length() > 4;
    boolean usable = declared && first.charAt(4) < 0x80 && first.charAt(4) != '.';
    TableDialect best = of(BLANKS);
    long bestScore = 0;
    for (char separator : ((usable ? first.substring(4, 5) : "") + SEPARATORS).toCharArray()) {
      long score = score(SampledRow.withPoints(trial, of(separator)));
      if (score > bestScore) {
        best = of(separator);
        bestScore = score;
      }
    }
    List<SampledRow> rows = SampledRow.withPoints(trial, best);
    return new TableDialect(
        best.separator == '\t' && tabsOnlyAlign(rows) ? BLANKS : best.separator,
        grouping(rows),
        false);
  }

  private static long score(List<SampledRow> rows) {
    long numbers = 0;
    for (SampledRow row : rows) {
      numbers += row.numberCount();
    }
    return ((long) rows.size() << 32) + numbers;
  }

  /** Whether tabs are only alignment: rows have equally many values, but in different cells. */
  private static boolean tabsOnlyAlign(List<SampledRow> rows) {
    boolean varies = false;
    boolean hasGaps = false;
    for (SampledRow row : rows) {
      if (row.filledCount() != rows.get(0).filledCount()) {
        return false;
      }
      varies |= row.size() != rows.get(0).size();
      hasGaps |= row.filledCount() < row.width();
    }
    return varies && hasGaps;
  }

  /** Finds the thousands separator, from a number that has both marks or one of them twice. */
  private static char grouping(List<SampledRow> rows) {
    for (SampledRow row : rows) {
      for (int i = 0; i < row.size(); i++) {
        char mark = row.isNumber(i) ? FormattedNumbers.evidentGrouping(row.text(i)) : NO_GROUPING;
        if (mark != NO_GROUPING) {
          return mark;
        }
      }
    }
    return NO_GROUPING;
  }

  String describe() {
    return switch (separator) {
      case ';' -> "semicolons";
      case ',' -> "commas";
      case '\t' -> "tabs";
      case '|' -> "pipes";
      case BLANKS -> "spaces";
      default -> "separated by " + separator;
    };
  }
}
