package org.relievo.io.internal.format.table;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.relievo.io.Attribute;
import org.relievo.io.Column;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.format.text.LineScanner;
import org.relievo.io.internal.format.text.NumberParser;
import org.relievo.io.internal.format.text.TextFile;
import org.relievo.io.internal.source.NonFinitePoints;

/** Parses parts of a text cloud into batches. Each thread needs its own. */
final class TablePartReader {
  /** Small enough that the JIT compiles the loops early, as whole methods, even in a short run. */
  private static final int ROWS_PER_CALL = 64;

  private final TableLayout layout;
  private final int lastPart;
  private final LineScanner scanner;
  private final TableRowParser rows;
  private final NumberParser numbers;
  private final PointBatch batch;
  private final int capacity;
  private final byte separator;
  private final double[] values;
  private final int[] axes = new int[3];
  private final Column[] columns;
  private final int[] columnIndices;

  /** The indices of all integer columns, whether selected or not, and then their limits. */
  private final int[] integerColumns;

  private final int[] integerLimits;

  /** How many leading cells the fast path parses as numbers, or 0 if it cannot be used. */
  private final int plainCells;

  private final boolean endsInText;

  TablePartReader(TextFile text, TableLayout layout, List<Attribute> selected) {
    this.layout = layout;
    List<String> meanings = layout.meanings();
    lastPart = text.partCount() - 1;
    scanner = text.newScanner();
    rows = new TableRowParser(layout, scanner);
    separator = (byte) layout.dialect().separator();
    numbers = new NumberParser(separator != ',');
    capacity = PointBatch.PREFERRED_CAPACITY / (1 + selected.size() / 16);
    batch = new PointBatch(selected, capacity);
    values = new double[meanings.size()];
    for (int axis = 0; axis < axes.length; axis++) {
      axes[axis] = meanings.indexOf(ColumnNames.AXES.get(axis));
    }
    columns = batch.columns().toArray(new Column[0]);
    columnIndices = new int[columns.length];
    for (int i = 0; i < columns.length; i++) {
      columnIndices[i] = layout.columnOf(selected.get(i));
    }
    int[] indices = new int[values.length];
    integerLimits = new int[values.length];
    int integer = 0;
    for (Attribute attribute : layout.attributes()) {
      if (attribute.type().fitsInt()) {
        integerLimits[integer] = maxValue(attribute.type());
        indices[integer++] = meanings.indexOf(attribute.name());
      }
    }
    integerColumns = Arrays.copyOf(indices, integer);
    int read = values.length;
    while (!ColumnNames.isAxisOrAttribute(meanings.get(read - 1))
        && read - 1 != layout.pointNumbers()) {
      read--;
    }
    endsInText = read < values.length;
    plainCells = layout.dialect().grouping() == TableDialect.NO_GROUPING ? read : 0;
  }

  private static int maxValue(Attribute.Type type) {
    return switch (type) {
      case UINT8 -> 255;
      case UINT16 -> 65_535;
      default -> Integer.MAX_VALUE;
    };
  }

  TableReadReport read(int part, Consumer<PointBatch> sink) {
    TableReadReport report = new TableReadReport();
    scanner.load(part, 0);
    boolean more = scanner.nextLine();
    while (more && part == 0 && scanner.lineNumber() < layout.preamble().firstPointLine()) {
      more = scanner.nextLine();
    }
    while (more) {
      batch.setSize(0);
      while (more && batch.size() + ROWS_PER_CALL <= capacity) {
        more = readRows(report);
      }
      report.nonFinite += NonFinitePoints.count(batch);
      if (batch.size() > 0) {
        sink.accept(batch);
      }
    }
    rows.finishPart(report, part == lastPart);
    report.lines = scanner.lineBreaks();
    return report;
  }

  /** Adds the points of the next few lines to the batch, and returns whether more lines follow. */
  private boolean readRows(TableReadReport report) {
    int size = batch.size();
    boolean more = true;
    for (int i = 0; i < ROWS_PER_CALL && more; i++) {
      if (readPlainRow() || rows.read(values, report)) {
        store(size++, report);
      }
      more = scanner.nextLine();
    }
    batch.setSize(size);
    return more;
  }

  /** The fast path, for a row of plain numbers. For any other line it consumes nothing. */
  private boolean readPlainRow() {
    byte[] bytes = scanner.bytes();
    int at = scanner.position();
    if (plainCells == 0 || (separator == '\t' && CellScanner.lineStart(bytes, at) < at)) {
      return false;
    }
    for (int cell = 0; ; ) {
      values[cell] = numbers.parse(bytes, at);
      int end = numbers.end();
      if (end == at) {
        return false;
      }
      if (++cell == plainCells) {
        return endPlainRow(bytes, end);
      }
      if (bytes[end] != separator) {
        return false;
      }
      at = end + 1;
      while (bytes[at] == ' ') {
        at++;
      }
    }
  }

  private boolean endPlainRow(byte[] bytes, int end) {
    int at = bytes[end] == separator ? end + 1 : end;
    boolean complete = (endsInText && at > end) || LineScanner.isLineBreak(bytes[at]);
    if (!complete || scanner.isEnd(at)) {
      return false;
    }
    scanner.moveTo(at);
    return true;
  }

  private void store(int index, TableReadReport report) {
    boolean clamped = false;
    for (int i = 0; i < integerColumns.length; i++) {
      double value = values[integerColumns[i]];
      int integer = (int) value;
      if (integer != value || integer < 0 || integer > integerLimits[i]) {
        clamped |= clamp(i);
      }
    }
    if (clamped) {
      report.clamped.add(scanner);
    }
    batch.x()[index] = values[axes[0]];
    batch.y()[index] = values[axes[1]];
    batch.z()[index] = values[axes[2]];
    for (int i = 0; i < columns.length; i++) {
      columns[i].set(index, values[columnIndices[i]]);
    }
    report.points++;
  }

  /** Rounds and clamps a value to its integer column, and returns whether that changed a number. */
  private boolean clamp(int integer) {
    double value = values[integerColumns[integer]];
    int limit = integerLimits[integer];
    double fitted = Math.max(limit == Integer.MAX_VALUE ? -limit : 0, Math.min(limit, value));
    values[integerColumns[integer]] = Math.rint(fitted);
    return !Double.isNaN(value) && Math.rint(fitted) != value;
  }
}
