package org.relievo.io.internal.format.grid;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.relievo.io.Attribute;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.format.text.BadLines;
import org.relievo.io.internal.format.text.LineScanner;
import org.relievo.io.internal.format.text.TextFile;
import org.relievo.io.internal.source.FileSource;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.util.Workers;

/**
 * Reads an ASCII grid as one point at the centre of each cell. A row may span several lines, so
 * opening the file counts the values in each part.
 */
final class AsciiGridSource extends FileSource {
  private static final class GridCellCounts {
    final BadLines malformed = new BadLines();
    long lines;
    long cells;
    long points;
    boolean endsAbruptly;
  }

  private final TextFile text;
  private final AsciiGridHeader header;
  private final long[] firstCells;
  private final GridCellCounts total = new GridCellCounts();
  private final List<String> warnings = new ArrayList<>();

  AsciiGridSource(InputFile file) {
    super(file);
    text = TextFile.of(file);
    header = AsciiGridHeader.parse(file, text);
    GridCellCounts[] parts = new GridCellCounts[text.partCount()];
    Workers.configured()
        .forEach(parts.length, text::newScanner, (scanner, i) -> parts[i] = count(scanner, i));
    firstCells = new long[parts.length];
    for (int i = 0; i < parts.length; i++) {
      firstCells[i] = total.cells;
      total.malformed.addAll(parts[i].malformed, total.lines);
      total.lines += parts[i].lines;
      total.cells += parts[i].cells;
      total.points += parts[i].points;
      total.endsAbruptly |= parts[i].endsAbruptly;
    }
    checkCount();
  }

  private void checkCount() {
    long expected = header.columns() * header.rows();
    if (total.cells > expected) {
      String cause = total.cells + " values where ncols and nrows make " + expected;
      throw file.error(
          "the grid holds " + cause + ", so their positions are unknown; export it again");
    }
    if (total.cells < expected) {
      // The last value may have lost digits.
      total.cells -= total.endsAbruptly ? 1 : 0;
      String read = "read " + total.cells + " of " + expected + " cells";
      warnings.add(
          "the grid is cut off or lacks values: " + read + "; any after a gap are misplaced");
    }
    if (total.points == 0 || total.cells == 0) {
      throw file.error("no cell of the grid has a value; export it again");
    }
    total.malformed.report(BadLines.MALFORMED, warnings);
  }

  private GridCellCounts count(LineScanner scanner, int part) {
    GridCellCounts counts = new GridCellCounts();
    scanner.load(part, 0);
    while (nextLineOfValues(scanner, part)) {
      while (scanner.hasWord()) {
        counts.points += header.isNoData(scanner.number()) ? 0 : 1;
        counts.cells++;
      }
      counts.endsAbruptly = scanner.isAtAbruptEnd();
      if (scanner.sawBadNumber()) {
        counts.malformed.add(scanner);
      }
    }
    counts.lines = scanner.lineBreaks();
    return counts;
  }

  private boolean nextLineOfValues(LineScanner scanner, int part) {
    boolean more = scanner.nextLine();
    while (more && part == 0 && scanner.lineNumber() <= header.lines()) {
      more = scanner.nextLine();
    }
    return more;
  }

  @Override
  protected Reader rawReader(Collection<String> attributeNames) {
    LineScanner scanner = text.newScanner();
    PointBatch batch = new PointBatch(List.of(), PointBatch.PREFERRED_CAPACITY);
    return (part, sink) -> read(scanner, part, batch, sink);
  }

  private void read(LineScanner scanner, int part, PointBatch batch, Consumer<PointBatch> sink) {
    scanner.load(part, 0);
    long cell = firstCells[part];
    int size = 0;
    while (nextLineOfValues(scanner, part)) {
      for (; cell < total.cells && scanner.hasWord(); cell++) {
        double value = scanner.number();
        if (!header.isNoData(value)) {
          batch.x()[size] = header.x(cell);
          batch.y()[size] = header.y(cell);
          batch.z()[size++] = value;
        }
        if (size == PointBatch.PREFERRED_CAPACITY) {
          batch.setSize(size);
          sink.accept(batch);
          size = 0;
        }
      }
    }
    if (size > 0) {
      batch.setSize(size);
      sink.accept(batch);
    }
  }

  @Override
  public String format() {
    return "ESRI ASCII grid, " + header.columns() + " x " + header.rows() + " cells";
  }

  @Override
  public List<Attribute> attributes() {
    return List.of();
  }

  @Override
  public long estimatedPoints() {
    return total.points;
  }

  @Override
  public int partCount() {
    return firstCells.length;
  }

  @Override
  protected List<String> defects() {
    return List.copyOf(warnings);
  }
}
