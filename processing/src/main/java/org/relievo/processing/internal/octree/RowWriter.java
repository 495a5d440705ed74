package org.relievo.processing.internal.octree;

import java.util.stream.IntStream;

/** Appends packed rows to pages. Not thread-safe. */
final class RowWriter {
  private final PageStore pages;
  private final int stride;
  private final int capacity;
  private final int[] buffer;
  private IntStream.Builder table = IntStream.builder();
  private int page;
  private int written;
  private int filled;

  RowWriter(PageStore pages, RowLayout layout) {
    this.pages = pages;
    stride = layout.stride;
    capacity = pages.wordsPerPage / stride;
    buffer = new int[capacity * stride];
  }

  void add(int[] rows, int row) {
    int from = row * stride;
    int to = filled * stride;
    if (stride >= 4 && stride <= 8) {
      // Two overlapping copies: for so few words, a call or a loop costs more than the copy.
      copyFour(rows, from, to);
      copyFour(rows, from + stride - 4, to + stride - 4);
    } else {
      System.arraycopy(rows, from, buffer, to, stride);
    }
    if (++filled == capacity) {
      startNewPage();
    }
  }

  private void copyFour(int[] rows, int from, int to) {
    buffer[to] = rows[from];
    buffer[to + 1] = rows[from + 1];
    buffer[to + 2] = rows[from + 2];
    buffer[to + 3] = rows[from + 3];
  }

  void add(int[] rows, int first, int end) {
    int done = first;
    while (done < end) {
      int run = Math.min(end - done, capacity - filled);
      System.arraycopy(rows, done * stride, buffer, filled * stride, run * stride);
      done += run;
      filled += run;
      if (filled == capacity) {
        startNewPage();
      }
    }
  }

  /** Returns the rows added since the last call. Later rows share their page, so never free it. */
  RowExtents finishSharingPage() {
    flush();
    RowExtents rows = new RowExtents(table.build().toArray());
    table = IntStream.builder();
    return rows;
  }

  /** Returns the rows added since the last call. Later rows start a new page. */
  RowExtents finish() {
    startNewPage();
    return finishSharingPage();
  }

  private void startNewPage() {
    flush();
    written = 0;
    filled = 0;
  }

  private void flush() {
    if (filled == written) {
      return;
    }
    if (written == 0) {
      page = pages.allocate();
    }
    int checksum = pages.write(page, buffer, written * stride, (filled - written) * stride);
    table.add(page).add(written).add(filled - written).add(checksum);
    written = filled;
  }
}
