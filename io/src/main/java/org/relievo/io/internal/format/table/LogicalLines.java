package org.relievo.io.internal.format.table;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.relievo.io.internal.format.text.TextEncoding;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.util.StringUtils;

/**
 * Splits a whole table into lines, keeping together a quoted cell that has line breaks. Those
 * become Unicode noncharacters, so that a {@link CellScanner} reads across them.
 */
final class LogicalLines {
  private static final char LINE_FEED = 0xfdd0;
  private static final char RETURN = 0xfdd1;

  private LogicalLines() {}

  /** The lines that are not blank. */
  static List<SampledLine> read(InputFile file) {
    String text = TextEncoding.headText(file.read(0, (int) file.size()).array());
    List<SampledLine> lines = new ArrayList<>();
    long number = 1;
    for (int start = 0; start < text.length(); number++) {
      int end = lineEnd(text, start, file, number);
      String line = text.substring(start, end).replace('\n', LINE_FEED).replace('\r', RETURN);
      String trimmed = line.trim();
      if (!trimmed.isEmpty()) {
        boolean comment = CellScanner.isComment(terminated(trimmed), 0);
        lines.add(new SampledLine(number, terminated(line), comment));
      }
      start = end + (text.startsWith("\r\n", end) ? 2 : 1);
    }
    return lines;
  }

  private static byte[] terminated(String line) {
    return (line + "\n\n").getBytes(StandardCharsets.UTF_8);
  }

  private static int lineEnd(String text, int start, InputFile file, long number) {
    boolean startsCell = true;
    for (int at = start; at < text.length(); at++) {
      char next = text.charAt(at);
      if (next == '\n' || next == '\r') {
        return at;
      }
      if (next == '"' && startsCell) {
        at = StringUtils.closingQuote(text, at + 1);
        if (at < 0) {
          throw file.error("a quote in row " + number + " is never closed; correct it");
        }
      }
      startsCell = next == ' ' ? startsCell : TableDialect.SEPARATORS.indexOf(next) >= 0;
    }
    return text.length();
  }

  /** A cell's text with its line breaks. */
  static String restore(String cell) {
    return cell.replace(LINE_FEED, '\n').replace(RETURN, '\r');
  }
}
