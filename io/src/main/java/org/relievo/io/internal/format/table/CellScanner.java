package org.relievo.io.internal.format.table;

import java.nio.charset.StandardCharsets;
import org.relievo.io.internal.format.text.LineScanner;
import org.relievo.io.internal.format.text.NumberParser;
import org.relievo.io.internal.format.text.TextEncoding;

/** A cursor over the cells of a line that ends in a line break. Each thread needs its own. */
final class CellScanner {
  enum CellKind {
    EMPTY,
    NUMBER,
    TEXT
  }

  private static final int MAX_FORMATTED_NUMBER_BYTES = 48;

  private final TableDialect dialect;
  private final char separator;
  private final NumberParser numbers = new NumberParser(true);
  private byte[] bytes = {};
  private int position;
  private boolean ended;
  private int from;
  private int to;
  private int quoteEnd;

  /** Where the quote that opens the cell is, or -1. */
  private int quoteAt = -1;

  private double value;

  CellScanner(TableDialect dialect) {
    this.dialect = dialect;
    separator = dialect.separator();
  }

  /** Whether a comment starts at that byte. */
  static boolean isComment(byte[] bytes, int at) {
    return switch (bytes[at]) {
      case '#' -> !isSpreadsheetError(bytes, at);
      case '/' -> bytes[at + 1] == '/';
      case '%', '!' -> true;
      default -> false;
    };
  }

  /** Whether the # starts an error value such as #N/A, #DIV/0! or #NAME?, and not a comment. */
  private static boolean isSpreadsheetError(byte[] bytes, int hash) {
    int at = hash + 1;
    while (bytes[at] >= 'A' && bytes[at] <= 'Z') {
      at++;
    }
    return at > hash + 1 && (bytes[at] == '/' || bytes[at] == '!' || bytes[at] == '?');
  }

  /** Finds the start of a line from its first word. It matters, as a leading tab may end a cell. */
  static int lineStart(byte[] bytes, int firstWord) {
    int at = firstWord;
    while (at > 0 && (bytes[at - 1] == '\t' || bytes[at - 1] == ' ')) {
      at--;
    }
    return at;
  }

  void start(byte[] line, int at) {
    bytes = line;
    position = at;
    ended = false;
  }

  /** Moves to the next cell; false if the line has no more. */
  boolean next() {
    if (ended) {
      return false;
    }
    from = afterPadding(position);
    if (separator == TableDialect.BLANKS
        && (LineScanner.isLineBreak(bytes[from])
            || (!dialect.freeText() && isComment(bytes, from)))) {
      return false;
    }
    int quote = closingQuote();
    quoteAt = quote < 0 ? -1 : from;
    int end = quote < 0 ? endOfBareCell() : quote + 1;
    if (quote >= 0) {
      from = Math.min(afterPadding(from + 1), quote);
      to = quote;
      quoteEnd = quote;
    }
    while (to > from && (bytes[to - 1] == ' ' || bytes[to - 1] == '\t')) {
      to--;
    }
    end = afterPadding(end);
    ended = separator != TableDialect.BLANKS && bytes[end] != separator;
    position = separator == TableDialect.BLANKS || ended ? end : end + 1;
    return true;
  }

  private int endOfBareCell() {
    int at = from;
    boolean numeric = true;
    while (!endsCell(at)) {
      if (numeric
          && !dialect.freeText()
          && at > from
          && bytes[at - 1] <= ' '
          && isComment(bytes, at)) {
        break;
      }
      numeric &= bytes[at] < 'A';
      at++;
    }
    // Some programs end each row with a terminator that differs from the separator.
    boolean terminated =
        at > from
            && (numeric || !dialect.freeText())
            && (bytes[at - 1] == ';' || bytes[at - 1] == ',');
    to = terminated && LineScanner.isLineBreak(bytes[at]) ? at - 1 : at;
    return at;
  }

  private boolean endsCell(int at) {
    byte next = bytes[at];
    return next == separator
        || LineScanner.isLineBreak(next)
        || (next == '\t' && separator == TableDialect.BLANKS);
  }

  /** Where the quote that ends this cell is, or -1 if the cell is not enclosed in quotes. */
  private int closingQuote() {
    byte quote = bytes[from];
    if (quote != '"' && quote != '\'') {
      return -1;
    }
    for (int at = from + 1; !LineScanner.isLineBreak(bytes[at]); at++) {
      if (bytes[at] == quote) {
        if (bytes[at + 1] != quote) {
          return endsCell(at + 1) || endsCell(afterPadding(at + 1)) ? at : -1;
        }
        at++;
      }
    }
    return -1;
  }

  private int afterPadding(int start) {
    int at = start;
    while (true) {
      byte next = bytes[at];
      if (next == ' ' || next == (byte) 0xa0 || (next == '\t' && separator != '\t')) {
        at++;
      } else if (next == (byte) 0xc2 && bytes[at + 1] == (byte) 0xa0) {
        at += 2;
      } else {
        return at;
      }
    }
  }

  boolean isEmpty() {
    return from == to;
  }

  boolean endsInWord() {
    return to > from && bytes[to - 1] > '9';
  }

  /** Interprets the cell, and sets {@link #value()}: NaN unless it is a number. */
  CellKind read() {
    value = Double.NaN;
    if (from == to) {
      return CellKind.EMPTY;
    }
    if (dialect.grouping() == TableDialect.NO_GROUPING && parseBare()) {
      return CellKind.NUMBER;
    }
    if (to - from > MAX_FORMATTED_NUMBER_BYTES) {
      return CellKind.TEXT;
    }
    String text = text();
    if (FormattedNumbers.isMissing(text)) {
      return CellKind.EMPTY;
    }
    String normalized = FormattedNumbers.normalize(text, dialect.grouping());
    byte[] ascii = (normalized + "\n\n").getBytes(StandardCharsets.US_ASCII);
    double parsed = numbers.parse(ascii, 0);
    if (normalized.isEmpty() || numbers.end() != normalized.length()) {
      return CellKind.TEXT;
    }
    value = parsed;
    return CellKind.NUMBER;
  }

  private boolean parseBare() {
    // The parser would take a comma after the cell for a decimal mark.
    byte after = bytes[to];
    bytes[to] = '\n';
    double parsed = numbers.parse(bytes, from);
    boolean fillsCell = numbers.end() > from && afterPadding(numbers.end()) == to;
    bytes[to] = after;
    value = fillsCell ? parsed : Double.NaN;
    return fillsCell;
  }

  double value() {
    return value;
  }

  String text() {
    return unquoted(from, to);
  }

  /** The text with any blanks that are inside its quotes. */
  String verbatim() {
    return quoteAt < 0 ? text() : unquoted(quoteAt + 1, quoteEnd);
  }

  private String unquoted(int start, int end) {
    String text = TextEncoding.decode(bytes, start, end);
    String quote = quoteAt < 0 ? "" : String.valueOf((char) bytes[quoteAt]);
    return quote.isEmpty() ? text : text.replace(quote + quote, quote);
  }
}
