package org.relievo.processing.internal.neighbours;

import java.util.Arrays;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.Workers;

/** The table of every point's nearest neighbours. */
public final class Neighbours {
  private Neighbours() {}

  /**
   * Gives k indices for each point: itself excluded, nearest first, and padded with -1. Ties go by
   * the rule of {@link KdTree}. A point that is not finite has no neighbours and is no one's.
   */
  public static int[] nearest(PointBatch points, int k, Workers workers) {
    int[] table = new int[Math.multiplyExact(points.size(), k)];
    KdTree tree = KdTree.of(points, workers);
    if (tree.size() < points.size() || tree.size() <= k) {
      Arrays.fill(table, -1);
    }
    tree.forEachNeighbourhood(
        k,
        workers,
        () ->
            around -> {
              int row = around.index() * k;
              for (int rank = 0; rank < around.size(); rank++) {
                table[row + rank] = around.neighbour(rank);
              }
            });
    return table;
  }
}
