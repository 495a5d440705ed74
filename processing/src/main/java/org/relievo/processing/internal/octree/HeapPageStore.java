package org.relievo.processing.internal.octree;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Pages stored on the Java heap. */
final class HeapPageStore extends PageStore {
  private final Map<Integer, int[]> pages = new ConcurrentHashMap<>();

  HeapPageStore(int words) {
    super(words);
  }

  @Override
  int write(int page, int[] from, int start, int length) {
    int[] words = pages.computeIfAbsent(page, unused -> new int[wordsPerPage]);
    System.arraycopy(from, start, words, start, length);
    return 0;
  }

  @Override
  void read(int page, int start, int length, int checksum, int[] into) {
    int[] words = pages.get(page);
    if (words == null) {
      throw new IllegalStateException("the index is closed");
    }
    System.arraycopy(words, start, into, 0, length);
  }

  /** Releases the pages that the finished index does not use. */
  void trim() {
    freePages().forEach(pages::remove);
  }

  @Override
  long heapBytes() {
    return (long) pages.size() * wordsPerPage * Integer.BYTES;
  }

  @Override
  public void close() {
    pages.clear();
  }
}
