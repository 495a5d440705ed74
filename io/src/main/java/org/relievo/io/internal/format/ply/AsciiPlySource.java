package org.relievo.io.internal.format.ply;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.format.text.TextFile;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.source.NonFinitePoints;
import org.relievo.io.internal.util.Workers;

/** Streams an ASCII PLY cloud with one record a line. Opening it counts the lines in parallel. */
final class AsciiPlySource extends StreamingPlySource {
  /** A part of the text, with the records that it holds. */
  record AsciiPlyPart(int index, long linesBefore, long recordsBefore, long recordsEnd) {}

  private final TextFile text;
  private final List<AsciiPlyPart> parts = new ArrayList<>();
  private final long firstVertex;

  private AsciiPlySource(
      InputFile file,
      PlyHeader header,
      PlyVertexLayout layout,
      PlyRecordCounts counts,
      TextFile text,
      List<AsciiPlyPart> allParts) {
    super(file, header, layout, counts);
    this.text = text;
    firstVertex = header.recordsBefore(header.vertexElement());
    for (AsciiPlyPart part : allParts) {
      if (first(part) < end(part)) {
        parts.add(part);
      }
    }
  }

  /** Opens the cloud, or returns null if its records do not seem to take one line each. */
  static @Nullable AsciiPlySource open(
      InputFile file, PlyHeader header, PlyVertexLayout layout, TextFile text) {
    List<AsciiPlyPart> parts = countRecords(text, header);
    long lines = parts.isEmpty() ? 0 : parts.get(parts.size() - 1).recordsEnd();
    long declared = header.recordsBefore(header.elements().size());
    if (lines > 0 && declared > 0) {
      PlyDefects first = new PlyDefects();
      probe(text, header, parts, 0, first);
      if (lines != declared && first.hasBadLines()) {
        return null;
      }
      if (lines <= declared && !probe(text, header, parts, lines - 1, new PlyDefects())) {
        lines--;
      }
    }
    PlyRecordCounts counts = new PlyRecordCounts(header);
    for (PlyElement element : header.elements()) {
      long found = element.isEmpty() ? element.count() : Math.min(lines, element.count());
      counts.addElement(found);
      lines -= element.isEmpty() ? 0 : found;
    }
    counts.finish(file, lines > 0);
    return new AsciiPlySource(file, header, layout, counts, text, parts);
  }

  private static List<AsciiPlyPart> countRecords(TextFile text, PlyHeader header) {
    long[] lines = new long[text.partCount()];
    long[] records = new long[text.partCount()];
    Workers.configured()
        .forEach(
            text.partCount(),
            text::newScanner,
            (scanner, part) -> {
              scanner.load(part, 0);
              int count = 0;
              while (AsciiPlyRecordReader.nextDataLine(scanner)) {
                count++;
              }
              records[part] = count;
              lines[part] = scanner.lineBreaks();
            });
    List<AsciiPlyPart> parts = new ArrayList<>();
    long linesBefore = header.lines();
    long recordsBefore = 0;
    for (int i = 0; i < lines.length; i++) {
      parts.add(new AsciiPlyPart(i, linesBefore, recordsBefore, recordsBefore + records[i]));
      linesBefore += lines[i];
      recordsBefore += records[i];
    }
    return parts;
  }

  /** Reads one record that is known to have a line, and returns false if it is truncated. */
  private static boolean probe(
      TextFile text, PlyHeader header, List<AsciiPlyPart> parts, long record, PlyDefects defects) {
    int part = 0;
    while (parts.get(part).recordsEnd() <= record) {
      part++;
    }
    AsciiPlyRecordReader records = new AsciiPlyRecordReader(text, header, false, defects);
    records.seek(parts.get(part), record, defects);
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
  public Reader reader(Collection<String> attributeNames) {
    return new AsciiPlyPartReader(layout.select(attributeNames));
  }

  private final class AsciiPlyPartReader implements Reader {
    private final AsciiPlyRecordReader records =
        new AsciiPlyRecordReader(text, header, false, new PlyDefects());
    private final PlyVertexLayout selected;
    private final PointBatch batch;

    AsciiPlyPartReader(PlyVertexLayout selected) {
      this.selected = selected;
      batch = new PointBatch(selected.attributes(), selected.batchCapacity());
    }

    @Override
    public void read(int index, Consumer<PointBatch> sink) {
      AsciiPlyPart part = parts.get(index);
      PlyDefects defects = new PlyDefects();
      records.seek(part, first(part), defects);
      int capacity = selected.batchCapacity();
      for (long remaining = end(part) - first(part); remaining > 0; remaining -= capacity) {
        batch.setSize(0);
        if (!records.appendVertices(selected, batch, (int) Math.min(remaining, capacity))) {
          throw file.error("the file changed while it was read; open it again");
        }
        defects.nonFinite += NonFinitePoints.count(batch);
        sink.accept(batch);
      }
      addDefects(index, defects);
    }
  }
}
