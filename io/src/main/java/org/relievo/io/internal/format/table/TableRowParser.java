package org.relievo.io.internal.format.table;

import java.util.Arrays;
import java.util.List;
import org.relievo.io.internal.format.table.CellScanner.CellKind;
import org.relievo.io.internal.format.text.BadLines;
import org.relievo.io.internal.format.text.LineScanner;

/** The slow path for irregular rows, which records their defects. Each thread needs its own. */
final class TableRowParser {
  private static final int MAX_FOOTER_LINES = 10;
  static final List<String> TOTAL_LABELS =
      List.of("total", "totals", "sum", "mean", "average", "min", "max", "minimum", "maximum");

  private final TableLayout layout;
  private final LineScanner scanner;
  private final CellScanner cells;
  private final boolean[] isRead;
  private final boolean[] isAxis;

  /** The lines of prose since the last point. At the end of the file they are a footer. */
  private BadLines prose = new BadLines();

  private long pointsBeforeProse;

  TableRowParser(TableLayout layout, LineScanner scanner) {
    this.layout = layout;
    this.scanner = scanner;
    cells = new CellScanner(layout.dialect());
    isRead = new boolean[layout.meanings().size()];
    isAxis = new boolean[isRead.length];
    for (int i = 0; i < isRead.length; i++) {
      isRead[i] = ColumnNames.isAxisOrAttribute(layout.meanings().get(i));
      isAxis[i] = ColumnNames.AXES.contains(layout.meanings().get(i));
    }
  }

  /** Parses the scanner's line into a value for each column, and returns whether it is a point. */
  boolean read(double[] values, TableReadReport report) {
    if (CellScanner.isComment(scanner.bytes(), scanner.position())) {
      return false;
    }
    Arrays.fill(values, Double.NaN);
    cells.start(scanner.bytes(), CellScanner.lineStart(scanner.bytes(), scanner.position()));
    int axes = 0;
    int column = 0;
    boolean badValue = false;
    boolean named = false;
    for (; column < values.length && cells.next(); column++) {
      if (isRead[column]) {
        CellKind kind = cells.read();
        values[column] = cells.value();
        axes += isAxis[column] && kind == CellKind.NUMBER ? 1 : 0;
        badValue |= kind == CellKind.TEXT;
      } else if (column == 0 && isTotalsRow()) {
        break;
      } else if (column == layout.pointNumbers()) {
        named = cells.read() == CellKind.TEXT;
        values[column] = cells.value();
      }
    }
    if (axes < 3) {
      noteOtherLine(report);
      return false;
    }
    if (named) {
      report.pointNames.add(scanner);
    }
    return notePoint(report, badValue || column <= layout.rowPattern().lastNumber());
  }

  private boolean isTotalsRow() {
    return cells.endsInWord() && TOTAL_LABELS.contains(ColumnNames.key(cells.text()));
  }

  private boolean notePoint(TableReadReport report, boolean hasBadValue) {
    if (scanner.lineEndsFile() && layout.rowPattern().isTruncated(row())) {
      report.truncated.add(scanner);
      return false;
    }
    if (hasBadValue) {
      report.badValues.add(scanner);
    }
    while (!layout.allowsSurplus() && cells.next()) {
      if (!cells.isEmpty()) {
        report.surplus.add(scanner);
        break;
      }
    }
    return true;
  }

  private SampledRow row() {
    return SampledRow.of(SampledLine.at(scanner), layout.dialect());
  }

  private void noteOtherLine(TableReadReport report) {
    SampledRow row = row();
    String text = row.line().text().strip();
    if (row.width() == 0 || text.equals(layout.preamble().header())) {
      return;
    }
    if (row.numberCount() == 0 && text.endsWith("\"") && text.indexOf('"') == text.length() - 1) {
      // The end of a quoted description with a line break in it.
      return;
    }
    if (isProse(row, text)) {
      if (report.points > pointsBeforeProse) {
        reportProse(report);
      }
      pointsBeforeProse = report.points;
      prose.add(scanner);
    } else if (scanner.lineEndsFile() && layout.rowPattern().isTruncated(row)) {
      report.truncated.add(scanner);
    } else if (row.isCount() && layout.preamble().declaredPoints() >= 0) {
      report.declaredPoints += row.value(0);
    } else {
      report.leftOut.add(scanner);
    }
  }

  private boolean isProse(SampledRow row, String text) {
    boolean isBinary = text.chars().anyMatch(c -> c < '\t');
    boolean hasDigit = row.text(0).chars().anyMatch(Character::isDigit);
    boolean isPointName = !isRead[0] && (row.width() > 1 && row.size() >= isRead.length);
    return row.isText(0) && !isBinary && !hasDigit && row.numberCount() < 2 && !isPointName;
  }

  void finishPart(TableReadReport report, boolean endsFile) {
    if (endsFile && report.points == pointsBeforeProse && prose.count() <= MAX_FOOTER_LINES) {
      prose = new BadLines();
    }
    reportProse(report);
    pointsBeforeProse = 0;
  }

  private void reportProse(TableReadReport report) {
    report.leftOut.addAll(prose, 0);
    prose = new BadLines();
  }
}
