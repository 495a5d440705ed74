package org.relievo.processing.internal.neighbors;

import java.util.Arrays;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.Workers;

/** Builds the table of every point's k nearest neighbours. */
public final class NeighborTable {
  private NeighborTable() {}

  /**
   * Returns k indices for each point: itself excluded, nearest first, and padded with -1. Ties are
   * broken as in {@link KdTree}. A point that is not finite neither has nor is a neighbour.
   */
  public static int[] nearest(PointBatch points, int k, Workers workers) {
    int[] table = new int[Math.multiplyExact(points.size(), k)];
    KdTree tree = KdTree.of(points, workers);
    if (tree.size() < points.size() || tree.size() <= k) {
      Arrays.fill(table, -1);
    }
    tree.forEachPoint(k, workers, point -> store(point, table, k));
    return table;
  }

  private static void store(Neighborhood point, int[] table, int k) {
    for (int rank = 0; rank < point.size(); rank++) {
      table[point.index() * k + rank] = point.neighbor(rank);
    }
  }
}
