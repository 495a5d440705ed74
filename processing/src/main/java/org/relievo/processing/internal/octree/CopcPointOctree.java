package org.relievo.processing.internal.octree;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attribute;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.source.EmbeddedOctree;
import org.relievo.io.internal.source.EmbeddedOctree.EmbeddedNode;
import org.relievo.io.internal.source.RemoteOctree;
import org.relievo.io.internal.source.SampledSource;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.BoundsBuilder;
import org.relievo.io.internal.util.LruCache;
import org.relievo.io.internal.util.Progress;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.octree.OctreeIndexer.IndexRequest;

/** A COPC file's own octree. Nodes are decoded when they are first read, and then cached. */
final class CopcPointOctree implements PointOctree {
  private final PointSource source;
  private final @Nullable RemoteOctree remote;
  private final List<EmbeddedNode> fileNodes;
  private final Collection<String> defaultColumns;
  private final OctreeNode[] nodes;
  private final BoundingBox headerBounds;
  private final LruCache<Integer, DecodedNode> cache;
  private final Map<List<Attribute>, RowLayout> layouts = new ConcurrentHashMap<>();
  private volatile @Nullable SortedMap<Integer, Long> classes;
  private volatile boolean foundPointsOutsideNode;

  /** One batch of a node's points, as packed rows. */
  private record RowBlock(RowLayout layout, int[] words, int count) {}

  private record DecodedNode(List<Attribute> attributes, List<RowBlock> blocks, long bytes) {}

  CopcPointOctree(IndexRequest request, EmbeddedOctree octree) {
    source = request.source();
    remote = RemoteOctree.of(source);
    fileNodes = octree.nodes();
    headerBounds = octree.statedBounds();
    defaultColumns = List.copyOf(request.columns());
    cache = new LruCache<>(request.memory(), DecodedNode::bytes);
    nodes = new OctreeNode[fileNodes.size()];
    Map<Integer, Deque<OctreeNode>> children = new HashMap<>();
    for (int i = nodes.length - 1; i >= 0; i--) {
      EmbeddedNode stored = fileNodes.get(i);
      Deque<OctreeNode> own = children.remove(i);
      List<OctreeNode> below = own == null ? List.of() : List.copyOf(own);
      nodes[i] = new OctreeNode(i, stored.cube(), stored.spacing(), stored.pointCount(), below);
      children.computeIfAbsent(stored.parent(), parent -> new ArrayDeque<>()).addFirst(nodes[i]);
    }
  }

  @Override
  public List<OctreeNode> roots() {
    return nodes.length == 0 ? List.of() : List.of(nodes[0]);
  }

  /** The header's bounds if they are valid, since they are tighter than the root cube. */
  @Override
  public BoundingBox bounds() {
    boolean valid =
        IntStream.range(0, 3)
            .mapToDouble(headerBounds::size)
            .allMatch(size -> size >= 0 && Double.isFinite(size));
    return valid && nodes.length > 0 ? headerBounds : PointOctree.super.bounds();
  }

  /** The part of the source that holds a node's points, or {@link EmbeddedOctree#NONE}. */
  int partOf(int node) {
    return fileNodes.get(node).part();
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
    SortedMap<Integer, Long> counted =
        Objects.requireNonNullElseGet(classes, () -> countClasses(workers, progress));
    classes = counted;
    return counted;
  }

  private SortedMap<Integer, Long> countClasses(Workers workers, Progress progress) {
    if (remote == null) {
      return ClassCounter.of(source, workers, progress);
    }
    SampledSource sample = new SampledSource(source, remote);
    SortedMap<Integer, Long> counts = new TreeMap<>(ClassCounter.of(sample, workers, progress));
    counts.replaceAll((code, count) -> Math.round((double) count / sample.fraction()));
    return counts;
  }

  @Override
  public boolean isRemote() {
    return remote != null;
  }

  @Override
  public IntConsumer readAhead(int[] wanted) {
    if (remote == null) {
      return node -> {};
    }
    IntConsumer parts =
        remote.readAhead(
            IntStream.of(wanted)
                .filter(node -> cache.get(node) == null)
                .map(this::partOf)
                .filter(part -> part != EmbeddedOctree.NONE)
                .toArray());
    return node -> parts.accept(partOf(node));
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
    return cache.weight() + (long) PagedOctree.NODE_BYTES * nodes.length;
  }

  @Override
  public void close() {
    cache.clear();
  }

  /** Grows the bounds of a node and its ancestors where points turn out to lie outside them. */
  private void growBounds(int node, PointBatch points) {
    BoundsBuilder actual = new BoundsBuilder();
    actual.add(points);
    for (int i = node; i != EmbeddedOctree.NONE; i = fileNodes.get(i).parent()) {
      if (nodes[i].include(actual.build())) {
        foundPointsOutsideNode = true;
      }
    }
  }

  private final class CopcNodeReader implements PointSource.Reader {
    private final List<Attribute> requested;
    private final PointBatch batch;
    private final FinitePointFilter finite = new FinitePointFilter();
    private final List<RowBlock> blocks = new ArrayList<>();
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
      DecodedNode cached = cache.get(node);
      if (cached != null && cached.attributes().containsAll(requested)) {
        cached.blocks().forEach(block -> emit(block, sink));
      } else if (partOf(node) != EmbeddedOctree.NONE) {
        decode(node, cached == null ? List.of() : cached.attributes(), sink);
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
      int part = partOf(node);
      finite.startPart(part);
      blockBytes = 0;
      try {
        decoder.read(part, points -> emit(packAndCollect(node, points, names), sink));
        if (blockBytes <= cache.capacity()) {
          cache.put(node, new DecodedNode(attributes, List.copyOf(blocks), blockBytes));
        }
      } finally {
        blocks.clear();
      }
    }

    private RowBlock packAndCollect(int node, PointBatch points, Set<String> names) {
      finite.apply(points);
      growBounds(node, points);
      RowLayout layout =
          layouts.computeIfAbsent(decoderAttributes, a -> RowLayout.narrowest(source, names));
      RowBlock block = pack(points, layout);
      blockBytes += (long) Integer.BYTES * block.words().length;
      if (blockBytes <= cache.capacity()) {
        blocks.add(block);
      }
      return block;
    }

    private RowBlock pack(PointBatch points, RowLayout layout) {
      int[] words = new int[points.size() * layout.stride];
      int narrow = layout.pack(points, finite.parts, finite.indicesInPart, words);
      if (narrow == RowLayout.LOSSLESS) {
        return new RowBlock(layout, words, points.size());
      }
      RowLayout wider = layout.widened(narrow);
      layouts.put(decoderAttributes, wider);
      return pack(points, wider);
    }

    private void emit(RowBlock block, Consumer<PointBatch> sink) {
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
