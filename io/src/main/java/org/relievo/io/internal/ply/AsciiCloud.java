package org.relievo.io.internal.ply;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.InputFile;
import org.relievo.io.internal.Workers;
import org.relievo.io.internal.mesh.NonFinitePoints;
import org.relievo.io.internal.text.TextFile;

/** An ASCII PLY cloud with one record a line. Opening it counts the lines, on all cores. */
final class AsciiCloud extends StreamedCloud {
  /** A part of the text, with the records that it holds. */
  record Part(int index, long linesBefore, long recordsBefore, long recordsEnd) {}

  private final TextFile text;
  private final List<Part> parts = new ArrayList<>();
  private final long firstVertex;

  private AsciiCloud(
      InputFile file,
      PlyHeader header,
      VertexLayout layout,
      Extent extent,
      TextFile text,
      List<Part> allParts) {
    super(file, header, layout, extent);
    this.text = text;
    firstVertex = header.recordsBefore(header.vertexElement());
    for (Part part : allParts) {
      if (first(part) < end(part)) {
        parts.add(part);
      }
    }
  }

  /** The cloud, or null if its records do not seem to keep to one line each. */
  static @Nullable AsciiCloud open(
      InputFile file, PlyHeader header, VertexLayout layout, TextFile text) {
    List<Part> parts = countRecords(text, header);
    long lines = parts.isEmpty() ? 0 : parts.get(parts.size() - 1).recordsEnd();
    long declared = header.recordsBefore(header.elements().size());
    if (lines > 0 && declared > 0) {
      Defects first = new Defects();
      probe(text, header, parts, 0, first);
      if (lines != declared && first.hasBadLines()) {
        return null;
      }
      if (lines <= declared && !probe(text, header, parts, lines - 1, new Defects())) {
        lines--;
      }
    }
    Extent extent = new Extent(header);
    for (Element element : header.elements()) {
      long found = element.isEmpty() ? element.count() : Math.min(lines, element.count());
      extent.found(found);
      lines -= element.isEmpty() ? 0 : found;
    }
    extent.finish(file, lines > 0);
    return new AsciiCloud(file, header, layout, extent, text, parts);
  }

  private static List<Part> countRecords(TextFile text, PlyHeader header) {
    long[] lines = new long[text.partCount()];
    long[] records = new long[text.partCount()];
    Workers.allCores()
        .forEach(
            text.partCount(),
            text::newScanner,
            (scanner, part) -> {
              scanner.load(part, 0);
              int count = 0;
              while (AsciiRecords.nextDataLine(scanner)) {
                count++;
              }
              records[part] = count;
              lines[part] = scanner.lineBreaks();
            });
    List<Part> parts = new ArrayList<>();
    long linesBefore = header.lines();
    long recordsBefore = 0;
    for (int i = 0; i < lines.length; i++) {
      parts.add(new Part(i, linesBefore, recordsBefore, recordsBefore + records[i]));
      linesBefore += lines[i];
      recordsBefore += records[i];
    }
    return parts;
  }

  /** Reads one of the declared records that has a line, and says whether it is not cut off. */
  private static boolean probe(
      TextFile text, PlyHeader header, List<Part> parts, long record, Defects defects) {
    int part = 0;
    while (parts.get(part).recordsEnd() <= record) {
      part++;
    }
    AsciiRecords records = new AsciiRecords(text, header, false, defects);
    records.seek(parts.get(part), record, defects);
    return records.skipRecords(header.elementOf(record), 1) == 1;
  }

  private long first(Part part) {
    return Math.max(part.recordsBefore(), firstVertex);
  }

  private long end(Part part) {
    return Math.min(part.recordsEnd(), firstVertex + estimatedPoints());
  }

  @Override
  public int partCount() {
    return parts.size();
  }

  @Override
  public boolean isCheapToRead() {
    return false;
  }

  @Override
  public Reader reader(Collection<String> attributeNames) {
    return new PartReader(layout.select(attributeNames));
  }

  private final class PartReader implements Reader {
    private final AsciiRecords records = new AsciiRecords(text, header, false, new Defects());
    private final VertexLayout selected;
    private final PointBatch batch;

    PartReader(VertexLayout selected) {
      this.selected = selected;
      batch = new PointBatch(selected.attributes(), selected.batchCapacity());
    }

    @Override
    public void read(int index, Consumer<PointBatch> sink) {
      Part part = parts.get(index);
      Defects defects = new Defects();
      records.seek(part, first(part), defects);
      int capacity = selected.batchCapacity();
      for (long left = end(part) - first(part); left > 0; left -= capacity) {
        batch.setSize(0);
        if (!records.appendVertices(selected, batch, (int) Math.min(left, capacity))) {
          throw file.error("the file changed while it was read; open it again");
        }
        defects.nonFinite += NonFinitePoints.count(batch);
        sink.accept(batch);
      }
      record(index, defects);
    }
  }
}
