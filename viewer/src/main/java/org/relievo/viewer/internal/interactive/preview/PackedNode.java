package org.relievo.viewer.internal.interactive.preview;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.shaders.internal.geometry.PackedDraw;
import org.relievo.shaders.internal.geometry.PackedPoint;
import org.relievo.shaders.internal.geometry.PackedStyle;
import org.relievo.shaders.internal.gl.VertexBuffer;

/**
 * One octree node's {@link PackedPoint}s. Unless they were packed for Java threads, they move to
 * the GPU when it first draws them.
 */
final class PackedNode {
  final NodePacking packing;
  final PositionQuantizer quantizer;
  final int count;

  /** Whether {@link PreviewDots} has shrunk the points that lie on no surface. */
  final boolean hasDots;

  /** The last of the {@link NodeCache}'s requests that had this node. */
  long lastRequest;

  private final double valueBase;
  private final int[][] probes;

  /** The columns, for Java threads; or else the vertices, until they are uploaded. */
  private final int[][] points;

  private int[] vertices;
  private @Nullable VertexBuffer buffer;
  private @Nullable DrawStyle layerStyle;
  private @Nullable PackedStyle style;
  private int[] styled = {};
  private boolean isStyledCurrent;

  PackedNode(
      NodePacking packing,
      PositionQuantizer quantizer,
      double valueBase,
      int[][] points,
      int[][] probes,
      boolean hasDots) {
    this.probes = probes;
    this.packing = packing;
    this.quantizer = quantizer;
    this.valueBase = valueBase;
    this.points = packing.onHeap() ? points : new int[0][];
    vertices = packing.onHeap() ? new int[0] : PackedPoint.interleave(points);
    this.hasDots = hasDots;
    count = points[0].length;
  }

  static PackedNode empty(NodePacking packing) {
    return new PackedNode(
        packing,
        PositionQuantizer.covering(new BoundingBox(0, 0, 0, 1, 1, 1)),
        0,
        new int[PackedPoint.COLUMNS][0],
        new int[PackedPoint.COLUMNS][0],
        false);
  }

  /** The memory that a point takes. On the heap, that includes its {@linkplain #styled style}. */
  static int pointBytes(boolean onHeap) {
    return PackedPoint.BYTES + (onHeap ? Integer.BYTES : 0);
  }

  long bytes() {
    return (long) count * pointBytes(packing.onHeap());
  }

  /**
   * Takes a layer's style, and returns whether the node can be drawn. If it lacks the values for
   * the style's colours, it keeps any earlier colours until it has been packed again.
   */
  boolean restyle(DrawStyle next) {
    if (!next.equals(layerStyle)) {
      layerStyle = next;
      isStyledCurrent = false;
      if (next.colors().input().isServedBy(packing.colors())) {
        style =
            next.forPacked(
                quantizer,
                next.colors().forPacked(quantizer.origin(), quantizer.step(), valueBase),
                probes);
      } else if (style != null) {
        style = next.forPacked(quantizer, style.colors(), probes);
      }
    }
    return style != null;
  }

  PackedStyle style() {
    return Objects.requireNonNull(style);
  }

  int[][] points() {
    return points;
  }

  /**
   * What {@link PackedStyle#apply} gives for points on the heap. It is kept until the style
   * changes, so that an orbit does not pay for it. A worker may call this while the window's thread
   * waits.
   */
  int[] styled() {
    if (!isStyledCurrent) {
      styled = styled.length == count ? styled : new int[count];
      style().apply(points, styled);
      isStyledCurrent = true;
    }
    return styled;
  }

  VertexBuffer buffer() {
    if (buffer == null) {
      buffer = PackedDraw.upload(vertices);
      vertices = new int[0];
    }
    return buffer;
  }

  void free() {
    if (buffer != null) {
      buffer.close();
    }
  }
}
