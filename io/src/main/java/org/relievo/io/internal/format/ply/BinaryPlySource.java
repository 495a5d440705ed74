package org.relievo.io.internal.format.ply;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.source.InputFile;

/** Streams a binary PLY cloud. Only the offset of each part is kept in memory. */
final class BinaryPlySource extends StreamingPlySource {
  private static final int PART_POINTS = 16 * PointBatch.PREFERRED_CAPACITY;

  private final ByteOrder order;
  private final List<Long> partStarts;

  private BinaryPlySource(
      InputFile file,
      PlyHeader header,
      PlyVertexLayout layout,
      PlyRecordCounts counts,
      ByteOrder order,
      List<Long> partStarts) {
    super(file, header, layout, counts);
    this.order = order;
    this.partStarts = partStarts;
  }

  /** Opens the cloud. Part offsets are computed; only elements with lists are scanned. */
  static BinaryPlySource open(
      InputFile file, PlyHeader header, PlyVertexLayout layout, ByteOrder order) {
    BinaryPlyRecordReader records =
        new BinaryPlyRecordReader(file, order, header.bytes(), new PlyDefects());
    PlyRecordCounts counts = new PlyRecordCounts(header);
    List<Long> partStarts = new ArrayList<>();
    for (int i = 0; i < header.elements().size(); i++) {
      PlyElement element = header.elements().get(i);
      if (counts.isTruncated()) {
        counts.addElement(0);
      } else if (i == header.vertexElement()) {
        counts.addElement(findParts(records, element, partStarts));
      } else {
        counts.addElement(records.skipRecords(element, element.count()));
      }
    }
    counts.finish(file, records.hasMore());
    return new BinaryPlySource(file, header, layout, counts, order, partStarts);
  }

  private static long findParts(
      BinaryPlyRecordReader records, PlyElement element, List<Long> partStarts) {
    long total = 0;
    long found;
    do {
      long start = records.position();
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
  public Reader reader(Collection<String> attributeNames) {
    return new BinaryPlyPartReader(layout.select(attributeNames));
  }

  private final class BinaryPlyPartReader implements Reader {
    private final BinaryPlyRecordReader records =
        new BinaryPlyRecordReader(file, order, 0, new PlyDefects());
    private final PlyVertexDecoder decoder;

    BinaryPlyPartReader(PlyVertexLayout selected) {
      decoder = new PlyVertexDecoder(selected, records);
    }

    @Override
    public void read(int part, Consumer<PointBatch> sink) {
      PlyDefects defects = new PlyDefects();
      records.seek(partStarts.get(part));
      long count = Math.min(PART_POINTS, estimatedPoints() - (long) part * PART_POINTS);
      decoder.decode(count, defects, sink);
      addDefects(part, defects);
    }
  }
}
