package org.relievo.processing.internal.neighbors;

import java.util.Arrays;

/** Queries a k-d tree from any position. Results last until the next search. Not thread-safe. */
public final class KdSearcher {
  private final KdTree tree;
  private final KdNodes nodes;
  int[] slots = new int[64];
  private double[] distances = new double[64];
  private int count;
  private int neighborCount;
  private double bound;
  private double x;
  private double y;
  private double z;

  KdSearcher(KdTree tree) {
    this.tree = tree;
    nodes = tree.nodes;
  }

  /** Finds the k nearest points, nearest first, and returns their number. */
  public int nearest(double x, double y, double z, int k) {
    neighborCount = Math.min(k, tree.size());
    reserve(neighborCount);
    boolean hasPreviousResults = count >= neighborCount;
    if (start(x, y, z, Double.POSITIVE_INFINITY) && neighborCount > 0) {
      // Any k points bound the search, and the last results are often close.
      bound = hasPreviousResults ? farthestResult() : bound;
      descendNearest(0);
    }
    return count;
  }

  /** Finds the points at this distance or less, in no set order, and returns their number. */
  public int within(double x, double y, double z, double radius) {
    if (start(x, y, z, radius * radius) && radius >= 0) {
      descendWithin(0);
    }
    return count;
  }

  /** A result's index in the batch that the tree was built from. */
  public int index(int result) {
    return tree.ids[slots[result]];
  }

  public double distanceSquared(int result) {
    return distances[result];
  }

  private boolean start(double px, double py, double pz, double limit) {
    x = px;
    y = py;
    z = pz;
    bound = limit;
    count = 0;
    return tree.size() > 0 && KdTree.accepts(px, py, pz);
  }

  private void reserve(int capacity) {
    if (capacity > slots.length) {
      slots = Arrays.copyOf(slots, Math.max(capacity, 2 * slots.length));
      distances = Arrays.copyOf(distances, slots.length);
    }
  }

  private double distanceTo(int slot) {
    return tree.distanceSquared(slot, x, y, z);
  }

  private double farthestResult() {
    double farthest = 0;
    for (int i = 0; i < neighborCount; i++) {
      farthest = Math.max(farthest, distanceTo(slots[i]));
    }
    return farthest;
  }

  private void descendNearest(int node) {
    int upper = nodes.upper[node];
    if (upper == 0) {
      int end = tree.endOfNearest(node, neighborCount);
      for (int slot = nodes.from[node]; slot < end; slot++) {
        double distance = distanceTo(slot);
        if (distance <= bound) {
          offer(slot, distance);
        }
      }
      return;
    }
    double toLower = nodes.distanceSquared(node + 1, x, y, z);
    double toUpper = nodes.distanceSquared(upper, x, y, z);
    boolean lowerFirst = toLower <= toUpper;
    if ((lowerFirst ? toLower : toUpper) <= bound) {
      descendNearest(lowerFirst ? node + 1 : upper);
    }
    if ((lowerFirst ? toUpper : toLower) <= bound) {
      descendNearest(lowerFirst ? upper : node + 1);
    }
  }

  private void offer(int slot, double distance) {
    if (count == neighborCount && distance == bound && !tree.precedes(slot, slots[count - 1])) {
      return;
    }
    int at = count < neighborCount ? count++ : count - 1;
    while (at > 0
        && (distance < distances[at - 1]
            || (distance == distances[at - 1] && tree.precedes(slot, slots[at - 1])))) {
      distances[at] = distances[at - 1];
      slots[at] = slots[at - 1];
      at--;
    }
    distances[at] = distance;
    slots[at] = slot;
    if (count == neighborCount) {
      bound = distances[count - 1];
    }
  }

  private void descendWithin(int node) {
    if (nodes.distanceSquared(node, x, y, z) > bound) {
      return;
    }
    if (nodes.upper[node] != 0) {
      descendWithin(node + 1);
      descendWithin(nodes.upper[node]);
      return;
    }
    int end = nodes.to[node];
    reserve(count + end - nodes.from[node]);
    int found = count;
    for (int slot = nodes.from[node]; slot < end; slot++) {
      double distance = distanceTo(slot);
      slots[found] = slot;
      distances[found] = distance;
      found += distance <= bound ? 1 : 0;
    }
    count = found;
  }
}
