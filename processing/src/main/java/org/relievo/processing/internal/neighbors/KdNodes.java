package org.relievo.processing.internal.neighbors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.relievo.io.internal.util.Workers;

/** The nodes of a k-d tree as arrays in preorder, so a node's lower child is the next node. */
final class KdNodes {
  /** Six values for each node: min x, y and z of its points, then max. */
  final double[] boxes;

  /** Each node's upper child, or 0 for a leaf. */
  final int[] upper;

  /** The slot of each node's first point, and of the one after its last. */
  final int[] from;

  final int[] to;

  private final double[] x;
  private final double[] y;
  private final double[] z;

  /** A range of points that is either split in two, or built into a subtree by one thread. */
  private static final class KdSubtree {
    final int from;
    final int to;
    final List<KdSubtree> halves = new ArrayList<>();
    int[] splits = {};
    int node;

    KdSubtree(int from, int to) {
      this.from = from;
      this.to = to;
    }

    /** Numbers the nodes in preorder, and returns the next free number. */
    int number(int first, List<KdSubtree> subtrees) {
      node = first;
      if (halves.isEmpty()) {
        subtrees.add(this);
        return first + splits.length;
      }
      return halves.get(1).number(halves.get(0).number(first + 1, subtrees), subtrees);
    }
  }

  /** Builds the tree, which reorders the arrays. */
  KdNodes(double[] x, double[] y, double[] z, int[] ids, int size, Workers workers) {
    this.x = x;
    this.y = y;
    this.z = z;
    KdSubtree root = new KdSubtree(0, size);
    int taskSize = Math.max(8192, size / (4 * workers.threads()));
    for (List<KdSubtree> level = List.of(root); !level.isEmpty(); ) {
      List<KdSubtree> current = level;
      workers.forEach(
          current.size(), i -> grow(current.get(i), taskSize, new KdSplitter(x, y, z, ids)));
      level = new ArrayList<>();
      for (KdSubtree subtree : current) {
        level.addAll(subtree.halves);
      }
    }
    List<KdSubtree> subtrees = new ArrayList<>();
    int count = root.number(0, subtrees);
    boxes = new double[6 * count];
    upper = new int[count];
    from = new int[count];
    to = new int[count];
    workers.forEach(
        subtrees.size(),
        i -> fill(subtrees.get(i), subtrees.get(i).node, subtrees.get(i).from, subtrees.get(i).to));
    finishUpperNodes(root);
  }

  private static void grow(KdSubtree subtree, int taskSize, KdSplitter splitter) {
    int split =
        subtree.to - subtree.from > taskSize
            ? splitter.split(subtree.from, subtree.to)
            : KdSplitter.NONE;
    if (split == KdSplitter.NONE) {
      subtree.splits = splitter.splitFully(subtree.from, subtree.to);
    } else {
      subtree.halves.add(new KdSubtree(subtree.from, split));
      subtree.halves.add(new KdSubtree(split, subtree.to));
    }
  }

  /** Fills in a node and its descendants, and returns the next node. */
  private int fill(KdSubtree subtree, int node, int first, int end) {
    int split = subtree.splits[node - subtree.node];
    if (split == KdSplitter.NONE) {
      from[node] = first;
      to[node] = end;
      setLeafBounds(first, end, 6 * node);
      return node + 1;
    }
    int second = fill(subtree, node + 1, first, split);
    int next = fill(subtree, second, split, end);
    setFromChildren(node, second);
    return next;
  }

  /** Handles all axes in one loop, so that their dependency chains overlap. */
  private void setLeafBounds(int first, int end, int at) {
    double x0 = Double.POSITIVE_INFINITY;
    double y0 = x0;
    double z0 = x0;
    double x1 = -x0;
    double y1 = x1;
    double z1 = x1;
    for (int i = first; i < end; i++) {
      x0 = Math.min(x0, x[i]);
      y0 = Math.min(y0, y[i]);
      z0 = Math.min(z0, z[i]);
      x1 = Math.max(x1, x[i]);
      y1 = Math.max(y1, y[i]);
      z1 = Math.max(z1, z[i]);
    }
    boxes[at] = x0;
    boxes[at + 1] = y0;
    boxes[at + 2] = z0;
    boxes[at + 3] = x1;
    boxes[at + 4] = y1;
    boxes[at + 5] = z1;
  }

  private void finishUpperNodes(KdSubtree subtree) {
    if (!subtree.halves.isEmpty()) {
      subtree.halves.forEach(this::finishUpperNodes);
      setFromChildren(subtree.node, subtree.halves.get(1).node);
    }
  }

  private void setFromChildren(int node, int second) {
    upper[node] = second;
    from[node] = from[node + 1];
    to[node] = to[second];
    for (int i = 0; i < 3; i++) {
      boxes[6 * node + i] = Math.min(boxes[6 * node + 6 + i], boxes[6 * second + i]);
      boxes[6 * node + 3 + i] = Math.max(boxes[6 * node + 9 + i], boxes[6 * second + 3 + i]);
    }
  }

  /** The highest nodes that are leaves or have at most this many points, in preorder. */
  int[] subtreesOf(int maxPoints) {
    int[] found = new int[upper.length];
    int count = 0;
    for (int node = 0, covered = 0; node < upper.length; node++) {
      if (from[node] >= covered && (upper[node] == 0 || to[node] - from[node] <= maxPoints)) {
        found[count++] = node;
        covered = to[node];
      }
    }
    return Arrays.copyOf(found, count);
  }

  /** The squared distance to a node's box. Rounding never makes it more than that to a point. */
  double distanceSquared(int node, double px, double py, double pz) {
    int at = 6 * node;
    double dx = gap(boxes[at] - px, px - boxes[at + 3]);
    double dy = gap(boxes[at + 1] - py, py - boxes[at + 4]);
    double dz = gap(boxes[at + 2] - pz, pz - boxes[at + 5]);
    return dx * dx + dy * dy + dz * dz;
  }

  /** The distance outside an interval: the positive argument, or zero. Exact and branch-free. */
  static double gap(double below, double above) {
    return 0.5 * ((below + Math.abs(below)) + (above + Math.abs(above)));
  }
}
