package org.relievo.processing.internal.octree;

import java.util.Arrays;

/**
 * Storage for packed rows, in numbered pages of equal size. Each build step frees the pages that it
 * has read and reuses them, so the store stays about as large as the rows. Thread-safe.
 */
abstract class PageStore implements AutoCloseable {
  private final int wordsPerPage;
  private int[] free = new int[16];
  private int freeCount;
  private int pageCount;

  PageStore(int wordsPerPage) {
    this.wordsPerPage = wordsPerPage;
  }

  /** The number of 32-bit words in a page. */
  final int wordsPerPage() {
    return wordsPerPage;
  }

  /** How many pages have been handed out, freed ones included. */
  final synchronized int pageCount() {
    return pageCount;
  }

  final synchronized int allocate() {
    return freeCount > 0 ? free[--freeCount] : pageCount++;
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

  /** Writes a range of the array to the same range of the page, and returns its checksum. */
  abstract int write(int page, int[] from, int start, int length);

  /** Reads a range that was written by one call into the start of the array. */
  abstract void read(int page, int start, int length, int checksum, int[] into);

  abstract long heapBytes();

  boolean isDamaged() {
    return false;
  }

  @Override
  public abstract void close();
}
