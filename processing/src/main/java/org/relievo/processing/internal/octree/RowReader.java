package org.relievo.processing.internal.octree;

import java.util.List;
import org.relievo.io.Attribute;
import org.relievo.io.PointBatch;

/** Reads extents of packed rows and unpacks them into a batch. Not thread-safe. */
final class RowReader {
  private final PageStore pageStore;
  private final RowLayout layout;
  private final int[] words;
  private final PointBatch batch;
  private final RowField[] fields;

  /** The batch has room for that many points, or for a page if that is more. */
  RowReader(PageStore pageStore, RowLayout layout, List<Attribute> columns, int capacity) {
    this.pageStore = pageStore;
    this.layout = layout;
    words = new int[pageStore.wordsPerPage()];
    batch = new PointBatch(columns, Math.max(capacity, pageStore.wordsPerPage() / layout.stride()));
    fields = layout.fieldsOf(batch);
  }

  static RowReader ofPositions(PageStore pageStore, RowLayout layout) {
    return new RowReader(pageStore, layout, List.of(), 0);
  }

  PointBatch batch() {
    return batch;
  }

  /** The packed rows of the last extent. */
  int[] words() {
    return words;
  }

  /** Adds an extent's points to the batch. */
  void append(RowExtents rowExtents, int extent) {
    int stride = layout.stride();
    int count = rowExtents.count(extent);
    pageStore.read(
        rowExtents.page(extent),
        rowExtents.firstRow(extent) * stride,
        count * stride,
        rowExtents.checksum(extent),
        words);
    layout.unpack(words, count, batch, fields);
  }

  /** Replaces the batch's contents with the points of one extent. */
  PointBatch read(RowExtents rowExtents, int extent) {
    batch.setSize(0);
    append(rowExtents, extent);
    return batch;
  }

  /** Reads an extent that has its page to itself, and frees the page. */
  PointBatch readAndFree(RowExtents rowExtents, int extent) {
    read(rowExtents, extent);
    pageStore.free(rowExtents.page(extent));
    return batch;
  }
}
