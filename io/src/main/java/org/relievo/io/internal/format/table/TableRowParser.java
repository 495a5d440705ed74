package org.relievo.io.internal.format.table;

import java.util.Arrays;
import java.util.List;
import org.relievo.io.internal.format.text.BadLines;
import org.relievo.io.internal.format.text.LineScanner;

/** Reads the lines that are more than plain numbers, and notes their defects. For one thread. */
final class TableRowParser {
  private static final int MAX_FOOTER_LINES = 10;
  private static final List<String> SUMMARIES =
      List.of("total", "totals", "sum", "mean", "average", "min", "max", "minimum", "maximum");

  private final TableLayout layout;
  private final LineScanner scanner;
  private final CellScanner cellScanner;
  private final boolean[] isRead;
  private final boolean[] isAxis;

  /** Lines of words since the last point. At the end of the file they are a footer. */
  private BadLines prose = new BadLines();

  private long pointsBeforeProse;

  TableRowParser(TableLayout layout, LineScanner scanner) {
    this.layout = layout;
    this.scanner = scanner;
    cellScanner = new CellScanner(layout.dialect());
    isRead = new boolean[layout.meanings().size()];
    isAxis = new boolean[isRead.length];
    for (int i = 0; i < isRead.length; i++) {
      isRead[i] = ColumnNames.isAxisOrAttribute(layout.meanings().get(i));
      isAxis[i] = ColumnNames.AXES.contains(layout.meanings().get(i));
    }
  }

  /** Reads the scanner's line into a value for each column, and says whether it is a point. */
  boolean read(double[] values, TableReadReport tableReadReport) {
    if (CellScanner.isComment(scanner.bytes(), scanner.position())) {
      return false;
    }
    Arrays.fill(values, Double.NaN);
    cellScanner.start(scanner.bytes(), CellScanner.lineStart(scanner.bytes(), scanner.position()));
    int axes = 0;
    int column = 0;
    boolean badValue = false;
    boolean named = false;
    for (; column < values.length && cellScanner.next(); column++) {
      if (isRead[column]) {
        CellScanner.CellKind kind = cellScanner.read();
        values[column] = cellScanner.value();
        axes += isAxis[column] && kind == CellScanner.CellKind.NUMBER ? 1 : 0;
        badValue |= kind == CellScanner.CellKind.TEXT;
      } else if (column == 0 && isSummary()) {
        break;
      } else if (column == layout.pointNumbers()) {
        named = cellScanner.read() == CellScanner.CellKind.TEXT;
        values[column] = cellScanner.value();
      }
    }
    if (axes < 3) {
      noteOtherLine(tableReadReport);
      return false;
    }
    if (named) {
      tableReadReport.pointNames.add(scanner);
    }
    return notePoint(tableReadReport, badValue || column <= layout.rowPattern().lastNumber());
  }

  private boolean isSummary() {
    return cellScanner.endsInWord() && SUMMARIES.contains(ColumnNames.key(cellScanner.text()));
  }

  private boolean notePoint(TableReadReport tableReadReport, boolean hasBadValue) {
    if (scanner.lineEndsFile() && layout.rowPattern().isTruncated(row())) {
      tableReadReport.truncated.add(scanner);
      return false;
    }
    if (hasBadValue) {
      tableReadReport.badValues.add(scanner);
    }
    while (!layout.allowsSurplus() && cellScanner.next()) {
      if (!cellScanner.isEmpty()) {
        tableReadReport.surplus.add(scanner);
        break;
      }
    }
    return true;
  }

  private SampledRow row() {
    return new SampledRow(SampledLine.at(scanner), layout.dialect());
  }

  private void noteOtherLine(TableReadReport tableReadReport) {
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
      if (tableReadReport.points > pointsBeforeProse) {
        reportProse(tableReadReport);
      }
      pointsBeforeProse = tableReadReport.points;
      prose.add(scanner);
    } else if (scanner.lineEndsFile() && layout.rowPattern().isTruncated(row)) {
      tableReadReport.truncated.add(scanner);
    } else if (row.isCount() && layout.preamble().declaredPoints() >= 0) {
      tableReadReport.declaredPoints += row.value(0);
    } else {
      tableReadReport.leftOut.add(scanner);
    }
  }

  private boolean isProse(SampledRow row, String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < '\t') {
        return false;
      }
    }
    String first = row.text(0);
    boolean hasDigit = false;
    for (int i = 0; i < first.length(); i++) {
      hasDigit |= Character.isDigit(first.charAt(i));
    }
    boolean isPointName = !isRead[0] && (row.width() > 1 && row.size() >= isRead.length);
    return row.isText(0) && !hasDigit && row.numberCount() < 2 && !isPointName;
  }

  void finishPart(TableReadReport tableReadReport, boolean endsFile) {
    if (endsFile
        && tableReadReport.points == pointsBeforeProse
        && prose.count() <= MAX_FOOTER_LINES) {
      prose = new BadLines();
    }
    reportProse(tableReadReport);
    pointsBeforeProse = 0;
  }

  private void reportProse(TableReadReport tableReadReport) {
    tableReadReport.leftOut.addAll(prose, 0);
    prose = new BadLines();
  }
}
