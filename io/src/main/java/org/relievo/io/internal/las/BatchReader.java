package org.relievo.io.internal.las;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.relievo.io.Attribute;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.write.Block;

/** Turns one thread's point records into batches with the chosen columns. */
final class BatchReader implements PointSource.Reader {
  private final LasHeader header;
  private final BoundsCheck bounds;
  private final List<Field> fields;
  private final RecordStore.Reader records;
  private final int partCount;
  private final PointBatch batch;

  BatchReader(
      LasHeader header,
      RecordStore store,
      BoundsCheck bounds,
      List<Field> fields,
      boolean wholeRecords) {
    this.header = header;
    this.bounds = bounds;
    this.fields = fields;
    BitSet wanted = new BitSet();
    wanted.set(0, wholeRecords ? header.recordLength() : PointFormats.POSITION_BYTES);
    List<Attribute> attributes = new ArrayList<>();
    for (Field field : fields) {
      wanted.set(field.at(), field.at() + field.size());
      attributes.add(field.attribute());
    }
    records = store.reader(wanted);
    partCount = store.partCount();
    batch = new PointBatch(attributes, 0);
  }

  @Override
  public void read(int part, Consumer<PointBatch> sink) {
    readBlocks(part, block -> sink.accept(block.points()));
  }

  /** Passes on each batch with its records, which are whole only if that was asked for. */
  void readBlocks(int part, Consumer<Block> sink) {
    Objects.checkIndex(part, partCount);
    BoundsCheck.Extent extent = bounds.needs(part) ? new BoundsCheck.Extent() : null;
    records.read(
        part,
        (bytes, count) -> {
          if (extent != null) {
            extent.add(bytes, header.recordLength(), count);
          }
          sink.accept(new Block(decode(bytes, count), bytes, header.recordLength()));
        });
    if (extent != null) {
      bounds.add(part, extent);
    }
  }

  /** The batch is refilled by the next call. */
  PointBatch decode(byte[] bytes, int count) {
    int stride = header.recordLength();
    batch.reserve(count);
    ColumnDecoder.decodeAxis(bytes, stride, count, 0, header.axes().get(0), batch.x());
    ColumnDecoder.decodeAxis(bytes, stride, count, 4, header.axes().get(1), batch.y());
    ColumnDecoder.decodeAxis(bytes, stride, count, 8, header.axes().get(2), batch.z());
    for (int i = 0; i < fields.size(); i++) {
      ColumnDecoder.decode(bytes, stride, count, fields.get(i), batch.columns().get(i));
    }
    batch.setSize(count);
    return batch;
  }
}
