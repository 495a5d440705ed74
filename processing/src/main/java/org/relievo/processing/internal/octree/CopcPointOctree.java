package org.relievo.processing.internal.octree;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attribute;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.source.EmbeddedOctree;
import org.relievo.io.internal.util.Progress;
import org.relievo.io.internal.util.Workers;

/** A COPC file's own octree. Nodes are decoded when they are first read, and then cached. */
final class CopcPointOctree implements PointOctree {
  private final PointSource source;
  private final List<EmbeddedOctree.EmbeddedNode> cells;
  private final Collection<String> defaultColumns;
  private final OctreeNode[] nodes;
  private final double[] headerBounds;
  private final DecodedNodeCache cache;
  private final Map<List<Attribute>, RowLayout> layouts = new ConcurrentHashMap<>();
  private volatile @Nullable SortedMap<Integer, Long> classes;
  private volatile boolean foundPointsOutsideNode;

  CopcPointOctree(OctreeIndexer.IndexRequest indexRequest, EmbeddedOctree octree) {
    source = indexRequest.source();
    cells = octree.nodes();
    headerBounds = octree.headerBounds();
    defaultColumns = List.copyOf(indexRequest.columns());
    cache = new DecodedNodeCache(indexRequest.memory());
    nodes = new OctreeNode[cells.size()];
    Map<Integer, Deque<OctreeNode>> children = new HashMap<>();
    for (int i = nodes.length - 1; i >= 0; i--) {
      EmbeddedOctree.EmbeddedNode embeddedNode = cells.get(i);
      Deque<OctreeNode> own = children.remove(i);
      List<OctreeNode> below = own == null ? List.of() : List.copyOf(own);
      nodes[i] =
          new OctreeNode(
              i,
              embeddedNode.bounds().clone(),
              embeddedNode.spacing(),
              embeddedNode.pointCount(),
              below);
      children
          .computeIfAbsent(embeddedNode.parent(), parent -> new ArrayDeque<>())
          .addFirst(nodes[i]);
    }
  }

  @Override
  public List<OctreeNode> roots() {
    return nodes.length == 0 ? List.of() : List.of(nodes[0]);
  }

  /** The header's bounds if they are valid, since they are tighter than the root cube. */
  @Override
  public List<double[]> knownBounds() {
    boolean sound =
        IntStream.range(0, 3)
            .allMatch(
                axis ->
                    Double.isFinite(headerBounds[axis] + headerBounds[axis + 3])
                        && headerBounds[axis] <= headerBounds[axis + 3]);
    return sound && nodes.length > 0 ? List.of(headerBounds) : PointOctree.super.knownBounds();
  }

  @Override
  public int nodeCount() {
    return nodes.length;
  }

  @Override
  public long pointCount() {
    return source.estimatedPoints();
  }

  @Override
  public List<Attribute> attributes() {
    return source.attributes();
  }

  @Override
  public PointSource.Reader reader(Collection<String> columns) {
    return new CopcNodeReader(columns);
  }

  @Override
  public SortedMap<Integer, Long> classCounts(Workers workers, Progress progress) {
    SortedMap<Integer, Long> counted = classes;
    if (counted == null) {
      counted = ClassCounter.of(source, workers, progress);
      classes = counted;
    }
    return counted;
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(source.warnings());
    if (foundPointsOutsideNode) {
      warnings.add(
          "some points lie outside their cube of the COPC hierarchy, and may be missing from close"
              + " views; write the file again, or convert it to LAS");
    }
    return warnings;
  }

  @Override
  public long heapBytes() {
    return cache.bytes() + (long) PagedOctree.NODE_BYTES * nodes.length;
  }

  @Override
  public void close() {
    cache.clear();
  }

