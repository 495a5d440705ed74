package org.relievo.io.internal.source;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.util.BoundingBox;

/**
 * The octree that a file such as COPC carries, in which each part of the source is one node.
 *
 * @param nodes the root first, and every parent before its children; empty if there is a defect
 * @param statedBounds the bounding box that the file's header claims for its points
 * @param defect why the file's octree cannot be used, or null if it can
 */
public record EmbeddedOctree(
    List<EmbeddedNode> nodes, BoundingBox statedBounds, @Nullable String defect) {
  /** The parent of the root, and the part of a node without points. */
  public static final int NONE = -1;

  /** The spacing of the points in a node's cube if it is left out; infinite for the root. */
  public double gapWithout(EmbeddedNode node) {
    return node.parent() == NONE ? Double.POSITIVE_INFINITY : nodes.get(node.parent()).spacing();
  }

  /**
   * An octree node, which holds a sample of the points in its cube.
   *
   * @param cube the node's bounds, with a margin for rounding
   * @param spacing the distance between the points of the sample
   */
  public record EmbeddedNode(
      int parent, BoundingBox cube, double spacing, int part, int pointCount) {}
}
