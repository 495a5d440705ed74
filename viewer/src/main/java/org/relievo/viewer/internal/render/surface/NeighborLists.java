package org.relievo.viewer.internal.render.surface;

import java.util.concurrent.atomic.AtomicInteger;

/**
 * The neighbours that were first found for each slot, which three later steps need again. Memory is
 * limited, and a slot whose list is not kept is searched again, with the same result.
 */
final class NeighborLists {
  private static final int PAGE_LENGTH = 1 << 15;

  /** The most neighbours that are kept, for each pixel of the picture. */
  private static final int MAX_PER_PIXEL = 4;

  private static final int MAX_LIST = 255;

  private final SparseSamples sparse;
  private final int[][] pages;
  private final AtomicInteger nextPage = new AtomicInteger();

  /** For each slot, where its list starts among all the pages, and its length or 0. */
  private final int[] starts;

  private final byte[] lengths;

  NeighborLists(SparseSamples sparse) {
    this.sparse = sparse;
    long pixels = (long) sparse.all.width * sparse.all.height;
    pages = new int[(int) (MAX_PER_PIXEL * pixels / PAGE_LENGTH) + 1][];
    starts = new int[sparse.count()];
    lengths = new byte[sparse.count()];
  }

  /** Adds lists from one thread, in pages of its own. */
  final class ListWriter {
    private int page;
    private int used = PAGE_LENGTH;

    void keep(int slot, NeighborSearch found) {
      if (found.count <= MAX_LIST && (used + found.count <= PAGE_LENGTH || addPage())) {
        System.arraycopy(found.samples, 0, pages[page], used, found.count);
        starts[slot] = page * PAGE_LENGTH + used;
        lengths[slot] = (byte) found.count;
        used += found.count;
      }
    }

    private boolean addPage() {
      int next = nextPage.get() < pages.length ? nextPage.getAndIncrement() : pages.length;
      if (next < pages.length) {
        page = next;
        pages[page] = new int[PAGE_LENGTH];
        used = 0;
      }
      return next < pages.length;
    }
  }

  void forget(int slot) {
    lengths[slot] = 0;
  }

  /** Fills a search with a slot's list, and returns whether it has one. */
  boolean restore(int slot, NeighborSearch into) {
    int length = lengths[slot] & 0xff;
    if (length > 0) {
      int from = starts[slot] % PAGE_LENGTH;
      into.restore(sparse.samples[slot], pages[starts[slot] / PAGE_LENGTH], from, from + length);
    }
    return length > 0;
  }
}
