package org.relievo.io.internal.table;

import java.util.Arrays;
import java.util.List;
import org.relievo.io.internal.text.BadLines;
import org.relievo.io.internal.text.LineScanner;

/** Reads the lines that are more than plain numbers, and notes their defects. For one thread. */
final class RowReader {
  private static final int MAX_FOOTER_LINES = 10;
  private static final List<String> SUMMARIES =
      List.of("total", "totals", "sum", "mean", "average", "min", "max", "minimum", "maximum");

  private final Layout layout;
  private final LineScanner scanner;
  private final Cells cells;
  private final boolean[] isRead;
  private final boolean[] isAxis;

  /** Lines of words since the last point. At the end of the file they are a footer. */
  private BadLines prose = new BadLines();

  private long pointsBeforeProse;

  RowReader(Layout layout, LineScanner scanner) {
    this.layout = layout;
    this.scanner = scanner;
    cells = new Cells(layout.dialect());
    isRead = new boolean[layout.meanings().size()];
    isAxis = new boolean[isRead.length];
    for (int i = 0; i < isRead.length; i++) {
      isRead[i] = ColumnNames.isRead(layout.meanings().get(i));
      isAxis[i] = ColumnNames.AXES.contains(layout.meanings().get(i));
    }
  }

  /** Reads the scanner's line into a value for each column, and says whether it is a point. */
  boolean read(double[] values, Findings findings) {
    if (Cells.isComment(scanner.bytes(), scanner.position())) {
      return false;
    }
    Arrays.fill(values, Double.NaN);
    cells.start(scanner.bytes(), Cells.lineStart(scanner.bytes(), scanner.position()));
    int axes = 0;
    int column = 0;
    boolean badValue = false;
    boolean named = false;
    for (; column < values.length && cells.next(); column++) {
      if (isRead[column]) {
        Cells.Kind kind = cells.read();
        values[column] = cells.value();
        axes += isAxis[column] && kind == Cells.Kind.NUMBER ? 1 : 0;
        badValue |= kind == Cells.Kind.TEXT;
      } else if (column == 0 && isSummary()) {
        break;
      } else if (column == layout.pointNumbers()) {
        named = cells.read() == Cells.Kind.TEXT;
        values[column] = cells.value();
      }
    }
    if (axes < 3) {
      noteOtherLine(findings);
      return false;
    }
    if (named) {
      findings.pointNames.add(scanner);
    }
    return notePoint(findings, badValue || column <= layout.shape().lastNumber());
  }

  private boolean isSummary() {
    return cells.endsInWord() && SUMMARIES.contains(ColumnNames.key(cells.text()));
  }

  private boolean notePoint(Findings findings, boolean hasBadValue) {
    if (scanner.lineEndsFile() && layout.shape().isCutShort(row())) {
      findings.cutOff.add(scanner);
      return false;
    }
    if (hasBadValue) {
      findings.badValues.add(scanner);
    }
    while (!layout.allowsSurplus() && cells.next()) {
      if (!cells.isEmpty()) {
        findings.surplus.add(scanner);
        break;
      }
    }
    return true;
  }

  private Row row() {
    return new Row(Line.at(scanner), layout.dialect());
  }

  private void noteOtherLine(Findings findings) {
    Row row = row();
    String text = row.line().text().strip();
    if (row.width() == 0 || text.equals(layout.preamble().header())) {
      return;
    }
    if (row.numberCount() == 0 && text.endsWith("\"") && text.indexOf('"') == text.length() - 1) {
      // The end of a quoted description with a line break in it.
      return;
    }
    if (isProse(row, text)) {
      if (findings.points > pointsBeforeProse) {
        reportProse(findings);
      }
      pointsBeforeProse = findings.points;
      prose.add(scanner);
    } else if (scanner.lineEndsFile() && layout.shape().isCutShort(row)) {
      findings.cutOff.add(scanner);
    } else if (row.isCount() && layout.preamble().declaredPoints() >= 0) {
      findings.declaredPoints += row.value(0);
    } else {
      findings.leftOut.add(scanner);
    }
  }

  private boolean isProse(Row row, String text) {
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

  void finishPart(Findings findings, boolean endsFile) {
    if (endsFile && findings.points == pointsBeforeProse && prose.count() <= MAX_FOOTER_LINES) {
      prose = new BadLines();
    }
    reportProse(findings);
    pointsBeforeProse = 0;
  }

  private void reportProse(Findings findings) {
    findings.leftOut.addAll(prose, 0);
    prose = new BadLines();
  }
}
