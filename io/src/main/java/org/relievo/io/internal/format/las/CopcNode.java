package org.relievo.io.internal.format.las;

import java.util.ArrayList;
import java.util.List;

/** A node of the octree of a COPC file being written. */
final class CopcNode {
  final int level;
  final int x;
  final int y;
  final int z;
  final List<CopcNode> children = new ArrayList<>();

  /** Its points; and once it is encoded, those that it has passed up to its parent. */
  RecordRuns points = new RecordRuns();

  /** The number of its chunk. */
  int chunk;

  CopcNode(int level, int x, int y, int z) {
    this.level = level;
    this.x = x;
    this.y = y;
    this.z = z;
  }

  /** Adds the child in an octant, whose bits from the lowest are x, y and z. */
  CopcNode addChild(int octant) {
    CopcNode child =
        new CopcNode(
            level + 1, 2 * x + (octant & 1), 2 * y + (octant >> 1 & 1), 2 * z + (octant >> 2));
    children.add(child);
    return child;
  }
}
