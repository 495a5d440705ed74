package org.relievo.io.internal.ply;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.InputFile;

/** A binary PLY cloud. Nothing is held in memory but where each part starts. */
final class BinaryCloud extends StreamedCloud {
  private static final int PART_POINTS = 16 * PointBatch.PREFERRED_CAPACITY;

  private final ByteOrder order;
  private final List<Long> partStarts;

  private BinaryCloud(
      InputFile file,
      PlyHeader header,
      VertexLayout layout,
      Extent extent,
      ByteOrder order,
      List<Long> partStarts) {
    super(file, header, layout, extent);
    this.order = order;
    this.partStarts = partStarts;
  }

  /** Finds the parts by arithmetic; only elements with lists have to be read for it. */
  static BinaryCloud open(InputFile file, PlyHeader header, VertexLayout layout, ByteOrder order) {
    BinaryRecords records = new BinaryRecords(file, order, header.bytes(), new Defects());
    Extent extent = new Extent(header);
    List<Long> partStarts = new ArrayList<>();
    for (int i = 0; i < header.elements().size(); i++) {
      Element element = header.elements().get(i);
      if (extent.isCutOff()) {
        extent.found(0);
      } else if (i == header.vertexElement()) {
        extent.found(findParts(records, element, partStarts));
      } else {
        extent.found(records.skipRecords(element, element.count()));
      }
    }
    extent.finish(file, records.hasMore());
    return new BinaryCloud(file, header, layout, extent, order, partStarts);
  }

  private static long findParts(BinaryRecords records, Element element, List<Long> partStarts) {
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
    return new PartReader(layout.select(attributeNames));
  }

  private final class PartReader implements Reader {
    private final BinaryRecords records = new BinaryRecords(file, order, 0, new Defects());
    private final VertexDecoder decoder;

    PartReader(VertexLayout selected) {
      decoder = new VertexDecoder(selected, records);
    }

    @Override
    public void read(int part, Consumer<PointBatch> sink) {
      Defects defects = new Defects();
      records.seek(partStarts.get(part));
      long count = Math.min(PART_POINTS, estimatedPoints() - (long) part * PART_POINTS);
      decoder.decode(count, defects, sink);
      record(part, defects);
    }
  }
}
