package org.relievo.io.internal.format.las;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.relievo.io.Attribute;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.format.export.ExportBatch;
import org.relievo.io.internal.format.las.LasRecordStore.LasRecordReader;

/** Decodes LAS point records into batches with the selected columns. Each thread needs its own. */
final class LasBatchReader implements PointSource.Reader {
  private final LasHeader header;
  private final LasBoundsCheck bounds;
  private final List<LasField> fields;
  private final LasRecordReader records;
  private final int partCount;
  private final PointBatch batch;

  LasBatchReader(
      LasHeader header,
      LasRecordStore store,
      LasBoundsCheck bounds,
      List<LasField> fields,
      boolean wholeRecords) {
    this.header = header;
    this.bounds = bounds;
    this.fields = fields;
    BitSet neededBytes = new BitSet();
    neededBytes.set(0, wholeRecords ? header.recordLength() : LasPointFormats.POSITION_BYTES);
    List<Attribute> attributes = new ArrayList<>();
    for (LasField field : fields) {
      neededBytes.set(field.byteOffset(), field.byteOffset() + field.size());
      attributes.add(field.attribute());
    }
    records = store.reader(neededBytes);
    partCount = store.partCount();
    batch = new PointBatch(attributes, 0);
  }

  @Override
  public void read(int part, Consumer<PointBatch> sink) {
    readWithRecords(part, batch -> sink.accept(batch.points()));
  }

  /** Reads a part's batches with their raw records, which are complete only on request. */
  void readWithRecords(int part, Consumer<ExportBatch> sink) {
    Objects.checkIndex(part, partCount);
    QuantizedBounds measured = bounds.isUnmeasured(part) ? new QuantizedBounds() : null;
    records.read(
        part,
        (bytes, count) -> {
          if (measured != null) {
            measured.add(bytes, 0, header.recordLength(), count);
          }
          sink.accept(new ExportBatch(decode(bytes, count), bytes, header.recordLength()));
        });
    if (measured != null) {
      bounds.add(part, measured);
    }
  }

  /** Decodes records into the batch, which the next call reuses. */
  private PointBatch decode(byte[] bytes, int count) {
    int stride = header.recordLength();
    batch.reserve(count);
    LasFieldDecoder.decodeAxis(bytes, stride, count, 0, header.axes().get(0), batch.x());
    LasFieldDecoder.decodeAxis(bytes, stride, count, 4, header.axes().get(1), batch.y());
    LasFieldDecoder.decodeAxis(bytes, stride, count, 8, header.axes().get(2), batch.z());
    for (int i = 0; i < fields.size(); i++) {
      LasFieldDecoder.decode(bytes, stride, count, fields.get(i), batch.columns().get(i));
    }
    batch.setSize(count);
    return batch;
  }
}
