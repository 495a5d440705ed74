package org.relievo.processing.internal.neighbours;

/**
 * Finds the neighbours of a leaf's points together, with one walk of the tree. It guesses how far
 * they reach from the points before. A wrong guess costs time, and never changes the result.
 */
final class LeafSearch {
  private static final int ROUNDS = 3;

  /** Keeps the scale of the counting sort finite. */
  private static final double LEAST_GUESS = 1e-290;

  private final KdTree tree;
  private final int wanted;
  private final Neighbourhood.Visitor visitor;
  private final Neighbourhood around;
  private final Candidates candidates;
  private final Searcher searcher;
  private final int[] pending = new int[Splitter.LEAF_SIZE];

  /** A running mean of the squared distance to the last neighbour. */
  private double usual;

  LeafSearch(KdTree tree, int k, Neighbourhood.Visitor visitor) {
    this.tree = tree;
    this.visitor = visitor;
    wanted = Math.min(k, tree.size() - 1) + 1;
    around = new Neighbourhood(tree);
    candidates = new Candidates(tree, wanted);
    searcher = tree.searcher();
  }

  void visitLeaf(int leaf) {
    int end = tree.nodes.to[leaf];
    for (int start = tree.nodes.from[leaf]; start < end; start += pending.length) {
      int count = 0;
      for (int slot = start; slot < Math.min(end, start + pending.length); slot++) {
        if (visitor.wants(tree.ids[slot])) {
          pending[count++] = slot;
        }
      }
      visitPending(count);
    }
  }

  private void visitPending(int count) {
    int left = count;
    double reach = 1.6 * usual;
    for (int round = 0; round < ROUNDS && left > 1 && reach > LEAST_GUESS; round++) {
      if (!candidates.gather(pending, left, reach)) {
        break;
      }
      left = visitAmongCandidates(left, round == 0 ? 0 : reach / 2);
      reach *= 3;
    }
    for (int i = 0; i < left; i++) {
      int slot = pending[i];
      searcher.nearest(tree.x[slot], tree.y[slot], tree.z[slot], wanted);
      around.set(slot, searcher.slots, searcher.distances, wanted);
      usual = left == count ? around.reachSquared() : usual;
      visitor.visit(around);
    }
  }

  /** Gives the number of points that stay pending. */
  private int visitAmongCandidates(int count, double leastGuess) {
    int left = 0;
    for (int i = 0; i < count; i++) {
      int slot = pending[i];
      if (candidates.select(slot, Math.max(leastGuess, 1.35 * usual) + LEAST_GUESS)) {
        around.set(slot, candidates.nearest, candidates.nearestDistances, wanted);
        usual += (around.reachSquared() - usual) / 8;
        visitor.visit(around);
      } else {
        pending[left++] = slot;
      }
    }
    return left;
  }
}
