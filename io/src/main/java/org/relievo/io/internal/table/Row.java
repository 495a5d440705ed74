package org.relievo.io.internal.table;

import java.util.ArrayList;
import java.util.List;

/** A line split into cells, for working out a layout. Past its end, cells are empty. */
final class Row {
  static final int MAX_COLUMNS = 1024;

  private record Cell(Cells.Kind kind, double value, String text) {}

  private final Line line;
  private final List<Cell> cells = new ArrayList<>();
  private int numberCount;
  private int filledCount;
  private int width;

  Row(Line line, Dialect dialect) {
    this.line = line;
    Cells cursor = new Cells(dialect);
    cursor.start(line.bytes(), 0);
    while (cells.size() <= MAX_COLUMNS && cursor.next()) {
      Cells.Kind kind = cursor.read();
      cells.add(new Cell(kind, cursor.value(), cursor.text()));
      numberCount += kind == Cells.Kind.NUMBER ? 1 : 0;
      if (!cursor.isEmpty()) {
        filledCount++;
        width = cells.size();
      }
    }
  }

  /** Those of the lines that hold enough numbers for a point. */
  static List<Row> withPoints(List<Line> lines, Dialect dialect) {
    List<Row> rows = new ArrayList<>();
    for (Line line : lines) {
      Row row = line.isComment() ? null : new Row(line, dialect);
      if (row != null && row.numberCount >= 3) {
        rows.add(row);
      }
    }
    return rows;
  }

  Line line() {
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
    return column < cells.size() && cells.get(column).kind == Cells.Kind.NUMBER;
  }

  boolean isText(int column) {
    return column < cells.size() && cells.get(column).kind == Cells.Kind.TEXT;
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

  /** Whether the row is one whole number, as a PTS file has before each scan. */
  boolean isCount() {
    return width == 1 && value(0) >= 0 && value(0) < 1e15 && value(0) == Math.rint(value(0));
  }
}
