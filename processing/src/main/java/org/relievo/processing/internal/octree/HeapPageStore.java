package org.relievo.processing.internal.octree;

import java.util.ArrayList;
import java.util.List;

/** Pages stored on the Java heap. */
final class HeapPageStore extends PageStore {
  private static final int[] NO_PAGE = {};

  private final List<int[]> pages = new ArrayList<>();
  private int pagesInUse;

  HeapPageStore(int words) {
    super(words);
  }

  @Override
  int write(int page, int[] from, int start, int length) {
    System.arraycopy(from, start, getOrCreate(page), start, length);
    return 0;
  }

  private synchronized int[] getOrCreate(int page) {
    while (pages.size() <= page) {
      pages.add(NO_PAGE);
    }
    if (pages.get(page).length == 0) {
      pages.set(page, new int[wordsPerPage()]);
      pagesInUse++;
    }
    return pages.get(page);
  }

  @Override
  void read(int page, int start, int length, int checksum, int[] into) {
    System.arraycopy(find(page), start, into, 0, length);
  }

  private synchronized int[] find(int page) {
    if (pages.isEmpty()) {
      throw new IllegalStateException("the index is closed");
    }
    return pages.get(page);
  }

  /** Releases the pages that the finished index does not use. */
  synchronized void trim() {
    for (int page : freePages()) {
      pagesInUse -= pages.set(page, NO_PAGE).length > 0 ? 1 : 0;
    }
  }

  @Override
  synchronized long heapBytes() {
    return (long) pagesInUse * wordsPerPage() * Integer.BYTES;
  }

  @Override
  public synchronized void close() {
    pages.clear();
    pagesInUse = 0;
  }
}
