package org.relievo.processing.internal.neighbors;

import java.util.Arrays;

/**
 * The candidate neighbours of a group of query points: all points near the group's bounding box,
 * copied into contiguous arrays that each query scans.
 */
final class NeighborCandidates {
  private static final int BUCKETS = 64;

  /** The slots and squared distances that {@link #select} found, nearest first. */
  final int[] nearest;

  final double[] nearestDistances;

  private final KdTree tree;
  private final KdNodes nodes;
  private final int neighborCount;
  private final int capacity;
  private final double[] x;
  private final double[] y;
  private final double[] z;
  private final int[] slots;
  private final double[] distances;
  private final int[] withinLimit;
  private final int[] buckets;
  private final int[] starts = new int[BUCKETS + 1];
  private final double[] box = new double[6];
  private double radiusSquared;
  private int count;

  NeighborCandidates(KdTree tree, int neighborCount) {
    this.tree = tree;
    this.neighborCount = neighborCount;
    nodes = tree.nodes;
    capacity = 512 + 32 * neighborCount;
    x = new double[capacity];
    y = new double[capacity];
    z = new double[capacity];
    slots = new int[capacity];
    distances = new double[capacity];
    withinLimit = new int[capacity];
    buckets = new int[capacity];
    nearest = new int[capacity];
    nearestDistances = new double[capacity];
  }

  /** Collects the points within a squared distance of the queries' box; false if too many. */
  boolean gather(int[] querySlots, int size, double maxDistanceSquared) {
    enclose(tree.x, querySlots, size, 0);
    enclose(tree.y, querySlots, size, 1);
    enclose(tree.z, querySlots, size, 2);
    radiusSquared = maxDistanceSquared;
    count = 0;
    return descend(0);
  }

  private void enclose(double[] values, int[] querySlots, int size, int axis) {
    double low = values[querySlots[0]];
    double high = low;
    for (int i = 1; i < size; i++) {
      low = Math.min(low, values[querySlots[i]]);
      high = Math.max(high, values[querySlots[i]]);
    }
    box[axis] = low;
    box[axis + 3] = high;
  }

  private boolean descend(int node) {
    double[] boxes = nodes.boxes;
    int at = 6 * node;
    double dx = KdNodes.gap(boxes[at] - box[3], box[0] - boxes[at + 3]);
    double dy = KdNodes.gap(boxes[at + 1] - box[4], box[1] - boxes[at + 4]);
    double dz = KdNodes.gap(boxes[at + 2] - box[5], box[2] - boxes[at + 5]);
    if (dx * dx + dy * dy + dz * dz > radiusSquared) {
      return true;
    }
    int upper = nodes.upper[node];
    return upper == 0
        ? addLeaf(nodes.from[node], tree.endOfNearest(node, neighborCount))
        : descend(node + 1) && descend(upper);
  }

  private boolean addLeaf(int from, int to) {
    if (count + to - from > capacity) {
      return false;
    }
    double x0 = box[0];
    double y0 = box[1];
    double z0 = box[2];
    double x1 = box[3];
    double y1 = box[4];
    double z1 = box[5];
    int next = count;
    for (int slot = from; slot < to; slot++) {
      double px = tree.x[slot];
      double py = tree.y[slot];
      double pz = tree.z[slot];
      double dx = KdNodes.gap(x0 - px, px - x1);
      double dy = KdNodes.gap(y0 - py, py - y1);
      double dz = KdNodes.gap(z0 - pz, pz - z1);
      x[next] = px;
      y[next] = py;
      z[next] = pz;
      slots[next] = slot;
      next += atMost(dx * dx + dy * dy + dz * dz, radiusSquared);
    }
    count = next;
    return true;
  }

  /** Returns 1 or 0 from the sign bit, because a branch here would often be mispredicted. */
  private static int atMost(double value, double limit) {
    return (int) (~Double.doubleToRawLongBits(limit - value) >>> 63);
  }

  /**
   * Finds the nearest neighbours of one query; false if the candidates cannot settle them.
   *
   * @param guess a positive squared distance that probably holds a few more than are wanted
   */
  boolean select(int slot, double guess) {
    computeDistances(tree.x[slot], tree.y[slot], tree.z[slot]);
    double limit = Math.min(guess, radiusSquared);
    int found = keepWithin(limit);
    for (double growth = 1.6; found < neighborCount; growth *= 1.5) {
      if (limit == radiusSquared) {
        return false;
      }
      limit = Math.min(limit * growth, radiusSquared);
      found = keepWithin(limit);
    }
    int sorted = bucketSort(found, (BUCKETS - 1) / limit);
    if (sorted > 4 * neighborCount + 16) {
      return false;
    }
    insertionSort(sorted);
    return true;
  }

  private void computeDistances(double px, double py, double pz) {
    for (int i = 0; i < count; i++) {
      double dx = x[i] - px;
      double dy = y[i] - py;
      double dz = z[i] - pz;
      distances[i] = dx * dx + dy * dy + dz * dz;
    }
  }

  private int keepWithin(double limit) {
    int found = 0;
    for (int i = 0; i < count; i++) {
      withinLimit[found] = i;
      found += atMost(distances[i], limit);
    }
    return found;
  }

  /**
   * A counting sort by squared distance, which is evenly distributed on a surface and so leaves
   * little to do. Returns the end of the bucket that holds the last neighbour needed.
   */
  private int bucketSort(int found, double scale) {
    Arrays.fill(starts, 0);
    for (int i = 0; i < found; i++) {
      int bucket = (int) (distances[withinLimit[i]] * scale) & (BUCKETS - 1);
      buckets[i] = bucket;
      starts[bucket]++;
    }
    int sum = 0;
    for (int i = 0; i < BUCKETS; i++) {
      int size = starts[i];
      starts[i] = sum;
      sum += size;
    }
    for (int i = 0; i < found; i++) {
      int at = starts[buckets[i]]++;
      nearest[at] = slots[withinLimit[i]];
      nearestDistances[at] = distances[withinLimit[i]];
    }
    return starts[(int) (nearestDistances[neighborCount - 1] * scale) & (BUCKETS - 1)];
  }

  private void insertionSort(int size) {
    for (int i = 1; i < size; i++) {
      double distance = nearestDistances[i];
      if (distance > nearestDistances[i - 1]) {
        continue;
      }
      int slot = nearest[i];
      int at = i;
      while (at > 0
          && (distance < nearestDistances[at - 1]
              || (distance == nearestDistances[at - 1] && tree.precedes(slot, nearest[at - 1])))) {
        nearestDistances[at] = nearestDistances[at - 1];
        nearest[at] = nearest[at - 1];
        at--;
      }
      nearestDistances[at] = distance;
      nearest[at] = slot;
    }
  }
}
