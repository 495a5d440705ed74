package org.relievo.io.internal.format.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.relievo.io.internal.format.text.LineScanner;
import org.relievo.io.internal.format.text.TextEncoding;
import org.relievo.io.internal.format.text.TextFile;

/**
 * A line sampled from a text cloud, for detecting its layout.
 *
 * @param number counted from the start of its part
 * @param bytes ending in two line breaks
 */
record SampledLine(long number, byte[] bytes, boolean isComment) {
  /** The longest line kept, which is enough for the most columns that a file may have. */
  private static final int MAX_BYTES = 64 << 10;

  static final int FIRST_LINES = 1000;
  private static final int LATER_PARTS = 4;
  private static final int LINES_PER_LATER_PART = 30;

  /** The first lines of a file that are not blank. Comments do not count towards their number. */
  static List<SampledLine> first(TextFile text) {
    List<SampledLine> lines = new ArrayList<>();
    if (text.partCount() > 0) {
      add(text.newScanner(), 0, FIRST_LINES, lines);
    }
    return lines;
  }

  /** Samples the rest of the file, since its start may be all one colour or one row of a grid. */
  static List<SampledLine> later(TextFile text) {
    List<SampledLine> lines = new ArrayList<>();
    LineScanner scanner = text.newScanner();
    int parts = Math.min(LATER_PARTS, text.partCount() - 1);
    for (int i = 1; i <= parts; i++) {
      add(scanner, (int) ((text.partCount() - 1L) * i / parts), LINES_PER_LATER_PART, lines);
    }
    return lines;
  }

  private static void add(LineScanner scanner, int part, int max, List<SampledLine> lines) {
    scanner.load(part, 0);
    int count = 0;
    while (count < max && scanner.nextLine()) {
      SampledLine line = at(scanner);
      lines.add(line);
      count += line.isComment ? 0 : 1;
    }
  }

  /** Copies the scanner's current line. The scanner must be at its first word. */
  static SampledLine at(LineScanner scanner) {
    int from = CellScanner.lineStart(scanner.bytes(), scanner.position());
    int length = Math.min(scanner.lineEnd() - from, MAX_BYTES);
    byte[] bytes = Arrays.copyOfRange(scanner.bytes(), from, from + length + 2);
    Arrays.fill(bytes, length, bytes.length, (byte) '\n');
    return new SampledLine(
        scanner.lineNumber(), bytes, CellScanner.isComment(scanner.bytes(), scanner.position()));
  }

  String text() {
    return TextEncoding.decode(bytes, 0, bytes.length - 2);
  }
}
