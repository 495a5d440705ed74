package org.relievo.processing.internal.octree;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The location of some packed rows: a list of extents, each a run of rows within one page.
 *
 * @param table for each extent, its page, its first row there, its count of rows and its checksum
 */
record RowExtents(int[] table) {
  static final RowExtents NONE = new RowExtents(new int[0]);
  private static final int INTS_PER_EXTENT = 4;

  static RowExtents concat(List<RowExtents> all) {
    return new RowExtents(all.stream().flatMapToInt(rows -> Arrays.stream(rows.table)).toArray());
  }

  int extentCount() {
    return table.length / INTS_PER_EXTENT;
  }

  int page(int extent) {
    return table[INTS_PER_EXTENT * extent];
  }

  int firstRow(int extent) {
    return table[INTS_PER_EXTENT * extent + 1];
  }

  int count(int extent) {
    return table[INTS_PER_EXTENT * extent + 2];
  }

  int checksum(int extent) {
    return table[INTS_PER_EXTENT * extent + 3];
  }

  long count() {
    return IntStream.range(0, extentCount()).mapToLong(this::count).sum();
  }

  /** Returns one of several nearly equal slices of the extents. */
  RowExtents slice(int index, int slices) {
    int from = (int) ((long) extentCount() * index / slices);
    int to = (int) ((extentCount() * (index + 1L)) / slices);
    return new RowExtents(Arrays.copyOfRange(table, INTS_PER_EXTENT * from, INTS_PER_EXTENT * to));
  }
}
