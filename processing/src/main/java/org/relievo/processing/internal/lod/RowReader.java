package org.relievo.processing.internal.lod;

import java.util.List;
import org.relievo.io.Attribute;
import org.relievo.io.PointBatch;

/** Fetches extents and unpacks them into a batch, for one thread. */
final class RowReader {
  private final Pages pages;
  private final RowLayout layout;
  private final int[] words;
  private final PointBatch batch;
  private final Field[] fields;

  /** The batch has room for that many points, or for a page if that is more. */
  RowReader(Pages pages, RowLayout layout, List<Attribute> columns, int capacity) {
    this.pages = pages;
    this.layout = layout;
    words = new int[pages.words()];
    batch = new PointBatch(columns, Math.max(capacity, pages.words() / layout.stride()));
    fields = layout.fieldsOf(batch);
  }

  static RowReader ofPositions(Pages pages, RowLayout layout) {
    return new RowReader(pages, layout, List.of(), 0);
  }

  PointBatch batch() {
    return batch;
  }

  /** The packed rows of the last extent. */
  int[] words() {
    return words;
  }

  /** Adds an extent's points to the batch. */
  void append(Rows rows, int extent) {
    int stride = layout.stride();
    int count = rows.count(extent);
    pages.read(
        rows.page(extent),
        rows.first(extent) * stride,
        count * stride,
        rows.checksum(extent),
        words);
    layout.unpack(words, count, batch, fields);
  }

  /** The points of one extent. */
  PointBatch read(Rows rows, int extent) {
    batch.setSize(0);
    append(rows, extent);
    return batch;
  }

  /** The points of an extent that has its page to itself, which is then freed. */
  PointBatch consume(Rows rows, int extent) {
    read(rows, extent);
    pages.free(rows.page(extent));
    return batch;
  }
}
