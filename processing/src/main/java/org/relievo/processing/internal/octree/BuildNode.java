package org.relievo.processing.internal.octree;

import java.util.ArrayList;
import java.util.List;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.BoundsBuilder;

/** A mutable octree node, used while the tree is being built, stored or loaded. */
final class BuildNode {
  /** A node with at most this many points is a leaf. */
  static final int LEAF_POINTS = 20_000;

  final List<BuildNode> children = new ArrayList<>();
  final int depth;
  RowExtents rows = RowExtents.NONE;
  BoundingBox bounds = new BoundsBuilder().build();
  double spacing;

  /** Whether it is the top of a subtree that was built from one chunk. */
  boolean isChunk;

  BuildNode(int depth) {
    this.depth = depth;
  }

  BuildNode addChild() {
    BuildNode child = new BuildNode(depth + 1);
    children.add(child);
    return child;
  }

  boolean isEmpty() {
    return rows.extentCount() == 0 && children.isEmpty();
  }
}
