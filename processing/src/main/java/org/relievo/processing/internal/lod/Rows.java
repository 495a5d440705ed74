package org.relievo.processing.internal.lod;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.List;

/**
 * Where some rows are: a list of extents, each within one page.
 *
 * @param table for each extent, its page, its first row there, its count of rows and its checksum
 */
record Rows(int[] table) {
  static final Rows NONE = new Rows(new int[0]);
  static final int ENTRY = 4;

  static Rows join(List<Rows> all) {
    int length = 0;
    for (Rows rows : all) {
      length += rows.table.length;
    }
    IntBuffer joined = IntBuffer.wrap(new int[length]);
    for (Rows rows : all) {
      joined.put(rows.table);
    }
    return new Rows(joined.array());
  }

  int extents() {
    return table.length / ENTRY;
  }

  int page(int extent) {
    return table[ENTRY * extent];
  }

  int first(int extent) {
    return table[ENTRY * extent + 1];
  }

  int count(int extent) {
    return table[ENTRY * extent + 2];
  }

  int checksum(int extent) {
    return table[ENTRY * extent + 3];
  }

  long count() {
    long count = 0;
    for (int extent = 0; extent < extents(); extent++) {
      count += count(extent);
    }
    return count;
  }

  /** One of several nearly equal shares of the extents. */
  Rows share(int index, int shares) {
    int from = (int) ((long) extents() * index / shares);
    int to = (int) ((extents() * (index + 1L)) / shares);
    return new Rows(Arrays.copyOfRange(table, ENTRY * from, ENTRY * to));
  }
}
