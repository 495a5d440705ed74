package org.relievo.io.internal.format.scan;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.relievo.io.internal.format.text.BadLines;
import org.relievo.io.internal.format.text.LineScanner;
import org.relievo.io.internal.format.text.TextFile;
import org.relievo.io.internal.util.Workers;

/**
 * Numbers the rows of a text file, which are its lines that are neither blank nor comments, so that
 * any run of them can be read. It also collects the malformed rows that readers find.
 */
public final class TextRowIndex {
  /** A run of rows within one part of the text. */
  public record TextRowRun(int part, long from, long to) {}

  private final TextFile text;
  private final long[] linesBefore;
  private final long[] rowsBefore;
  private final boolean[] hasSingleWord;
  private final Map<Long, BadLines> malformedByRun = new ConcurrentHashMap<>();
  private volatile boolean endsAbruptly;

  /** Counts the rows, on all threads, of a text that starts after so many lines. */
  public TextRowIndex(TextFile text, long headerLines) {
    this.text = text;
    int parts = text.partCount();
    linesBefore = new long[parts + 1];
    rowsBefore = new long[parts + 1];
    hasSingleWord = new boolean[parts];
    linesBefore[0] = headerLines;
    Workers.configured().forEach(parts, text::newScanner, this::count);
    for (int part = 0; part < parts; part++) {
      linesBefore[part + 1] += linesBefore[part];
      rowsBefore[part + 1] += rowsBefore[part];
    }
  }

  private void count(LineScanner scanner, int part) {
    scanner.load(part, 0);
    int rows = 0;
    while (nextRow(scanner)) {
      rows++;
      scanner.skipWord();
      hasSingleWord[part] |= !scanner.hasWord();
      scanner.moveTo(scanner.lineEnd());
      if (scanner.isAtAbruptEnd()) {
        endsAbruptly = true;
      }
    }
    rowsBefore[part + 1] = rows;
    linesBefore[part + 1] = scanner.lineBreaks();
  }

  /** Moves to the next row of the loaded part, and returns whether there is one. */
  public static boolean nextRow(LineScanner scanner) {
    while (scanner.nextLine()) {
      if (scanner.hasWord()) {
        return true;
      }
    }
    return false;
  }

  public LineScanner newScanner() {
    return text.newScanner();
  }

  public long rowCount() {
    return rowsBefore[rowsBefore.length - 1];
  }

  /** Whether the file stops in the last word of a row, which may therefore have lost digits. */
  public boolean endsAbruptly() {
    return endsAbruptly;
  }

  /** Whether a part of the text has a row of one word. */
  public boolean hasSingleWord(int part) {
    return hasSingleWord[part];
  }

  /** Splits a range of rows at the ends of the text's parts. */
  public List<TextRowRun> runs(long from, long to) {
    List<TextRowRun> runs = new ArrayList<>();
    for (int part = 0; part < hasSingleWord.length && rowsBefore[part] < to; part++) {
      long start = Math.max(from, rowsBefore[part]);
      long end = Math.min(to, rowsBefore[part + 1]);
      if (start < end) {
        runs.add(new TextRowRun(part, start, end));
      }
    }
    return runs;
  }

  /** Moves a scanner to before the first row of a run. */
  public void seek(LineScanner scanner, TextRowRun run) {
    scanner.load(run.part(), linesBefore[run.part()]);
    for (long row = rowsBefore[run.part()]; row < run.from(); row++) {
      nextRow(scanner);
    }
  }

  /** Records the malformed rows of a run, however often it is read. */
  public void setMalformed(TextRowRun run, BadLines rows) {
    if (!rows.isEmpty()) {
      malformedByRun.put(run.from(), rows);
    }
  }

  public void reportMalformed(List<String> warnings) {
    BadLines all = new BadLines();
    malformedByRun.values().forEach(rows -> all.addAll(rows, 0));
    all.report("left out points whose " + BadLines.MALFORMED, warnings);
  }
}
