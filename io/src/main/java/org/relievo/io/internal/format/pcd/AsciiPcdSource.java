package org.relievo.io.internal.format.pcd;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.format.scan.TextRowIndex;
import org.relievo.io.internal.format.scan.TextRowIndex.TextRowRun;
import org.relievo.io.internal.format.text.BadLines;
import org.relievo.io.internal.format.text.LineScanner;
import org.relievo.io.internal.format.text.TextFile;
import org.relievo.io.internal.source.InputFile;

/** Streams a PCD file that has one line of text for each point. */
final class AsciiPcdSource extends PcdSource {
  /** A packed colour from here up is an opaque one written as an integer, whatever its type. */
  private static final double LEAST_OPAQUE = 0xff00_0000L;

  private final TextRowIndex rows;
  private final List<TextRowRun> runs;
  private final long points;

  AsciiPcdSource(InputFile file, PcdHeader header) {
    super(file, header);
    rows = new TextRowIndex(TextFile.from(file, header.bytes()), header.lines());
    boolean lastIsCut = rows.rowCount() < header.points() && rows.endsAbruptly();
    points = rows.rowCount() - (lastIsCut ? 1 : 0);
    runs = rows.runs(0, points);
    checkCount(points);
    if (points > header.points()) {
      warnings.add("states " + header.points() + " points, but has " + points + "; read them all");
    }
  }

  @Override
  protected Reader rawReader(Collection<String> attributeNames) {
    return new AsciiPcdReader(attributeNames);
  }

  private final class AsciiPcdReader implements Reader {
    private final LineScanner scanner = rows.newScanner();
    private final int[] scratch = new int[capacity];
    private final int paddedWidth = header.sumBefore(header.fields().size(), PcdField::count, true);
    private final int width = header.sumBefore(header.fields().size(), PcdField::count, false);
    private final double[] values = new double[paddedWidth + 1];
    private final List<PcdColumn> selected;
    private final PointBatch batch;

    /** Where each selected column's field starts on a line, without padding and with it. */
    private final int[] starts;

    private final int[] paddedStarts;

    AsciiPcdReader(Collection<String> attributeNames) {
      selected = select(attributeNames);
      batch = new PointBatch(attributesNamed(attributeNames), capacity);
      starts = startsOf(selected, false);
      paddedStarts = startsOf(selected, true);
    }

    private int[] startsOf(List<PcdColumn> wanted, boolean padded) {
      return wanted.stream()
          .mapToInt(column -> header.sumBefore(column.field(), PcdField::count, padded))
          .toArray();
    }

    @Override
    public void read(int part, Consumer<PointBatch> sink) {
      TextRowRun run = runs.get(part);
      BadLines malformed = new BadLines();
      rows.seek(scanner, run);
      for (long row = run.from(); row < run.to(); row += capacity) {
        parse((int) Math.min(capacity, run.to() - row), malformed);
        emit(batch, scratch, sink);
      }
      rows.setMalformed(run, malformed);
    }

    private void parse(int lines, BadLines malformed) {
      int size = 0;
      for (int line = 0; line < lines && TextRowIndex.nextRow(scanner); line++) {
        int count = scanner.numbers(values, values.length);
        if (scanner.sawBadNumber() || (count != width && count != paddedWidth)) {
          malformed.add(scanner);
        } else {
          store(count == width ? starts : paddedStarts, size++);
        }
      }
      batch.setSize(size);
    }

    private void store(int[] fieldStarts, int point) {
      for (int place = 0; place < fieldStarts.length; place++) {
        PcdColumn column = selected.get(place);
        PcdField field = header.fields().get(column.field());
        double value =
            place >= 3 && field.isPackedColor()
                ? (packed(field, values[fieldStarts[place]]) >> (Byte.SIZE * column.element()))
                    & 0xff
                : values[fieldStarts[place] + column.element()];
        PcdColumn.set(batch, place, point, value);
      }
    }
  }

  /** The bits of a colour, which older writers print as the float that has the same bits. */
  private static int packed(PcdField field, double value) {
    boolean isInteger = !field.type().isFloat() || (value >= LEAST_OPAQUE && value < 0x1p32);
    return isInteger ? (int) (long) value : Float.floatToRawIntBits((float) value);
  }

  @Override
  protected List<String> defects() {
    List<String> all = new ArrayList<>(warnings);
    rows.reportMalformed(all);
    return all;
  }

  @Override
  public long estimatedPoints() {
    return points;
  }

  @Override
  public int partCount() {
    return runs.size();
  }
}
