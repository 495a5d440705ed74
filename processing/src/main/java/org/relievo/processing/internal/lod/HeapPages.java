package org.relievo.processing.internal.lod;

import java.util.ArrayList;
import java.util.List;

/** Pages in memory. */
final class HeapPages extends Pages {
  private static final int[] NONE = {};

  private final List<int[]> pages = new ArrayList<>();
  private int held;

  HeapPages(int words) {
    super(words);
  }

  @Override
  int write(int page, int[] from, int start, int length) {
    System.arraycopy(from, start, make(page), start, length);
    return 0;
  }

  private synchronized int[] make(int page) {
    while (pages.size() <= page) {
      pages.add(NONE);
    }
    if (pages.get(page).length == 0) {
      pages.set(page, new int[words()]);
      held++;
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

  /** Lets go of the pages that the finished index does not use. */
  synchronized void trim() {
    for (int page : freePages()) {
      held -= pages.set(page, NONE).length > 0 ? 1 : 0;
    }
  }

  @Override
  synchronized long heapBytes() {
    return (long) held * words() * Integer.BYTES;
  }

  @Override
  public synchronized void close() {
    pages.clear();
    held = 0;
  }
}
