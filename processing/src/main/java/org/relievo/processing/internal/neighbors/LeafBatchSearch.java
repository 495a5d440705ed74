package org.relievo.processing.internal.neighbors;

import org.relievo.processing.internal.neighbors.Neighborhood.NeighborhoodVisitor;

/**
 * Finds the neighbours of all points of a leaf with one tree traversal. It guesses the search
 * radius from earlier points. A wrong guess costs time, but never changes the result.
 */
final class LeafBatchSearch {
  private static final int ROUNDS = 3;

  /** Keeps the scale of the counting sort finite. */
  private static final double MIN_GUESS = 1e-290;

  private final KdTree tree;
  private final int neighborCount;
  private final NeighborhoodVisitor visitor;
  private final Neighborhood neighborhood;
  private final NeighborCandidates candidates;
  private final KdSearcher searcher;
  private final int[] pending = new int[KdSplitter.LEAF_SIZE];

  /** A running mean of the squared distance to the last neighbour. */
  private double meanRadiusSquared;

  LeafBatchSearch(KdTree tree, int k, NeighborhoodVisitor visitor) {
    this.tree = tree;
    this.visitor = visitor;
    neighborCount = Math.min(k, tree.size() - 1) + 1;
    neighborhood = new Neighborhood(tree);
    candidates = new NeighborCandidates(tree, neighborCount);
    searcher = tree.searcher();
  }

  void visitLeaf(int leaf) {
    int end = tree.nodes.to[leaf];
    for (int start = tree.nodes.from[leaf]; start < end; start += pending.length) {
      int count = 0;
      for (int slot = start; slot < Math.min(end, start + pending.length); slot++) {
        if (visitor.shouldVisit(tree.ids[slot])) {
          pending[count++] = slot;
        }
      }
      visitPending(count);
    }
  }

  private void visitPending(int count) {
    int left = count;
    double radiusSquared = 1.6 * meanRadiusSquared;
    for (int round = 0; round < ROUNDS && left > 1 && radiusSquared > MIN_GUESS; round++) {
      if (!candidates.gather(pending, left, radiusSquared)) {
        break;
      }
      left = visitAmongCandidates(left, round == 0 ? 0 : radiusSquared / 2);
      radiusSquared *= 3;
    }
    for (int i = 0; i < left; i++) {
      int slot = pending[i];
      searcher.nearest(tree.x[slot], tree.y[slot], tree.z[slot], neighborCount);
      neighborhood.set(slot, searcher.slots, searcher.distances, neighborCount);
      meanRadiusSquared = left == count ? neighborhood.radiusSquared() : meanRadiusSquared;
      visitor.visit(neighborhood);
    }
  }

  /** Returns the number of points that are still pending. */
  private int visitAmongCandidates(int count, double minGuess) {
    int left = 0;
    for (int i = 0; i < count; i++) {
      int slot = pending[i];
      if (candidates.select(slot, Math.max(minGuess, 1.35 * meanRadiusSquared) + MIN_GUESS)) {
        neighborhood.set(slot, candidates.nearest, candidates.nearestDistances, neighborCount);
        meanRadiusSquared += (neighborhood.radiusSquared() - meanRadiusSquared) / 8;
        visitor.visit(neighborhood);
      } else {
        pending[left++] = slot;
      }
    }
    return left;
  }
}
