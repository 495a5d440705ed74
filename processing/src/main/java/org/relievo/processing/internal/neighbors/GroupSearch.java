package org.relievo.processing.internal.neighbors;

import java.util.Arrays;
import org.relievo.processing.internal.geometry.Eigensolver;
import org.relievo.processing.internal.neighbors.Neighborhood.NeighborhoodVisitor;

/**
 * Finds the neighbours of all points of a small subtree with one tree traversal. It guesses the
 * search radius from earlier points. A wrong guess costs time, but never changes the result.
 */
final class GroupSearch {
  /** The most points in a group. Only a leaf of duplicates has more, and is taken in parts. */
  static final int MAX_POINTS = 64;

  private static final int ROUNDS = 3;

  private static final int MAX_TRIALS = 6;

  /** The points whose principal axes are found together. */
  private static final int BLOCK = 16;

  /** How much larger than the guess the squared radius is within which candidates are gathered. */
  private static final double GATHER_MARGIN = 1.5;

  /** Keeps the scale of the sorter's keys finite. */
  private static final double MIN_GUESS = 1e-290;

  private final KdTree tree;
  private final int neighborCount;
  private final NeighborhoodVisitor visitor;
  private final Neighborhood neighborhood;
  private final Neighborhood[] block = new Neighborhood[BLOCK];
  private final int[][] blockSlots;
  private final Eigensolver[] blockSolvers = new Eigensolver[BLOCK];
  private final NeighborCandidates candidates;
  private final NeighborSorter sorter;
  private final KdSearcher searcher;
  private final int[] pending = new int[MAX_POINTS];

  // The number of points that a sphere should hold, and the most that it may. Among random points,
  // the number varies by its square root.
  private final double idealCount;
  private final int maxCount;

  /** A running mean of the squared radius that holds the ideal number. */
  private double guess;

  GroupSearch(KdTree tree, int k, NeighborhoodVisitor visitor) {
    this.tree = tree;
    this.visitor = visitor;
    neighborCount = Math.min(k, tree.size() - 1) + 1;
    idealCount = neighborCount + 1.4 * Math.sqrt(neighborCount);
    maxCount = neighborCount + (int) (3.7 * Math.sqrt(neighborCount));
    neighborhood = new Neighborhood(tree);
    candidates = new NeighborCandidates(tree, neighborCount);
    sorter = new NeighborSorter(tree, neighborCount, maxCount, candidates);
    searcher = tree.searcher();
    Arrays.setAll(block, i -> new Neighborhood(tree));
    blockSlots = new int[BLOCK][maxCount];
  }

  /** Visits a subtree's points, some of them only at a later call or at {@link #flush}. */
  void visitNode(int node) {
    int end = tree.nodes.to[node];
    for (int start = tree.nodes.from[node]; start < end; start += pending.length) {
      int count = 0;
      for (int slot = start; slot < Math.min(end, start + pending.length); slot++) {
        if (visitor.shouldVisit(tree.ids[slot])) {
          pending[count++] = slot;
        }
      }
      visitPending(node, count);
    }
  }

  private void visitPending(int node, int count) {
    int left = count;
    double radiusSquared = GATHER_MARGIN * guess;
    for (int round = 0; round < ROUNDS && left > 0 && radiusSquared > MIN_GUESS; round++) {
      if (!candidates.gather(node, pending, left, radiusSquared)) {
        break;
      }
      left = addToSorter(left, round == 0 ? 0 : radiusSquared / 2, radiusSquared);
      radiusSquared *= 2.5;
    }
    for (int i = 0; i < left; i++) {
      int slot = pending[i];
      searcher.nearest(tree.x[slot], tree.y[slot], tree.z[slot], neighborCount);
      neighborhood.set(slot, searcher.slots, neighborCount);
      guess = left == count ? neighborhood.radiusSquared() * idealCount / neighborCount : guess;
      visitor.visit(neighborhood);
    }
  }

  /** Returns the number of points that are still pending. */
  private int addToSorter(int count, double minLimit, double maxLimit) {
    if (!sorter.hasRoom(count)) {
      flush();
    }
    sorter.startGroup();
    int left = 0;
    for (int i = 0; i < count; i++) {
      if (!addQuery(pending[i], guess > minLimit ? guess : minLimit, maxLimit)) {
        pending[left++] = pending[i];
      }
    }
    return left;
  }

  /** Looks for a sphere that holds enough candidates but not too many; false if it finds none. */
  private boolean addQuery(int slot, double firstLimit, double maxLimit) {

    double limit = firstLimit;
    double tooSmall = 0;
    double tooLarge = Double.POSITIVE_INFINITY;
    for (int trial = 0; trial < MAX_TRIALS && tooSmall < maxLimit && limit > MIN_GUESS; trial++) {
      limit = limit < maxLimit ? limit : maxLimit;
      int found = candidates.markWithin(slot, limit);
      double ideal = limit * (idealCount / found);
      if (found < neighborCount) {
        tooSmall = limit;
      } else if (found > maxCount) {
        tooLarge = limit;
      } else {
        sorter.add(slot, limit);
        guess += (ideal - guess) / 8;
        return true;
      }
      limit = ideal > tooSmall && ideal < tooLarge ? ideal : (tooSmall + tooLarge) / 2;
    }
    return false;
  }

  /** Visits the points that are waiting to be sorted. */
  void flush() {
    sorter.sort();
    for (int first = 0; first < sorter.size(); first += BLOCK) {
      visitBlock(first, Math.min(BLOCK, sorter.size() - first));
    }
    sorter.clear();
  }

  private void visitBlock(int first, int count) {
    for (int i = 0; i < count; i++) {
      sorter.listNearest(first + i, blockSlots[i]);
      block[i].set(sorter.slotOf(first + i), blockSlots[i], neighborCount);
    }
    if (visitor.usesPrincipalAxes()) {
      for (int i = 0; i < count; i++) {
        blockSolvers[i] = block[i].startPrincipalAxes();
      }
      Eigensolver.solveAll(blockSolvers, count);
    }
    for (int i = 0; i < count; i++) {
      visitor.visit(block[i]);
    }
  }
}
