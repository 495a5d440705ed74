package org.relievo.viewer.internal.interactive.preview;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.util.LruCache;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.octree.OctreeNode;
import org.relievo.processing.internal.octree.PointOctree;
import org.relievo.viewer.internal.interactive.preview.LodSelector.SelectedNode;
import org.relievo.viewer.internal.interactive.task.CancellableTask;
import org.relievo.viewer.internal.interactive.task.TaskQueue;

/**
 * The octree nodes that are ready to draw, on the GPU or the heap, within a memory limit. When the
 * {@link NodePacking} changes, each node keeps its old look until it has been packed again in the
 * background. Use it from the window's thread.
 */
final class NodeCache {

  /** How long a remote node that did not arrive stays empty, before it is asked for again. */
  private static final long RETRY_NANOS = 30_000_000_000L;

  /** A node to pack, and how. */
  private record MissingNode(OctreeNode node, NodePacking packing, boolean withDots) {}

  private final TaskQueue queue;
  private final Workers workers;
  private final Consumer<Throwable> failed;

  /** It never evicts by itself, since the limit changes. */
  private final LruCache<OctreeNode, PackedNode> nodes =
      new LruCache<>(Long.MAX_VALUE, PackedNode::bytes, this::freeIfSpare);

  private final Set<OctreeNode> lostNodes = new HashSet<>();
  private long retryTime;
  private @Nullable CancellableTask packing;
  private long limit;
  private long evictionTarget;
  private long requests;
  private long version;

  NodeCache(TaskQueue queue, Workers workers, Consumer<Throwable> failed) {
    this.queue = queue;
    this.workers = workers;
    this.failed = failed;
  }

  private boolean freeIfSpare(PackedNode node) {
    boolean spare = node.lastRequest < requests && nodes.weight() > evictionTarget;
    if (spare) {
      node.free();
    }
    return spare;
  }

  /** Frees the least recently used nodes that were not in the last request, down to some bytes. */
  private void evictDownTo(long bytes) {
    evictionTarget = bytes;
    if (nodes.weight() > bytes) {
      nodes.clear();
    }
  }

  long bytes() {
    return nodes.weight();
  }

  /** A number that rises whenever nodes have been packed. */
  long version() {
    return version;
  }

  /** A node's cost in points. One that a region empties still costs a little, as it is read. */
  int weight(OctreeNode node) {
    PackedNode cached = nodes.get(node);
    return cached == null ? node.pointCount() : Math.max(cached.count, node.pointCount() / 8);
  }

  /**
   * The node as it can be drawn in place of one with a packing, though it may be older; or null.
   */
  @Nullable PackedNode find(OctreeNode node, NodePacking wanted) {
    PackedNode cached = nodes.get(node);
    return cached != null
            && cached.packing.frame().equals(wanted.frame())
            && cached.packing.onHeap() == wanted.onHeap()
        ? cached
        : null;
  }

  /**
   * Starts to pack the selected nodes that are not ready, and makes room for them.
   *
   * @param packings by layer
   * @param discs whether every point must have its full size
   * @param limitBytes what the nodes may take, unless the selection alone takes more
   * @param batchPoints about how many points to pack at a time
   * @return the index of the first node that is not ready, or the size of the selection
   */
  int request(
      List<SelectedNode> selection,
      List<NodePacking> packings,
      boolean discs,
      long limitBytes,
      int batchPoints) {
    requests++;
    limit = limitBytes;
    List<MissingNode> missing = new ArrayList<>();
    int firstMissing = selection.size();
    long points = 0;
    for (int i = 0; i < selection.size(); i++) {
      SelectedNode selected = selection.get(i);
      NodePacking wanted = packings.get(selected.layer());
      PackedNode cached = nodes.get(selected.node());
      if (cached != null) {
        cached.lastRequest = requests;
      }
      boolean ready =
          cached != null
              && cached.packing.serves(wanted)
              && hasSizesFor(cached, selected, discs)
              && !(lostNodes.contains(selected.node()) && System.nanoTime() - retryTime > 0);
      if (!ready && points < batchPoints) {
        firstMissing = Math.min(firstMissing, i);
        missing.add(new MissingNode(selected.node(), wanted, selected.needsDots()));
        points += selected.node().pointCount();
      }
    }
    evictDownTo(limit);

    if (packing == null && !missing.isEmpty()) {
      packing =
          queue.start(
              "Reading",
              progress -> pack(missing),
              packed -> add(missing, packed),
              failure -> addEmpty(missing, failure));
    }
    return firstMissing;
  }

  private static boolean hasSizesFor(PackedNode cached, SelectedNode selected, boolean discs) {
    return cached.count == 0 || (cached.hasDots ? !discs : !selected.needsDots());
  }

  private PackedNode[] pack(List<MissingNode> missing) {
    PackedNode[] packed = new PackedNode[missing.size()];
    Map<NodePacking, IntConsumer> readAhead = planReading(missing);
    workers.forEach(
        packed.length,
        () -> new HashMap<NodePacking, NodePacking.NodePacker>(),
        (packers, i) -> {
          MissingNode next = missing.get(i);
          readAhead.getOrDefault(next.packing, node -> {}).accept(next.node.number());
          packed[i] =
              packers
                  .computeIfAbsent(next.packing, key -> key.new NodePacker())
                  .pack(next.node, next.withDots);
        });
    return packed;
  }

  /** Lets each remote layer fetch its nodes side by side. */
  private static Map<NodePacking, IntConsumer> planReading(List<MissingNode> missing) {
    Map<NodePacking, IntConsumer> plans = new HashMap<>();
    for (MissingNode first : missing) {
      PointOctree octree = first.packing.layer().octree();
      if (octree != null && octree.isRemote() && !plans.containsKey(first.packing)) {
        int[] own =
            missing.stream()
                .filter(next -> next.packing.equals(first.packing))
                .mapToInt(next -> next.node.number())
                .toArray();
        plans.put(first.packing, octree.readAhead(own));
      }
    }
    return plans;
  }

  /** Nodes that could not be read are cached as empty, or every frame would fail on them again. */
  private void addEmpty(List<MissingNode> missing, Throwable failure) {
    add(
        missing,
        missing.stream().map(next -> PackedNode.empty(next.packing)).toArray(PackedNode[]::new));
    for (MissingNode next : missing) {
      PointOctree octree = next.packing.layer().octree();
      if (octree != null && octree.isRemote()) {
        lostNodes.add(next.node);
      }
    }
    retryTime = System.nanoTime() + RETRY_NANOS;
    failed.accept(failure);
  }

  private void add(List<MissingNode> missing, PackedNode[] packed) {
    for (int i = 0; packing != null && !packing.isCancelled() && i < packed.length; i++) {
      packed[i].lastRequest = requests;
      lostNodes.remove(missing.get(i).node);
      PackedNode replaced = nodes.put(missing.get(i).node, packed[i]);
      if (replaced != null) {
        replaced.free();
      }
    }
    evictDownTo(limit);
    packing = null;
    version++;
  }

  /** Frees every node that was not in the last request. */
  void evictUnused() {
    evictDownTo(-1);
  }

  void clear() {
    if (packing != null) {
      packing.cancel();
    }
    lostNodes.clear();
    requests++;
    evictUnused();
  }
}
