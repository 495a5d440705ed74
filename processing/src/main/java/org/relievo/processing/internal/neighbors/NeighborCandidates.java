package org.relievo.processing.internal.neighbors;

import java.util.Arrays;

/**
 * The candidate neighbours of a group of query points: all points near the group's bounding box,
 * copied into contiguous arrays. They are sorted into slabs across the box's longest side, and a
 * query scans only the slabs that its sphere reaches.
 *
 * <p>Tests are gathered as bit masks from sign bits. A branch would often be mispredicted, and a
 * store to an address that depends on a test holds up the loads that follow it.
 */
final class NeighborCandidates {
  /** Enlarges the box and the radius, so that rounding cannot leave out a point. */
  private static final double SLACK = 1 + 1e-9;

  private static final int SLABS = 32;

  // A scan starts at a multiple of the first, and its length is a multiple of the second. Its loops
  // then need no odd iterations, which in so short a loop take as long as the rest.
  private static final int SCAN_ALIGNMENT = 4;
  private static final int SCAN_STEP = 8;

  final int[] slots;

  /** The squared distances from the last query. */
  final double[] distances;

  /** A bit for each candidate that {@link #markWithin} found, counting from the first scanned. */
  final long[] marks;

  // The range of candidates that the last query scanned.
  int scanStart;
  int scanEnd;

  private final KdTree tree;
  private final KdNodes nodes;
  private final int neighborCount;
  private final double[] x;
  private final double[] y;
  private final double[] z;
  private final double[] box = new double[6];
  private final double[] center = new double[3];
  private final double[] halfSize = new double[3];
  private final int[] unsorted;
  private final int[] slabs;

  /** Where each slab starts, and then where the last ends. The final entry is spare. */
  private final int[] slabStarts = new int[SLABS + 2];

  private double[] slabAxis = {};
  private double slabOrigin;
  private double slabsPerUnit;
  private double radiusSquared;
  private int count;

  NeighborCandidates(KdTree tree, int neighborCount) {
    this.tree = tree;
    this.neighborCount = neighborCount;
    nodes = tree.nodes;
    int capacity = 1024 + 32 * neighborCount;
    x = new double[capacity];
    y = new double[capacity];
    z = new double[capacity];
    slots = new int[capacity];
    unsorted = new int[capacity];
    slabs = new int[capacity];
    distances = new double[capacity];
    marks = new long[capacity / Long.SIZE + 1];
  }

  int count() {
    return count;
  }

  /** Collects the points within a squared distance of the queries' box; false if too many. */
  boolean gather(int node, int[] querySlots, int size, double maxDistanceSquared) {
    if (size == nodes.to[node] - nodes.from[node]) {
      System.arraycopy(nodes.boxes, 6 * node, box, 0, 6);
    } else {
      enclose(querySlots, size);
    }
    for (int axis = 0; axis < 3; axis++) {
      center[axis] = (box[axis] + box[axis + 3]) / 2;
      halfSize[axis] = SLACK * Math.max(box[axis + 3] - center[axis], center[axis] - box[axis]);
    }
    radiusSquared = SLACK * maxDistanceSquared;
    count = 0;
    if (!descend(0)) {
      return false;
    }
    sortIntoSlabs();
    return true;
  }

  private void enclose(int[] querySlots, int size) {
    double x0 = Double.POSITIVE_INFINITY;
    double y0 = x0;
    double z0 = x0;
    double x1 = -x0;
    double y1 = x1;
    double z1 = x1;
    for (int i = 0; i < size; i++) {
      int slot = querySlots[i];
      x0 = Math.min(x0, tree.x[slot]);
      y0 = Math.min(y0, tree.y[slot]);
      z0 = Math.min(z0, tree.z[slot]);
      x1 = Math.max(x1, tree.x[slot]);
      y1 = Math.max(y1, tree.y[slot]);
      z1 = Math.max(z1, tree.z[slot]);
    }
    box[0] = x0;
    box[1] = y0;
    box[2] = z0;
    box[3] = x1;
    box[4] = y1;
    box[5] = z1;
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
    if (count + to - from + SCAN_STEP > slots.length) {
      return false;
    }
    for (int first = from; first < to; first += Long.SIZE) {
      append(first, findNearBox(first, Math.min(to, first + Long.SIZE)));
    }
    return true;
  }

