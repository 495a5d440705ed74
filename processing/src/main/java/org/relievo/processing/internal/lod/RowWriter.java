package org.relievo.processing.internal.lod;

import java.util.Arrays;

/** Appends rows to pages, for one thread. */
final class RowWriter {
  private final Pages pages;
  private final int stride;
  private final int capacity;
  private final int[] buffer;
  private int[] table = new int[4 * Rows.ENTRY];
  private int tableLength;
  private int page;
  private int written;
  private int filled;

  RowWriter(Pages pages, RowLayout layout) {
    this.pages = pages;
    stride = layout.stride();
    capacity = pages.words() / stride;
    buffer = new int[capacity * stride];
  }

  void add(int[] rows, int row) {
    System.arraycopy(rows, row * stride, buffer, filled * stride, stride);
    if (++filled == capacity) {
      turnPage();
    }
  }

  void addFirst(int[] rows, int count) {
    int done = 0;
    while (done < count) {
      int run = Math.min(count - done, capacity - filled);
      System.arraycopy(rows, done * stride, buffer, filled * stride, run * stride);
      done += run;
      filled += run;
      if (filled == capacity) {
        turnPage();
      }
    }
  }

  /** The rows added since the last were taken. They share pages, which must never be freed. */
  Rows takePacked() {
    flush();
    Rows rows = new Rows(Arrays.copyOf(table, tableLength));
    tableLength = 0;
    return rows;
  }

  /** The rows added since the last were taken. Later rows start a new page. */
  Rows take() {
    turnPage();
    return takePacked();
  }

  private void turnPage() {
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
    if (tableLength == table.length) {
      table = Arrays.copyOf(table, 2 * tableLength);
    }
    table[tableLength++] = page;
    table[tableLength++] = written;
    table[tableLength++] = filled - written;
    table[tableLength++] = pages.write(page, buffer, written * stride, (filled - written) * stride);
    written = filled;
  }
}
