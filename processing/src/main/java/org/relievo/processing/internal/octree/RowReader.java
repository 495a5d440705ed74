package org.relievo.processing.internal.octree;

import java.util.List;
import org.relievo.io.Attribute;
import org.relievo.io.PointBatch;

/** Reads extents of packed rows and unpacks them into a batch. Not thread-safe. */
final class RowReader {
  /** The packed rows of the last extent. */
  final int[] words;

  final PointBatch batch;
  private final PageStore pages;
  private final RowLayout layout;
  private final RowField[] fields;

  /** The batch has room for that many points, or for a page if that is more. */
  RowReader(PageStore pages, RowLayout layout, List<Attribute> columns, int capacity) {
    this.pages = pages;
    this.layout = layout;
    words = new int[pages.wordsPerPage];
    batch = new PointBatch(columns, Math.max(capacity, pages.wordsPerPage / layout.stride));
    fields = layout.fieldsOf(batch);
  }

  /** Adds an extent's points to the batch. */
  void append(RowExtents rows, int extent) {
    layout.unpack(readPacked(rows, extent), rows.count(extent), batch, fields);
  }

  /** Reads an extent into {@link #words} without unpacking it. */
  int[] readPacked(RowExtents rows, int extent) {
    int start = rows.firstRow(extent) * layout.stride;
    int length = rows.count(extent) * layout.stride;
    pages.read(rows.page(extent), start, length, rows.checksum(extent), words);
    return words;
  }

  /** Replaces the batch's contents with the points of one extent. */
  PointBatch read(RowExtents rows, int extent) {
    batch.setSize(0);
    append(rows, extent);
    return batch;
  }

  /** Reads an extent that has its page to itself, and frees the page. */
  PointBatch readAndFree(RowExtents rows, int extent) {
    read(rows, extent);
    pages.free(rows.page(extent));
    return batch;
  }
}