  private long findNearBox(int from, int to) {
    double centerX = center[0];
    double centerY = center[1];
    double centerZ = center[2];
    double halfX = halfSize[0];
    double halfY = halfSize[1];
    double halfZ = halfSize[2];
    double limit = 4 * radiusSquared;
    long beyond = 0;
    for (int slot = from; slot < to; slot++) {
      double dx = Math.abs(tree.x[slot] - centerX) - halfX;
      double dy = Math.abs(tree.y[slot] - centerY) - halfY;
      double dz = Math.abs(tree.z[slot] - centerZ) - halfZ;
      // Twice the distance outside the box on each axis.
      dx += Math.abs(dx);
      dy += Math.abs(dy);
      dz += Math.abs(dz);
      double room = limit - (dx * dx + dy * dy + dz * dz);
      beyond = 2 * beyond + (Double.doubleToRawLongBits(room) >>> 63);
    }
    return Long.reverse(~beyond) >>> (from - to);
  }

  private void append(int first, long points) {
    int next = count;
    for (long left = points; left != 0; left &= left - 1) {
      unsorted[next++] = first + Long.numberOfTrailingZeros(left);
    }
    count = next;
  }

  /** A counting sort, which also copies the positions. */
  private void sortIntoSlabs() {
    int axis = halfSize[1] > halfSize[0] ? 1 : 0;
    axis = halfSize[2] > halfSize[axis] ? 2 : axis;
    slabAxis = axis == 0 ? tree.x : axis == 1 ? tree.y : tree.z;
    double radius = Math.sqrt(radiusSquared);
    slabOrigin = box[axis] - radius;
    slabsPerUnit = SLABS / (2 * (halfSize[axis] + radius));
    for (int i = 0; i < count; i++) {
      slabs[i] = slabOf(slabAxis[unsorted[i]]);
    }
    Arrays.fill(slabStarts, 0);
    for (int i = 0; i < count; i++) {
      slabStarts[slabs[i] + 2]++;
    }
    for (int slab = 0, sum = 0; slab < slabStarts.length; slab++) {
      sum += slabStarts[slab];
      slabStarts[slab] = sum;
    }
    for (int i = 0; i < count; i++) {
      slots[slabStarts[slabs[i] + 1]++] = unsorted[i];
    }
    copyPositions();
    Arrays.fill(x, count, count + SCAN_STEP, Double.POSITIVE_INFINITY);
  }

  private void copyPositions() {
    for (int i = 0; i < count; i++) {
      x[i] = tree.x[slots[i]];
      y[i] = tree.y[slots[i]];
      z[i] = tree.z[slots[i]];
    }
  }

  /** A coordinate's slab. It never falls as the coordinate rises, whatever the rounding. */
  private int slabOf(double value) {
    return Math.max(0, Math.min(SLABS - 1, (int) ((value - slabOrigin) * slabsPerUnit)));
  }

  private void computeDistances(int slot) {
    double px = tree.x[slot];
    double py = tree.y[slot];
    double pz = tree.z[slot];
    for (int i = scanStart; i < scanEnd; i++) {
      double dx = x[i] - px;
      double dy = y[i] - py;
      double dz = z[i] - pz;
      distances[i] = dx * dx + dy * dy + dz * dz;
    }
  }

  /** Marks the candidates within a squared distance of a query, and returns their number. */
  int markWithin(int slot, double limit) {
    double radius = SLACK * Math.sqrt(limit);
    scanStart = slabStarts[slabOf(slabAxis[slot] - radius)] & -SCAN_ALIGNMENT;
    int length = slabStarts[slabOf(slabAxis[slot] + radius) + 1] - scanStart;
    scanEnd = scanStart + ((length + SCAN_STEP - 1) & -SCAN_STEP);
    computeDistances(slot);
    int found = 0;
    int word = 0;
    int first = scanStart;
    do {
      marks[word] = findWithin(first, Math.min(scanEnd, first + Long.SIZE), limit);
      found += Long.bitCount(marks[word++]);
      first += Long.SIZE;
    } while (first < scanEnd);
    return found;
  }

  private long findWithin(int from, int to, double limit) {
    // Doubles that are not negative are in the same order as their bits.
    long above = Double.doubleToRawLongBits(limit) + 1;
    long within = 0;
    for (int i = to; i != from; i -= SCAN_STEP) {
      within = within << SCAN_STEP | fourBelow(i - 4, above) << 4 | fourBelow(i - 8, above);
    }
    return within;
  }

  private long fourBelow(int first, long bits) {
    return isBelow(first, bits)
        + 2 * isBelow(first + 1, bits)
        + 4 * isBelow(first + 2, bits)
        + 8 * isBelow(first + 3, bits);
  }

  private long isBelow(int i, long bits) {
    return (Double.doubleToRawLongBits(distances[i]) - bits) >>> 63;
  }
}
