package org.relievo.io.internal.format.ply;

import java.util.Arrays;
import org.relievo.io.Column;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.format.ply.AsciiPlySource.AsciiPlyPart;
import org.relievo.io.internal.format.text.LineScanner;
import org.relievo.io.internal.format.text.TextFile;
import org.relievo.io.internal.source.NonFinitePoints;
import org.relievo.io.internal.util.NumberUtils;

/**
 * Reads the records of an ASCII PLY file. Normally each line is one record, so that a bad line
 * affects no other. It can also ignore line breaks, which the format allows and a few writers need.
 */
final class AsciiPlyRecordReader extends PlyRecordReader {
  /** Longer lists are checked against the length of their line before they are read. */
  private static final int SHORT_LIST = 16;

  /** Limits the initial allocation by the file's size, since the header's count may be wrong. */
  private static final long TYPICAL_VALUE_BYTES = 6;

  private final TextFile text;
  private final LineScanner scanner;
  private final boolean ignoresLineBreaks;
  private final long declared;
  private int nextPart;
  private long started;
  private boolean onLine;
  private boolean malformed;
  private boolean ended;

  AsciiPlyRecordReader(TextFile text, PlyHeader header, boolean ignoresLineBreaks) {
    this.text = text;
    this.ignoresLineBreaks = ignoresLineBreaks;
    scanner = text.newScanner();
    declared = header.recordsBefore(header.elements().size());
    if (text.partCount() > 0) {
      scanner.load(nextPart++, header.lines());
    }
  }

  /** Moves to the next line of a part that holds data. */
  static boolean nextDataLine(LineScanner scanner) {
    while (scanner.nextLine()) {
      int start = scanner.position();
      byte first = scanner.bytes()[start];
      if (first != '#' && (first != 'c' || !scanner.word().equals("comment"))) {
        scanner.moveTo(start);
        return true;
      }
    }
    return false;
  }

  /** Moves to a record in a part. */
  void seek(AsciiPlyPart part, long record) {
    scanner.load(part.index(), part.linesBefore());
    nextPart = part.index() + 1;
    ended = false;
    defects = new PlyDefects();
    for (started = part.recordsBefore(); started < record; started++) {
      nextDataLine(scanner);
    }
  }

  private boolean nextLine() {
    while (!ended && !nextDataLine(scanner)) {
      if (nextPart < text.partCount()) {
        scanner.load(nextPart++, scanner.lineBreaks());
      } else {
        ended = true;
      }
    }
    onLine = !ended;
    return onLine;
  }

  @Override
  void start() {
    started++;
    malformed = false;
    if (!ignoresLineBreaks || !onLine) {
      nextLine();
    }
  }

  @Override
  double next(PlyType type) {
    if (scanner.hasWord() || (ignoresLineBreaks && nextLine())) {
      int first = Character.toLowerCase(scanner.bytes()[scanner.position()]);
      if (type == PlyType.BOOL && (first == 't' || first == 'f')) {
        scanner.skipWord();
        return first == 't' ? 1 : 0;
      }
      double value = scanner.number();
      malformed |= scanner.sawBadNumber();
      return value;
    }
    malformed = true;
    return Double.NaN;
  }

  /** Reads a record without lists from its line in one go. */
  private RecordStatus readLine(double[] values) {
    start();
    int count = scanner.numbers(values, values.length);
    if (count < values.length || scanner.sawBadNumber()) {
      Arrays.fill(values, count, values.length, Double.NaN);
      malformed = true;
    }
    return finish();
  }

  @Override
  int listLength(PlyType lengthType, PlyType type) {
    double length = next(lengthType);
    long room = ignoresLineBreaks ? text.bytes() : scanner.lineEnd() - scanner.position();
    if (length >= 0 && length == (int) length && (length <= SHORT_LIST || 2 * length <= room)) {
      return (int) length;
    }
    malformed = true;
    return 0;
  }

  @Override
  void skip(PlyType type, int count) {
    for (int i = 0; i < count && !ended; i++) {
      next(type);
    }
  }

  @Override
  RecordStatus finish() {
    // If more records should follow, the file may have been cut within the last number.
    boolean abrupt = scanner.isAtAbruptEnd() && started < declared;
    if (ended || abrupt || (malformed && (ignoresLineBreaks || scanner.lineEndsFile()))) {
      return RecordStatus.TRUNCATED;
    }
    defects.decimalCommas |= scanner.sawDecimalComma();
    if (malformed) {
      defects.malformed.add(scanner);
      return RecordStatus.MALFORMED;
    }
    if (!ignoresLineBreaks && scanner.hasWord()) {
      defects.overlong.add(scanner);
    }
    return RecordStatus.COMPLETE;
  }

  @Override
  boolean hasMore() {
    return (ignoresLineBreaks && onLine && scanner.hasWord()) || nextLine();
  }

  @Override
  PointBatch readVertices(PlyVertexLayout layout) {
    long likely = text.bytes() / (TYPICAL_VALUE_BYTES * layout.element().properties().size());
    int capacity =
        (int) Math.min(Math.min(layout.element().count(), likely), NumberUtils.MAX_ARRAY_LENGTH);
    PointBatch vertices = new PointBatch(layout.attributes(), capacity);
    for (long remaining = layout.element().count(); remaining > 0; ) {
      int count = (int) Math.min(remaining, layout.batchCapacity());
      vertices.reserve(vertices.size() + count);
      remaining = appendVertices(layout, vertices, count) ? remaining - count : 0;
    }
    defects.nonFinite += NonFinitePoints.count(vertices);
    return vertices;
  }

  /** Appends vertices to a batch that has room for them, and returns whether all were present. */
  boolean appendVertices(PlyVertexLayout layout, PointBatch batch, int count) {
    double[] values = new double[layout.element().properties().size()];
    PlyField[] fields = layout.fields().toArray(new PlyField[0]);
    Column[] columns = batch.columns().toArray(new Column[0]);
    int end = batch.size() + count;
    int size = batch.size();
    boolean oneLineEach = !ignoresLineBreaks && layout.element().hasOnlyNumbers();
    while (size < end) {
      RecordStatus status = oneLineEach ? readLine(values) : readScalars(layout.element(), values);
      if (status == RecordStatus.TRUNCATED) {
        break;
      }
      batch.x()[size] = values[layout.x().property()];
      batch.y()[size] = values[layout.y().property()];
      batch.z()[size] = values[layout.z().property()];
      for (int i = 0; i < fields.length; i++) {
        if (!fields[i].store(values[fields[i].property()], columns[i], size) && !malformed) {
          defects.clampedValues++;
        }
      }
      size++;
    }
    batch.setSize(size);
    return size == end;
  }
}
