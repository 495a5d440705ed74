package org.relievo.io.internal.format.ply;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.format.text.LineScanner;
import org.relievo.io.internal.format.text.TextFile;
import org.relievo.io.internal.source.NonFinitePoints;
import org.relievo.io.internal.util.Workers;

/** Streams an ASCII PLY cloud with one record a line. Opening it counts the lines in parallel. */
final class AsciiPlySource extends StreamingPlySource {
  /** A part of the text, with the records that it holds. */
  record AsciiPlyPart(int index, long linesBefore, long recordsBefore, long recordsEnd) {}

  private final TextFile text;
  private final List<AsciiPlyPart> parts = new ArrayList<>();
  private final long firstVertex;

  private AsciiPlySource(PlyHeader header, TextFile text) {
    super(header);
    this.text = text;
    firstVertex = header.recordsBefore(header.vertexElement());
  }

  /** Opens the cloud, or returns null if its records do not seem to take one line each. */
  static @Nullable AsciiPlySource open(PlyHeader header, TextFile text) {
    AsciiPlySource source = new AsciiPlySource(header, text);
    long lines = source.findParts();
    long declared = header.recordsBefore(header.elements().size());
    if (lines > 0 && declared > 0) {
      AsciiPlyRecordReader records = new AsciiPlyRecordReader(text, header, false);
      source.probe(records, 0);
      if (lines != declared && records.defects.hasBadLines()) {
        return null;
      }
      if (lines <= declared
          && !source.probe(new AsciiPlyRecordReader(text, header, false), lines - 1)) {
        lines--;
      }
    }
    for (PlyElement element : header.elements()) {
      long found = element.isEmpty() ? element.count() : Math.min(lines, element.count());
      source.counts.addElement(found);
      lines -= element.isEmpty() ? 0 : found;
    }
    source.counts.finish(lines > 0);
    source.parts.removeIf(part -> source.first(part) >= source.end(part));
    return source;
  }

  /** Lists the parts of the text, and returns how many records they hold. */
  private long findParts() {
    long[] lines = new long[text.partCount()];
    long[] records = new long[text.partCount()];
    ObjIntConsumer<LineScanner> countPart =
        (scanner, part) -> {
          scanner.load(part, 0);
          int count = 0;
          while (AsciiPlyRecordReader.nextDataLine(scanner)) {
            count++;
          }
          records[part] = count;
          lines[part] = scanner.lineBreaks();
        };
    Workers.configured().forEach(text.partCount(), text::newScanner, countPart);
    long linesBefore = header.lines();
    long recordsBefore = 0;
    for (int i = 0; i < lines.length; i++) {
      parts.add(new AsciiPlyPart(i, linesBefore, recordsBefore, recordsBefore + records[i]));
      linesBefore += lines[i];
      recordsBefore += records[i];
    }
    return recordsBefore;
  }

  /** Reads one record that is known to have a line, and returns false if it is truncated. */
  private boolean probe(AsciiPlyRecordReader records, long record) {
    int part = 0;
    while (parts.get(part).recordsEnd() <= record) {
      part++;
    }
    records.seek(parts.get(part), record);
    return records.skipRecords(header.elementOf(record), 1) == 1;
  }

  private long first(AsciiPlyPart part) {
    return Math.max(part.recordsBefore(), firstVertex);
  }

  private long end(AsciiPlyPart part) {
    return Math.min(part.recordsEnd(), firstVertex + estimatedPoints());
  }

  @Override
  public int partCount() {
    return parts.size();
  }

  @Override
  protected Reader rawReader(Collection<String> attributeNames) {
    AsciiPlyRecordReader records = new AsciiPlyRecordReader(text, header, false);
    PlyVertexLayout layout = header.layout().select(attributeNames);
    int capacity = layout.batchCapacity();
    PointBatch batch = new PointBatch(layout.attributes(), capacity);
    return (index, sink) -> {
      AsciiPlyPart part = parts.get(index);
      records.seek(part, first(part));
      for (long remaining = end(part) - first(part); remaining > 0; remaining -= capacity) {
        batch.setSize(0);
        if (!records.appendVertices(layout, batch, (int) Math.min(remaining, capacity))) {
          throw file.error("the file changed while it was read; open it again");
        }
        records.defects.nonFinite += NonFinitePoints.count(batch);
        sink.accept(batch);
      }
      addDefects(index, records.defects);
    };
  }
}
