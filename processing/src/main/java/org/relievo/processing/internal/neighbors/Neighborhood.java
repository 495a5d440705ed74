package org.relievo.processing.internal.neighbors;

import org.relievo.processing.internal.geometry.Covariance;

/** A point and its nearest neighbours, nearest first. One instance is reused for every point. */
public final class Neighborhood {
  /** Receives the neighbourhoods that one thread finds. */
  public interface NeighborhoodVisitor {
    void visit(Neighborhood neighborhood);

    /** Whether the point of this index is to be visited. */
    default boolean shouldVisit(int index) {
      return true;
    }
  }

  private final KdTree tree;
  private int center;
  private int size;

  // The first entry is the point itself.
  private int[] slots = {};
  private double[] distances = {};

  Neighborhood(KdTree tree) {
    this.tree = tree;
  }

  /** Takes a search result, and moves the query point ahead of any duplicates of it. */
  void set(int slot, int[] nearest, double[] squaredDistances, int count) {
    center = slot;
    slots = nearest;
    distances = squaredDistances;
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

  /** The point's index in the batch that the tree was built from. */
  public int index() {
    return tree.ids[center];
  }

  public double x() {
    return tree.x[center];
  }

  public double y() {
    return tree.y[center];
  }

  public double z() {
    return tree.z[center];
  }

  /** The number of neighbours, which is k unless the cloud has fewer. */
  public int size() {
    return size;
  }

  public int neighbor(int rank) {
    return tree.ids[slots[rank + 1]];
  }

  public double distanceSquared(int rank) {
    return distances[rank + 1];
  }

  /** The squared distance to the farthest neighbour, or zero if there is none. */
  public double radiusSquared() {
    return distances[size];
  }

  /** Sets a covariance to that of the point and its neighbours, with the point as origin. */
  public void computeCovariance(Covariance covariance) {
    covariance.setToNeighborhood(tree.x, tree.y, tree.z, center, slots, 1, size + 1);
  }
}
