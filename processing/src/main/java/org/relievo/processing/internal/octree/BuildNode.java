package org.relievo.processing.internal.octree;

import java.util.ArrayList;
import java.util.List;

/** A mutable octree node, used while the tree is being built, stored or loaded. */
final class BuildNode {
  /** A node with at most this many points is a leaf. */
  static final int LEAF_POINTS = 20_000;

  final List<BuildNode> children = new ArrayList<>();
  final int depth;
  RowExtents rowExtents = RowExtents.NONE;
  double[] box = {};
  double spacing;

  BuildNode(int depth) {
    this.depth = depth;
  }

  BuildNode addChild() {
    BuildNode child = new BuildNode(depth + 1);
    children.add(child);
    return child;
  }

  boolean isEmpty() {
    return rowExtents.extentCount() == 0 && children.isEmpty();
  }
}
