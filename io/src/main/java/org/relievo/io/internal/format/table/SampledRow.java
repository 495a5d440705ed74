package org.relievo.io.internal.format.table;

import java.util.ArrayList;
import java.util.List;
import org.relievo.io.internal.format.table.CellScanner.CellKind;

/** A sampled line, split into cells. Cells past its end read as empty. */
final class SampledRow {
  static final int MAX_COLUMNS = 1024;

  private record TableCell(CellKind kind, double value, String text) {}

  private final SampledLine line;
  private final List<TableCell> cells = new ArrayList<>();
  private int numberCount;
  private int filledCount;
  private int width;

  SampledRow(SampledLine line, TableDialect dialect) {
    this.line = line;
    CellScanner cursor = new CellScanner(dialect);
    cursor.start(line.bytes(), 0);
    while (cells.size() <= MAX_COLUMNS && cursor.next()) {
      CellKind kind = cursor.read();
      cells.add(new TableCell(kind, cursor.value(), cursor.text()));
      numberCount += kind == CellKind.NUMBER ? 1 : 0;
      if (!cursor.isEmpty()) {
        filledCount++;
        width = cells.size();
      }
    }
  }

  /** Splits the lines, and keeps those that have enough numbers for a point. */
  static List<SampledRow> withPoints(List<SampledLine> lines, TableDialect dialect) {
    List<SampledRow> rows = new ArrayList<>();
    for (SampledLine line : lines) {
      SampledRow row = line.isComment() ? null : new SampledRow(line, dialect);
      if (row != null && row.numberCount >= 3) {
        rows.add(row);
      }
    }
    return rows;
  }

  SampledLine line() {
    return line;
  }

  int size() {
    return cells.size();
  }

  /** The number of cells, without the empty ones at the end. */
  int width() {
    return width;
  }

  int numberCount() {
    return numberCount;
  }

  int filledCount() {
    return filledCount;
  }

  boolean isNumber(int column) {
    return column < cells.size() && cells.get(column).kind == CellKind.NUMBER;
  }

  boolean isText(int column) {
    return column < cells.size() && cells.get(column).kind == CellKind.TEXT;
  }

  double value(int column) {
    return column < cells.size() ? cells.get(column).value : Double.NaN;
  }

  String text(int column) {
    return column < cells.size() ? cells.get(column).text : "";
  }

  /** The number of characters after a cell's decimal mark. */
  int decimals(int column) {
    String text = text(column);
    int mark = Math.max(text.lastIndexOf('.'), text.lastIndexOf(','));
    return mark < 0 ? 0 : text.length() - mark - 1;
  }

  /** Whether the row is a single integer, such as the count before each scan in a PTS file. */
  boolean isCount() {
    return width == 1 && value(0) >= 0 && value(0) < 1e15 && value(0) == Math.rint(value(0));
  }
}
