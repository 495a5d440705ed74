package org.relievo.processing.internal.octree;

import org.relievo.io.internal.util.Workers;

/**
 * The buffer sizes for building an octree. The steps run one after another, and each may use half
 * of the memory; the rest is for tables and uncollected garbage.
 *
 * @param workers as many of the requested threads as the memory has room for
 * @param threadBytes the buffer memory of each thread
 */
record BuildBudget(Workers workers, long threadBytes, int pageWords) {
  private static final long MIN_THREAD_BYTES = 2 << 20;
  private static final int MAX_CHUNK_ROWS = 1 << 20;
  private static final int MAX_BINS = 4096;

  /** Besides the row itself, a subtree builder holds a position, two indices and a label. */
  private static final int SCRATCH_BYTES_PER_ROW = 3 * Double.BYTES + 2 * Integer.BYTES + 1;

  static BuildBudget of(long memory, Workers workers, RowLayout layout, long estimatedPoints) {
    int threads = (int) clamp(memory / 2 / MIN_THREAD_BYTES, 1, workers.threads());
    long threadBytes = memory / 2 / threads;
    // Small clouds get small pages, as a scene may have thousands of them.
    long words = Math.min(threadBytes / 512, estimatedPoints / 64 * layout.stride);
    int pageWords = (int) clamp(Long.highestOneBit(words), 1 << 10, 1 << 14);
    return new BuildBudget(
        new Workers(threads), threadBytes, Math.max(pageWords, layout.widestStride()));
  }

  /** The largest chunk: the most rows that one thread turns into a subtree in memory. */
  int maxChunkRows(RowLayout layout) {
    long rowBytes = (long) layout.stride * Integer.BYTES + SCRATCH_BYTES_PER_ROW;
    return (int) clamp(threadBytes / rowBytes, BuildNode.LEAF_POINTS, MAX_CHUNK_ROWS);
  }

  /** The most bins that one partitioning pass fills. Each thread has a page open for each. */
  int maxBins() {
    return (int) clamp(threadBytes / Integer.BYTES / pageWords, SplitPlanes.OCTANTS, MAX_BINS);
  }

  int sampleSize() {
    return Math.max(2048, 64 * maxBins());
  }

  private static long clamp(long value, long min, long max) {
    return Math.max(min, Math.min(max, value));
  }
}
