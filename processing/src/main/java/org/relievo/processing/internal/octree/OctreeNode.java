package org.relievo.processing.internal.octree;

import java.util.List;
import org.relievo.io.internal.util.BoundingBox;

/**
 * A node of a {@link PointOctree}. Every point is in exactly one node, and a node together with its
 * ancestors is an even sample of all points in its bounding box.
 */
public final class OctreeNode {
  private final int number;
  private final double spacing;
  private final int pointCount;
  private final List<OctreeNode> children;
  private volatile BoundingBox bounds;

  public OctreeNode(
      int number, BoundingBox bounds, double spacing, int pointCount, List<OctreeNode> children) {
    this.number = number;
    this.bounds = bounds;
    this.spacing = spacing;
    this.pointCount = pointCount;
    this.children = children;
  }

  /** Its part number for {@link PointOctree#reader}. */
  public int number() {
    return number;
  }

  /** The bounds of its subtree, in file coordinates. For COPC, a cube that grows if too small. */
  public BoundingBox bounds() {
    return bounds;
  }

  /** The size of its sample's cells, in the unit of y; 0 if all points in the box coincide. */
  public double spacing() {
    return spacing;
  }

  /** The number of points in this node itself, which may be 0. */
  public int pointCount() {
    return pointCount;
  }

  public List<OctreeNode> children() {
    return children;
  }

  /** Grows the bounds to contain a box, and returns whether they changed. */
  synchronized boolean include(BoundingBox box) {
    BoundingBox old = bounds;
    if (box.isEmpty()
        || (old.contains(box.minX(), box.minY(), box.minZ())
            && old.contains(box.maxX(), box.maxY(), box.maxZ()))) {
      return false;
    }
    bounds =
        BoundingBox.of(
            axis -> Math.min(old.min(axis), box.min(axis)),
            axis -> Math.max(old.max(axis), box.max(axis)));
    return true;
  }
}
