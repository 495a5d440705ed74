package org.relievo.processing.internal.neighbours;

import java.util.ArrayList;
import java.util.List;
import org.relievo.io.internal.Workers;

/** The nodes of a tree, parents first: a node's lower child is the next node. */
final class Nodes {
  /** The least x, y and z of each node's points, then the greatest. */
  final double[] boxes;

  /** Each node's upper child, or 0 for a leaf. */
  final int[] upper;

  /** The slot of each node's first point, and of the one after its last. */
  final int[] from;

  final int[] to;

  private final double[] x;
  private final double[] y;
  private final double[] z;

  /** A run of points that is either split in two branches, or left to one thread to finish. */
  private static final class Branch {
    final int from;
    final int to;
    final List<Branch> halves = new ArrayList<>();
    int[] splits = {};
    int node;

    Branch(int from, int to) {
      this.from = from;
      this.to = to;
    }

    /** Numbers the nodes from this one on, and gives the next number. */
    int number(int first, List<Branch> ends) {
      node = first;
      if (halves.isEmpty()) {
        ends.add(this);
        return first + splits.length;
      }
      return halves.get(1).number(halves.get(0).number(first + 1, ends), ends);
    }
  }

  /** Reorders the arrays. */
  Nodes(double[] x, double[] y, double[] z, int[] ids, int size, Workers workers) {
    this.x = x;
    this.y = y;
    this.z = z;
    Branch root = new Branch(0, size);
    int share = Math.max(8192, size / (4 * workers.threads()));
    for (List<Branch> level = List.of(root); !level.isEmpty(); ) {
      List<Branch> branches = level;
      workers.forEach(
          branches.size(), i -> grow(branches.get(i), share, new Splitter(x, y, z, ids)));
      level = new ArrayList<>();
      for (Branch branch : branches) {
        level.addAll(branch.halves);
      }
    }
    List<Branch> ends = new ArrayList<>();
    int count = root.number(0, ends);
    boxes = new double[6 * count];
    upper = new int[count];
    from = new int[count];
    to = new int[count];
    workers.forEach(
        ends.size(), i -> fill(ends.get(i), ends.get(i).node, ends.get(i).from, ends.get(i).to));
    join(root);
  }

  private static void grow(Branch branch, int share, Splitter splitter) {
    int split =
        branch.to - branch.from > share ? splitter.split(branch.from, branch.to) : Splitter.NONE;
    if (split == Splitter.NONE) {
      branch.splits = splitter.splitFully(branch.from, branch.to);
    } else {
      branch.halves.add(new Branch(branch.from, split));
      branch.halves.add(new Branch(split, branch.to));
    }
  }

  /** Fills a node and those below it, and gives the next node. */
  private int fill(Branch branch, int node, int first, int end) {
    int split = branch.splits[node - branch.node];
    if (split == Splitter.NONE) {
      from[node] = first;
      to[node] = end;
      enclose(x, first, end, 6 * node);
      enclose(y, first, end, 6 * node + 1);
      enclose(z, first, end, 6 * node + 2);
      return node + 1;
    }
    int second = fill(branch, node + 1, first, split);
    int next = fill(branch, second, split, end);
    unite(node, second);
    return next;
  }

  private void enclose(double[] values, int first, int end, int at) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int i = first; i < end; i++) {
      low = Math.min(low, values[i]);
      high = Math.max(high, values[i]);
    }
    boxes[at] = low;
    boxes[at + 3] = high;
  }

  private void join(Branch branch) {
    if (!branch.halves.isEmpty()) {
      branch.halves.forEach(this::join);
      unite(branch.node, branch.halves.get(1).node);
    }
  }

  private void unite(int node, int second) {
    upper[node] = second;
    from[node] = from[node + 1];
    to[node] = to[second];
    for (int i = 0; i < 3; i++) {
      boxes[6 * node + i] = Math.min(boxes[6 * node + 6 + i], boxes[6 * second + i]);
      boxes[6 * node + 3 + i] = Math.max(boxes[6 * node + 9 + i], boxes[6 * second + 3 + i]);
    }
  }

  int count() {
    return upper.length;
  }

  /** The squared distance to a node's box. Rounding never makes it more than that to a point. */
  double distanceSquared(int node, double px, double py, double pz) {
    int at = 6 * node;
    double dx = gap(boxes[at] - px, px - boxes[at + 3]);
    double dy = gap(boxes[at + 1] - py, py - boxes[at + 4]);
    double dz = gap(boxes[at + 2] - pz, pz - boxes[at + 5]);
    return dx * dx + dy * dy + dz * dz;
  }

  /** Whichever of the two is positive, or else zero: exact, and with no branch. */
  static double gap(double below, double above) {
    return 0.5 * ((below + Math.abs(below)) + (above + Math.abs(above)));
  }
}
