package org.relievo.io.internal.format.ptx;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.format.scan.TextRowIndex;
import org.relievo.io.internal.format.scan.TextRowIndex.TextRowRun;
import org.relievo.io.internal.format.text.BadLines;
import org.relievo.io.internal.format.text.LineScanner;
import org.relievo.io.internal.source.InputFile;

/**
 * Finds the scans of a PTX file by the shape of their headers, and not by the size of their grids,
 * which writers get wrong. Only the parts of the text that have a line of one word are searched.
 */
final class PtxScanFinder {
  private static final int MAX_SCANS = 10_000;

  /** A scan's header, and the range of the file's rows that holds its points. */
  record PtxSection(PtxHeader header, long from, long to) {}

  private final InputFile file;
  private final List<PtxSection> sections = new ArrayList<>();
  private final List<double[]> pending = new ArrayList<>();
  private final double[] values = new double[5];
  private final BadLines brokenHeaders = new BadLines();
  private @Nullable PtxHeader open;
  private long openFrom;

  private PtxScanFinder(InputFile file) {
    this.file = file;
  }

  static List<PtxSection> find(InputFile file, TextRowIndex rows, List<String> warnings) {
    PtxScanFinder finder = new PtxScanFinder(file);
    LineScanner scanner = rows.newScanner();
    for (TextRowRun run : rows.runs(0, rows.rowCount())) {
      if (rows.hasSingleWord(run.part()) || !finder.pending.isEmpty()) {
        rows.seek(scanner, run);
        for (long row = run.from(); TextRowIndex.nextRow(scanner); row++) {
          finder.accept(scanner, row);
        }
      }
    }
    long end = rows.rowCount() - finder.pending.size();
    PtxHeader last = finder.open;
    boolean incomplete = last != null && (double) (end - finder.openFrom) < last.cells();
    if (incomplete && finder.pending.isEmpty() && rows.endsAbruptly()) {
      end = Math.max(finder.openFrom, end - 1);
    } else if (!incomplete && !finder.pending.isEmpty()) {
      warnings.add("is cut off in the header of a scan");
    }
    finder.close(end);
    finder.brokenHeaders.report("left out a scan whose header is malformed", warnings);
    return finder.sections;
  }

  private void accept(LineScanner scanner, long row) {
    int count = scanner.numbers(values, values.length);
    double[] line = Arrays.copyOf(values, count);
    boolean sound = !scanner.sawBadNumber() && Arrays.stream(line).allMatch(Double::isFinite);
    if (count == 1 && pending.size() == 2) {
      pending.remove(0);
    }
    if (!pending.isEmpty() && !(sound && count == PtxHeader.SHAPE.get(pending.size()))) {
      abandonHeader(scanner, row - pending.size());
    }
    if (count == 1 || !pending.isEmpty()) {
      pending.add(line);
    }
    if (pending.size() == PtxHeader.SHAPE.size()) {
      close(row + 1 - pending.size());
      open = PtxHeader.of(pending);
      openFrom = row + 1;
      pending.clear();
    }
  }

  /** One word amid a grid is a damaged point. Otherwise, what follows has an unknown pose. */
  private void abandonHeader(LineScanner scanner, long start) {
    if (pending.size() > 1 || open == null || (double) (start - openFrom) >= open.cells()) {
      brokenHeaders.add(scanner);
      close(start);
    }
    pending.clear();
  }

  private void close(long end) {
    if (open != null) {
      sections.add(new PtxSection(open, openFrom, end));
      open = null;
    }
    if (sections.size() > MAX_SCANS) {
      throw file.error("has over " + MAX_SCANS + " scans, which is the limit; export fewer");
    }
  }
}
