package org.relievo.processing.internal.neighbors;

import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;
import org.relievo.processing.internal.geometry.Covariance;
import org.relievo.processing.internal.geometry.Eigensolver;

/** A point and its nearest neighbours, nearest first. Instances are reused for later points. */
public final class Neighborhood {
  /** Receives the neighbourhoods that one thread finds. */
  public interface NeighborhoodVisitor {
    void visit(Neighborhood neighborhood);

    /** Whether the point of this index is to be visited. */
    default boolean shouldVisit(int index) {
      return true;
    }

    /** Whether it asks for most points' principal axes, which are then found several at a time. */
    default boolean usesPrincipalAxes() {
      return false;
    }
  }

  private final KdTree tree;
  private final Covariance covariance = new Covariance();

  private double x;
  private double y;
  private double z;
  private int index;
  private int ownSlot;
  private @Nullable Eigensolver axes;

  // The search result. Its neighbours start at 1 if the query point is in the tree, and else at 0.
  private int firstNeighbor;
  private int size;
  private int[] slots = {};

  Neighborhood(KdTree tree) {
    this.tree = tree;
  }

  /** Takes a search result, and moves the query point ahead of any duplicates of it. */
  void set(int slot, int[] nearest, int count) {
    x = tree.x[slot];
    y = tree.y[slot];
    z = tree.z[slot];
    index = tree.ids[slot];
    ownSlot = slot;
    axes = null;
    firstNeighbor = 1;
    slots = nearest;

    size = count - 1;
    int moved = slot;
    for (int i = 0; i < count; i++) {
      int displaced = nearest[i];
      nearest[i] = moved;
      if (displaced == slot) {
        break;
      }
      moved = displaced;
    }
  }

  /** Takes the search result for a point of another cloud. */
  void set(PointBatch queries, int query, KdSearcher searcher, int count) {
    x = queries.x()[query];
    y = queries.y()[query];
    z = queries.z()[query];
    index = query;
    ownSlot = query;
    axes = null;
    firstNeighbor = 0;
    slots = searcher.slots;

    size = count;
  }

  /** The point's index in the batch of queries, or else in the one that the tree was built from. */
  public int index() {
    return index;
  }

  /** The point's position in the batch of queries, or else in the tree's reordered arrays. */
  public int slot() {
    return ownSlot;
  }

  public double x() {
    return x;
  }

  public double y() {
    return y;
  }

  public double z() {
    return z;
  }

  /** The number of neighbours, which is k unless the cloud has fewer. */
  public int size() {
    return size;
  }

  public int neighbor(int rank) {
    return tree.ids[slots[firstNeighbor + rank]];
  }

  /** A neighbour's position in the tree's reordered arrays. */
  public int neighborSlot(int rank) {
    return slots[firstNeighbor + rank];
  }

  public double distanceSquared(int rank) {
    return tree.distanceSquared(neighborSlot(rank), x, y, z);
  }

  /** The squared distance to the farthest neighbour, or zero if there is none. */
  public double radiusSquared() {
    return size == 0 ? 0 : distanceSquared(size - 1);
  }

  /** The principal axes of the neighbours, and of the point itself if it is in the tree. */
  public Eigensolver principalAxes() {
    return axes == null ? startPrincipalAxes().solve() : axes;
  }

  /** Returns the solver of the principal axes, which the caller must run. */
  Eigensolver startPrincipalAxes() {
    covariance.setToNeighborhood(tree.x, tree.y, tree.z, slots[0], slots, 1, firstNeighbor + size);
    axes = covariance.solver();
    return axes;
  }
}
