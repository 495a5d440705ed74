package org.relievo.processing.internal.lod;

import java.util.ArrayList;
import java.util.List;

/** A node while the tree is being made, stored or loaded. */
final class Branch {
  /** A node with no more points than this keeps them all. */
  static final int LEAF_POINTS = 20_000;

  final List<Branch> children = new ArrayList<>();
  final int depth;
  Rows rows = Rows.NONE;
  double[] box = {};
  double spacing;

  Branch(int depth) {
    this.depth = depth;
  }

  Branch addChild() {
    Branch child = new Branch(depth + 1);
    children.add(child);
    return child;
  }

  boolean isEmpty() {
    return rows.extents() == 0 && children.isEmpty();
  }
}
