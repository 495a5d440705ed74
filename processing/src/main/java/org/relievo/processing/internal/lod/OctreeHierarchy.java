package org.relievo.processing.internal.lod;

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
import org.relievo.io.internal.Octree;
import org.relievo.io.internal.Workers;
import org.relievo.processing.internal.features.Surroundings.Meter;

/** A file's own octree, whose nodes are decoded when they are first read. */
final class OctreeHierarchy implements Hierarchy {
  private final PointSource source;
  private final List<Octree.Cell> cells;
  private final Collection<String> usualColumns;
  private final Node[] nodes;
  private final double[] stated;
  private final DecodedNodes decoded;
  private final Map<List<Attribute>, RowLayout> layouts = new ConcurrentHashMap<>();
  private volatile @Nullable SortedMap<Integer, Long> classes;
  private volatile boolean foundStrays;

  OctreeHierarchy(Indexer.Job job, Octree octree) {
    source = job.source();
    cells = octree.cells();
    stated = octree.statedBox();
    usualColumns = List.copyOf(job.columns());
    decoded = new DecodedNodes(job.memory());
    nodes = new Node[cells.size()];
    Map<Integer, Deque<Node>> children = new HashMap<>();
    for (int i = nodes.length - 1; i >= 0; i--) {
      Octree.Cell cell = cells.get(i);
      Deque<Node> own = children.remove(i);
      List<Node> below = own == null ? List.of() : List.copyOf(own);
      nodes[i] = new Node(i, cell.box().clone(), cell.spacing(), cell.points(), below);
      children.computeIfAbsent(cell.parent(), parent -> new ArrayDeque<>()).addFirst(nodes[i]);
    }
  }

  @Override
  public List<Node> roots() {
    return nodes.length == 0 ? List.of() : List.of(nodes[0]);
  }

  /** The header's box if it is one, since the root is a cube. */
  @Override
  public List<double[]> extent() {
    boolean sound =
        IntStream.range(0, 3)
            .allMatch(
                axis ->
                    Double.isFinite(stated[axis] + stated[axis + 3])
                        && stated[axis] <= stated[axis + 3]);
    return sound && nodes.length > 0 ? List.of(stated) : Hierarchy.super.extent();
  }

  @Override
  public int nodeCount() {
    return nodes.length;
  }

  @Override
  public long points() {
    return source.estimatedPoints();
  }

  @Override
  public List<Attribute> attributes() {
    return source.attributes();
  }

  @Override
  public PointSource.Reader reader(Collection<String> columns) {
    return new NodeReader(columns);
  }

  @Override
  public SortedMap<Integer, Long> classes(Workers workers, Meter meter) {
    SortedMap<Integer, Long> counted = classes;
    if (counted == null) {
      counted = ClassCounts.of(source, workers, meter);
      classes = counted;
    }
    return counted;
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(source.warnings());
    if (foundStrays) {
      warnings.add(
          "some points lie outside their cube of the COPC hierarchy, and may be missing from close"
              + " views; write the file again, or convert it to LAS");
    }
    return warnings;
  }

  @Override
  public long bytes() {
    return decoded.bytes() + (long) PagedHierarchy.NODE_BYTES * nodes.length;
  }

  @Override
  public void close() {
    decoded.clear();
  }

  /** Grows the boxes of a node and its ancestors where points turn out to lie outside them. */
  private synchronized void enclose(int node, double[] corners) {
    for (int i = node; i != Octree.NONE; i = cells.get(i).parent()) {
      double[] box = nodes[i].box();
      for (int axis = 0; axis < 3; axis++) {
        if (corners[axis] < box[axis] || corners[axis + 3] > box[axis + 3]) {
          box[axis] = Math.min(box[axis], corners[axis]);
          box[axis + 3] = Math.max(box[axis + 3], corners[axis + 3]);
          foundStrays = true;
        }
      }
    }
  }

  private final class NodeReader implements PointSource.Reader {
    private final List<Attribute> asked;
    private final PointBatch batch;
    private final FinitePoints finite = new FinitePoints();
    private final List<DecodedNodes.Block> blocks = new ArrayList<>();
    private long blockBytes;
    private PointSource.@Nullable Reader decoder;
    private List<Attribute> decoderAttributes = List.of();
    private @Nullable RowLayout lastLayout;
    private Field[] fields = {};

    NodeReader(Collection<String> columns) {
      asked = source.attributesNamed(columns);
      batch = new PointBatch(RowLayout.columnsNamed(asked, columns), 0);
    }

    @Override
    public void read(int node, Consumer<PointBatch> sink) {
      DecodedNodes.Entry entry = decoded.find(node);
      if (entry != null && entry.attributes().containsAll(asked)) {
        for (DecodedNodes.Block block : entry.blocks()) {
          passOn(block, sink);
        }
      } else if (cells.get(node).part() != Octree.NONE) {
        decode(node, entry == null ? List.of() : entry.attributes(), sink);
      }
    }

    /** Keeps what the node had before, so that readers of different columns do not take turns. */
    private void decode(int node, List<Attribute> before, Consumer<PointBatch> sink) {
      Set<String> names = new HashSet<>(usualColumns);
      asked.forEach(attribute -> names.add(attribute.name()));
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
        decoder.read(part, points -> passOn(take(node, points, names), sink));
        if (decoded.hasRoomFor(blockBytes)) {
          decoded.keep(node, new DecodedNodes.Entry(attributes, List.copyOf(blocks), blockBytes));
        }
      } finally {
        blocks.clear();
      }
    }

    private DecodedNodes.Block take(int node, PointBatch points, Set<String> names) {
      finite.sift(points);
      enclose(node, Box.around(points).corners());
      DecodedNodes.Block block =
          pack(
              points,
              layouts.computeIfAbsent(decoderAttributes, a -> RowLayout.narrowest(source, names)));
      blockBytes += block.bytes();
      if (decoded.hasRoomFor(blockBytes)) {
        blocks.add(block);
      }
      return block;
    }

    private DecodedNodes.Block pack(PointBatch points, RowLayout layout) {
      int[] words = new int[points.size() * layout.stride()];
      int narrow = layout.pack(points, finite.parts(), finite.places(), words);
      if (narrow == RowLayout.EXACT) {
        return new DecodedNodes.Block(layout, words, points.size());
      }
      RowLayout wider = layout.widened(narrow);
      layouts.put(decoderAttributes, wider);
      return pack(points, wider);
    }

    private void passOn(DecodedNodes.Block block, Consumer<PointBatch> sink) {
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
