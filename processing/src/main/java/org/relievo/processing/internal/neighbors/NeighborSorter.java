package org.relievo.processing.internal.neighbors;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Sorts the candidate neighbours of a batch of queries at once, with a sorting network. Each
 * comparison is a loop over the queries, which the JIT turns into vector instructions. That is
 * several times as fast as sorting each query's few candidates alone.
 *
 * <p>A key is a rounded squared distance followed by the candidate's index. Where two round to the
 * same, the query's candidates are sorted again by their exact distances.
 */
final class NeighborSorter {
  /**
   * Enough for the loops to be mostly vector instructions, and few enough for the CPU's cache. With
   * its header, an array of this many is an odd number of cache lines, so ranks share no cache set.
   */
  private static final int MAX_QUERIES = 268;

  private static final int NO_KEY = Integer.MAX_VALUE;

  private final KdTree tree;
  private final int neighborCount;
  private final NeighborCandidates candidates;
  private final int indexBits;

  /** The pairs of ranks that the network compares. */
  private final int[] network;

  /** By rank, and then by query. */
  private final int[][] keys;

  private final int[] querySlots = new int[MAX_QUERIES];

  /** The slots of the candidates of every group in the batch, and where each query's begin. */
  private final int[] candidateSlots;

  private final int[] firstCandidates = new int[MAX_QUERIES];
  private final double[] exactDistances;
  private int groupStart;
  private int groupEnd;
  private int size;

  /** A sorter for up to {@code maxFound} candidates a query, which is more than the neighbours. */
  NeighborSorter(KdTree tree, int neighborCount, int maxFound, NeighborCandidates candidates) {
    this.tree = tree;
    this.neighborCount = neighborCount;
    this.candidates = candidates;
    indexBits = Integer.SIZE - Integer.numberOfLeadingZeros(candidates.slots.length);
    network = mergeExchange(maxFound);
    keys = new int[maxFound][MAX_QUERIES];

    candidateSlots = new int[4 * candidates.slots.length];

    exactDistances = new double[maxFound];
    size = MAX_QUERIES;
    clear();
  }

  /** Batcher's network for any number of keys (Knuth, algorithm 5.2.2 M). */
  private static int[] mergeExchange(int count) {
    IntStream.Builder pairs = IntStream.builder();
    int top = Integer.highestOneBit(count - 1);
    for (int p = top; p > 0; p /= 2) {
      int side = 0;
      int distance = p;
      for (int q = top; q >= p; q /= 2) {
        for (int i = 0; i < count - distance; i++) {
          if ((i & p) == side) {
            pairs.add(i).add(i + distance);
          }
        }
        distance = q - p;
        side = p;
      }
    }
    return pairs.build().toArray();
  }

  int size() {
    return size;
  }

  /** Whether the candidates that were just gathered fit the batch, with this many queries. */
  boolean hasRoom(int queries) {
    return size + queries <= MAX_QUERIES && groupEnd + candidates.count() <= candidateSlots.length;
  }

  /** Takes the candidates that were just gathered, for the queries that are added next. */
  void startGroup() {
    groupStart = groupEnd;
    groupEnd += candidates.count();
    System.arraycopy(candidates.slots, 0, candidateSlots, groupStart, candidates.count());
  }

  /** Adds a query with the candidates that are marked as being within a squared distance. */
  void add(int slot, double limit) {
    double scale = ((NO_KEY >> indexBits) - 1) / limit;
    int rank = 0;
    int word = 0;
    int first = candidates.scanStart;
    do {
      rank = addKeys(first, candidates.marks[word++], rank, scale);
      first += Long.SIZE;
    } while (first < candidates.scanEnd);
    querySlots[size] = slot;
    firstCandidates[size++] = groupStart;
  }

  private int addKeys(int first, long marks, int firstRank, double scale) {
    double[] distances = candidates.distances;
    int[][] ranks = keys;
    int query = size;
    int shift = indexBits;
    int rank = firstRank;
    for (long left = marks; left != 0; left &= left - 1) {
      int i = first + Long.numberOfTrailingZeros(left);
      ranks[rank++][query] = (int) (distances[i] * scale) << shift | i;
    }
    return rank;
  }

  void sort() {

    for (int i = 0; i < network.length && size > 0; i += 2) {
      compareAndSwap(keys[network[i]], keys[network[i + 1]], size);
    }
  }

  private static void compareAndSwap(int[] lower, int[] upper, int count) {
    for (int i = 0; i < count; i++) {
      int a = lower[i];
      int b = upper[i];
      // Java 17 does not vectorise Math.min. No key is negative, so this cannot overflow.
      int deficit = (a - b) & ((a - b) >> 31);
      lower[i] = b + deficit;
      upper[i] = a - deficit;
    }
  }

  int slotOf(int query) {
    return querySlots[query];
  }

  /** After {@link #sort}, lists a query's neighbours, nearest first. Ties may follow them. */
  void listNearest(int query, int[] nearest) {
    int mask = (1 << indexBits) - 1;
    int first = firstCandidates[query];
    int last = -1;
    int rises = -1;
    for (int rank = 0; rank < neighborCount; rank++) {
      int key = keys[rank][query];
      nearest[rank] = candidateSlots[first + (key & mask)];
      rises &= last - key;
      last = key | mask;
    }
    if (rises >= 0 || last >= keys[neighborCount][query]) {
      sortExactly(query, first, mask, nearest);
    }
  }

  /** An insertion sort, since only keys that tie can be out of order. */
  private void sortExactly(int query, int first, int mask, int[] nearest) {
    int from = querySlots[query];
    int last = keys[neighborCount - 1][query] | mask;
    for (int rank = 0; rank < keys.length && keys[rank][query] <= last; rank++) {
      int slot = candidateSlots[first + (keys[rank][query] & mask)];
      double distance = tree.distanceSquared(slot, tree.x[from], tree.y[from], tree.z[from]);
      int at = rank;
      while (at > 0
          && (distance < exactDistances[at - 1]
              || (distance == exactDistances[at - 1] && tree.precedes(slot, nearest[at - 1])))) {
        exactDistances[at] = exactDistances[at - 1];
        nearest[at] = nearest[at - 1];
        at--;
      }
      exactDistances[at] = distance;
      nearest[at] = slot;
    }
  }

  void clear() {
    for (int[] rank : keys) {
      Arrays.fill(rank, 0, size, NO_KEY);
    }
    size = 0;
    groupEnd = 0;
  }
}
