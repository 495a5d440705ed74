package org.relievo.io.internal.format.ply;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.relievo.io.PointBatch;

/** Streams a binary PLY cloud. Only the offset of each part is kept in memory. */
final class BinaryPlySource extends StreamingPlySource {
  private static final int PART_POINTS = 16 * PointBatch.PREFERRED_CAPACITY;

  private final List<Long> partStarts = new ArrayList<>();

  /** Opens the cloud. Part offsets are computed; only elements with lists are scanned. */
  BinaryPlySource(PlyHeader header) {
    super(header);
    BinaryPlyRecordReader records = new BinaryPlyRecordReader(header);
    for (int i = 0; i < header.elements().size(); i++) {
      PlyElement element = header.elements().get(i);
      if (counts.truncated) {
        counts.addElement(0);
      } else if (i == header.vertexElement()) {
        counts.addElement(findParts(records, element));
      } else {
        counts.addElement(records.skipRecords(element, element.count()));
      }
    }
    counts.finish(records.hasMore());
  }

  private long findParts(BinaryPlyRecordReader records, PlyElement element) {
    long total = 0;
    long found;
    do {
      long start = records.position;
      found = records.skipRecords(element, Math.min(PART_POINTS, element.count() - total));
      if (found > 0) {
        partStarts.add(start);
      }
      total += found;
    } while (found == PART_POINTS);
    return total;
  }

  @Override
  public int partCount() {
    return partStarts.size();
  }

  @Override
  public boolean isCheapToRead() {
    return true;
  }

  @Override
  protected Reader rawReader(Collection<String> attributeNames) {
    BinaryPlyRecordReader records = new BinaryPlyRecordReader(header);
    PlyVertexDecoder decoder =
        new PlyVertexDecoder(header.layout().select(attributeNames), records);
    return (part, sink) -> {
      records.seek(partStarts.get(part));
      decoder.decode(Math.min(PART_POINTS, estimatedPoints() - (long) part * PART_POINTS), sink);
      addDefects(part, records.defects);
    };
  }
}
