package org.relievo.processing.internal.lod;

import java.util.Arrays;

/**
 * Room for rows, in numbered pages of one size. Each step of a build frees the pages that it has
 * read and writes into them again, so the store stays about as large as the rows. Thread-safe.
 */
abstract class Pages implements AutoCloseable {
  private final int words;
  private int[] free = new int[16];
  private int freeCount;
  private int count;

  Pages(int words) {
    this.words = words;
  }

  /** The 32-bit words in a page. */
  final int words() {
    return words;
  }

  /** How many pages have been handed out, freed ones included. */
  final synchronized int count() {
    return count;
  }

  final synchronized int allocate() {
    return freeCount > 0 ? free[--freeCount] : count++;
  }

  final synchronized void free(int page) {
    if (freeCount == free.length) {
      free = Arrays.copyOf(free, 2 * freeCount);
    }
    free[freeCount++] = page;
  }

  final synchronized int[] freePages() {
    return Arrays.copyOf(free, freeCount);
  }

  /** Stores a range of the words at the same range of the page, and returns a checksum. */
  abstract int write(int page, int[] from, int start, int length);

  /** Fetches a range that was written in one piece, to the start of the array. */
  abstract void read(int page, int start, int length, int checksum, int[] into);

  abstract long heapBytes();

  @Override
  public abstract void close();
}
