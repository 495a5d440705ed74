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
    int from = row * stride;
    int to = filled * stride;
    if (stride >= 4 && stride <= 8) {
      // Two overlapping runs, since for so few words a call or a loop costs more than the copy.
      copyFour(rows, from, to);
      copyFour(rows, from + stride - 4, to + stride - 4);
    } else {
      System.arraycopy(rows, from, buffer, to, stride);
    }
    if (++filled == capacity) {
      turnPage();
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
