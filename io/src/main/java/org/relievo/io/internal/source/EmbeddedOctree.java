package org.relievo.io.internal.source;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A file's own levels of detail, in which each part of the source is one cell.
 *
 * @param nodes the root first, and every parent before its children; none if there is a defect
 * @param headerBounds what the file claims to be the box around its points
 * @param defect why the file's octree cannot be used, or null if it can
 */
public record EmbeddedOctree(
    List<EmbeddedNode> nodes, double[] headerBounds, @Nullable String defect) {
  /** The root's parent, and the part of a cell without points. */
  public static final int NONE = -1;

  /**
   * A cube, with a sample of the points in it.
   *
   * @param bounds the least x, y and z and then the greatest, with a margin for rounding
   * @param spacing the distance between the points of that sample
   */
  public record EmbeddedNode(
      int parent, double[] bounds, double spacing, int part, int pointCount) {}
}
