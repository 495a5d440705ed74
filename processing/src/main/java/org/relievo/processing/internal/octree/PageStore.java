package org.relievo.processing.internal.octree;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * Storage for packed rows, in numbered pages of equal size. Each build step frees the pages that it
 * has read and reuses them, so the store stays about as large as the rows. Thread-safe.
 */
abstract class PageStore implements AutoCloseable {
  /** The number of 32-bit words in a page. */
  final int wordsPerPage;

  private final Deque<Integer> freePages = new ArrayDeque<>();
  private int pageCount;

  PageStore(int wordsPerPage) {
    this.wordsPerPage = wordsPerPage;
  }

  /** How many pages have been handed out, freed ones included. */
  final synchronized int pageCount() {
    return pageCount;
  }

  final synchronized int allocate() {
    return freePages.isEmpty() ? pageCount++ : freePages.pop();
  }

  final synchronized void free(int page) {
    freePages.push(page);
  }

  final synchronized void freeAll() {
    freePages.clear();
    for (int page = 0; page < pageCount; page++) {
      freePages.add(page);
    }
  }

  final synchronized List<Integer> freePages() {
    return List.copyOf(freePages);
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