  /** Grows the boxes of a node and its ancestors where points turn out to lie outside them. */
  private synchronized void growBounds(int node, double[] corners) {
    for (int i = node; i != EmbeddedOctree.NONE; i = cells.get(i).parent()) {
      double[] box = nodes[i].box();
      for (int axis = 0; axis < 3; axis++) {
        if (corners[axis] < box[axis] || corners[axis + 3] > box[axis + 3]) {
          box[axis] = Math.min(box[axis], corners[axis]);
          box[axis + 3] = Math.max(box[axis + 3], corners[axis + 3]);
          foundPointsOutsideNode = true;
        }
      }
    }
  }

  private final class CopcNodeReader implements PointSource.Reader {
    private final List<Attribute> requested;
    private final PointBatch batch;
    private final FinitePointFilter finite = new FinitePointFilter();
    private final List<DecodedNodeCache.RowBlock> blocks = new ArrayList<>();
    private long blockBytes;
    private PointSource.@Nullable Reader decoder;
    private List<Attribute> decoderAttributes = List.of();
    private @Nullable RowLayout lastLayout;
    private RowField[] fields = {};

    CopcNodeReader(Collection<String> columns) {
      requested = source.attributesNamed(columns);
      batch = new PointBatch(RowLayout.columnsNamed(requested, columns), 0);
    }

    @Override
    public void read(int node, Consumer<PointBatch> sink) {
      DecodedNodeCache.DecodedNode decodedNode = cache.find(node);
      if (decodedNode != null && decodedNode.attributes().containsAll(requested)) {
        for (DecodedNodeCache.RowBlock block : decodedNode.blocks()) {
          emit(block, sink);
        }
      } else if (cells.get(node).part() != EmbeddedOctree.NONE) {
        decode(node, decodedNode == null ? List.of() : decodedNode.attributes(), sink);
      }
    }

    /** Also decodes the columns cached before, so that readers do not evict each other's. */
    private void decode(int node, List<Attribute> before, Consumer<PointBatch> sink) {
      Set<String> names = new HashSet<>(defaultColumns);
      requested.forEach(attribute -> names.add(attribute.name()));
      before.forEach(attribute -> names.add(attribute.name()));
      List<Attribute> attributes = source.attributesNamed(names);
      if (decoder == null || !attributes.equals(decoderAttributes)) {
        decoder = source.reader(names);
        decoderAttributes = attributes;
      }
      int part = cells.get(node).part();
      finite.startPart(part);
      blockBytes = 0;
      try {
        decoder.read(part, points -> emit(packAndCollect(node, points, names), sink));
        if (cache.hasRoomFor(blockBytes)) {
          cache.keep(
              node, new DecodedNodeCache.DecodedNode(attributes, List.copyOf(blocks), blockBytes));
        }
      } finally {
        blocks.clear();
      }
    }

    private DecodedNodeCache.RowBlock packAndCollect(
        int node, PointBatch points, Set<String> names) {
      finite.apply(points);
      growBounds(node, BoundsAccumulator.around(points).corners());
      DecodedNodeCache.RowBlock block =
          pack(
              points,
              layouts.computeIfAbsent(decoderAttributes, a -> RowLayout.narrowest(source, names)));
      blockBytes += block.bytes();
      if (cache.hasRoomFor(blockBytes)) {
        blocks.add(block);
      }
      return block;
    }

    private DecodedNodeCache.RowBlock pack(PointBatch points, RowLayout layout) {
      int[] words = new int[points.size() * layout.stride()];
      int narrow = layout.pack(points, finite.parts(), finite.indicesInPart(), words);
      if (narrow == RowLayout.LOSSLESS) {
        return new DecodedNodeCache.RowBlock(layout, words, points.size());
      }
      RowLayout wider = layout.widened(narrow);
      layouts.put(decoderAttributes, wider);
      return pack(points, wider);
    }

    private void emit(DecodedNodeCache.RowBlock block, Consumer<PointBatch> sink) {
      if (!block.layout().equals(lastLayout)) {
        lastLayout = block.layout();
        fields = block.layout().fieldsOf(batch);
      }
      batch.setSize(0);
      batch.reserve(block.count());
      block.layout().unpack(block.words(), block.count(), batch, fields);
      sink.accept(batch);
    }
  }
}
