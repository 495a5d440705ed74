package org.relievo.io.internal.format.table;

import java.util.ArrayList;
import java.util.List;
import org.relievo.io.internal.format.table.CellScanner.CellKind;

/**
 * A sampled line, split into cells. Cells past its end read as empty.
 *
 * @param width the number of cells, without the empty ones at the end
 */
record SampledRow(
    SampledLine line, List<TableCell> cells, int numberCount, int filledCount, int width) {
  static final int MAX_COLUMNS = 1024;

  record TableCell(CellKind kind, double value, String text) {}

  static SampledRow of(SampledLine line, TableDialect dialect) {
    List<TableCell> cells = new ArrayList<>();
    int numberCount = 0;
    int filledCount = 0;
    int width = 0;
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
    return new SampledRow(line, cells, numberCount, filledCount, width);
  }

  /** Splits the lines, and keeps those that have enough numbers for a point. */
  static List<SampledRow> withPoints(List<SampledLine> lines, TableDialect dialect) {
    return withNumbers(lines, dialect, 3);
  }

  static List<SampledRow> withNumbers(List<SampledLine> lines, TableDialect dialect, int least) {
    List<SampledRow> rows = new ArrayList<>();
    for (SampledLine line : lines) {
      SampledRow row = line.isComment() ? null : of(line, dialect);
      if (row != null && row.numberCount >= least) {
        rows.add(row);
      }
    }
    return rows;
  }

  int size() {
    return cells.size();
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
