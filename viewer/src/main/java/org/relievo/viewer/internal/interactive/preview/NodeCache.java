package org.relievo.viewer.internal.interactive.preview;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.octree.OctreeNode;
import org.relievo.processing.internal.octree.PointOctree;
import org.relievo.shaders.internal.geometry.PackedPoint;
import org.relievo.shaders.internal.gl.StaticVertexBuffer;
import org.relievo.viewer.internal.interactive.task.CancellableTask;
import org.relievo.viewer.internal.interactive.task.TaskQueue;
import org.relievo.viewer.internal.scene.WorkingFrame;

/**
 * The nodes that are ready to draw, on the GPU or the heap, within a budget. When the dress
 * changes, each stays as it was until it has been made again in the background.
 */
final class NodeCache {
  /** So many points at a time, so that coarse nodes show before fine ones are made. */
  private static final int ROUND_POINTS = 600_000;

  private static final int POINT_BYTES = PackedPoint.INTS * Integer.BYTES;

  /** One node's points. They move to the GPU when it first draws them. */
  static final class CachedNode {
    private final NodeStyle style;
    private final PositionQuantizer quantizer;
    private final int count;
    private int[] points;
    private @Nullable StaticVertexBuffer store;
    private long used;

    CachedNode(NodeStyle style, PositionQuantizer quantizer, int[] points) {
      this.style = style;
      this.quantizer = quantizer;
      this.points = points;
      count = points.length / PackedPoint.INTS;
    }

    PositionQuantizer lattice() {
      return quantizer;
    }

    int count() {
      return count;
    }

    int[] points() {
      return points;
    }

    StaticVertexBuffer store() {
      if (store == null) {
        store = StaticVertexBuffer.ofInts(points);
        points = new int[0];
      }
      return store;
    }
  }

  private final TaskQueue queue;
  private final Workers workers;
  private final long budget;
  private final Consumer<Throwable> failed;
  private final IdentityHashMap<OctreeNode, CachedNode> kept = new IdentityHashMap<>();
  private @Nullable CancellableTask making;
  private long bytes;
  private long frame;
  private long changes;

  NodeCache(TaskQueue queue, Workers workers, long budget, Consumer<Throwable> failed) {
    this.queue = queue;
    this.workers = workers;
    this.budget = budget;
    this.failed = failed;
  }

  /** The most points that a frame may have, with room left for those of nearby views. */
  long capacity() {
    return budget / POINT_BYTES / 2;
  }

  long bytes() {
    return bytes;
  }

  /** Rises whenever nodes have been made. */
  long changes() {
    return changes;
  }

  /** What a node adds to a frame. One that the filters empty still counts a little, to be read. */
  int weight(OctreeNode node) {
    CachedNode known = kept.get(node);
    return known == null ? node.pointCount() : Math.max(known.count, node.pointCount() / 8);
  }

  /** The node as it can be drawn in a frame, perhaps in a former dress; null if it cannot. */
  @Nullable CachedNode find(OctreeNode node, WorkingFrame workingFrame) {
    CachedNode known = kept.get(node);
    return known != null && known.style.scene().frame().equals(workingFrame) ? known : null;
  }

  /** Starts to make those of a frame's nodes that are not ready, and says if there are any. */
  boolean want(
      List<LodSelector.SelectedNode> pieces, NodeStyle style, List<@Nullable PointOctree> trees) {
    frame++;
    List<LodSelector.SelectedNode> lacking = new ArrayList<>();
    long points = 0;
    for (LodSelector.SelectedNode selected : pieces) {
      CachedNode known = kept.get(selected.node());
      if (known != null) {
        known.used = frame;
      }
      if ((known == null || !known.style.equals(style)) && points < ROUND_POINTS) {
        lacking.add(selected);
        points += selected.node().pointCount();
      }
    }
    if (making == null && !lacking.isEmpty()) {
      making =
          queue.start(
              "Reading",
              progress -> make(lacking, style, trees),
              made -> take(lacking, made),
              failure -> giveUp(lacking, style, failure));
    }
    if (bytes > budget) {
      shed(budget / 8 * 7);
    }
    return !lacking.isEmpty();
  }

  private CachedNode[] make(
      List<LodSelector.SelectedNode> pieces, NodeStyle style, List<@Nullable PointOctree> trees) {
    CachedNode[] made = new CachedNode[pieces.size()];
    workers.forEach(
        made.length,
        () -> style.new NodePacker(trees),
        (packer, i) -> {
          PositionQuantizer quantizer = PositionQuantizer.over(pieces.get(i).box());
          made[i] = new CachedNode(style, quantizer, packer.dress(pieces.get(i), quantizer));
        });
    return made;
  }

  /** The nodes are kept as empty, or every frame would fail on them again. */
  private void giveUp(List<LodSelector.SelectedNode> pieces, NodeStyle style, Throwable failure) {
    CachedNode[] empty = new CachedNode[pieces.size()];
    Arrays.setAll(
        empty, i -> new CachedNode(style, PositionQuantizer.over(pieces.get(i).box()), new int[0]));
    take(pieces, empty);
    failed.accept(failure);
  }

  private void take(List<LodSelector.SelectedNode> pieces, CachedNode[] made) {
    for (int i = 0; making != null && !making.isCancelled() && i < made.length; i++) {
      made[i].used = frame;
      bytes += (long) made[i].count * POINT_BYTES;
      release(kept.put(pieces.get(i).node(), made[i]));
    }
    making = null;
    changes++;
  }

  /** Lets go of the nodes longest unused, but of none of this frame's, down to so many bytes. */
  void shed(long most) {
    List<OctreeNode> oldestFirst = new ArrayList<>(kept.keySet());
    oldestFirst.sort(Comparator.comparingLong(this::used));
    for (OctreeNode node : oldestFirst) {
      if (bytes >= most && used(node) < frame) {
        release(kept.remove(node));
      }
    }
  }

  private long used(OctreeNode node) {
    return Objects.requireNonNull(kept.get(node)).used;
  }

  private void release(@Nullable CachedNode old) {
    if (old != null) {
      bytes -= (long) old.count * POINT_BYTES;
      if (old.store != null) {
        old.store.close();
      }
    }
  }

  void clear() {
    if (making != null) {
      making.cancel();
    }
    frame++;
    shed(0);
  }
}
