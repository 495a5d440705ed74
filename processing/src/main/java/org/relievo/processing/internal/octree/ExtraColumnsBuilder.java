package org.relievo.processing.internal.octree;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attribute;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.source.EmbeddedOctree;
import org.relievo.io.internal.util.JobContext;
import org.relievo.io.internal.util.Workers;

/**
 * Adds columns, such as a computed feature, to an existing octree without building it again.
 *
 * <p>It reads the values once, in the source's order. A COPC node is one part of the source, so
 * that order will do. For any other octree it then takes as many nodes at a time as memory allows,
 * and looks up each point's values by its part and index, reading each page at most once a group.
 */
public final class ExtraColumnsBuilder {
  /** Smaller groups would read the same pages too often, whatever the budget. */
  private static final int MIN_GROUP_POINTS = 1 << 16;

  private static final int MAX_GROUP_BYTES = 1 << 30;
  private static final int END = -1;
  private static final int[] NO_IDS = {};

  private final PointOctree base;
  private final PointSource source;
  private final RowLayout layout;
  private final IndexCache cache;
  private final BuildBudget budget;
  private final Workers workers;
  private final BuildProgress progress;
  private final long bytes;
  private volatile int narrowField = RowLayout.LOSSLESS;

  private ExtraColumnsBuilder(
      PointOctree base, PointSource source, RowLayout layout, IndexCache cache, JobContext job) {
    this.base = base;
    this.source = source;
    this.layout = layout;
    this.cache = cache;
    budget = BuildBudget.of(job.memory().forIndexing(), job.workers(), layout, base.pointCount());
    workers = budget.workers();
    progress = new BuildProgress(job.progress());
    bytes = base.pointCount() * layout.stride * Integer.BYTES;
  }

  /**
   * Returns a view of an octree with more columns, which replace any of the same names. Closing it
   * frees those columns alone. The source is not used afterwards. Nothing is left behind if this
   * throws.
   *
   * @param base an octree from {@link OctreeIndexer#open}, which must stay open
   * @param source the same parts and points, in the same order, as the source that was indexed
   * @param columns the attributes to add, of which the source must have at least one
   * @param inMemory whether to keep the values on the heap, rather than in a temporary cache file
   */
  public static PointOctree addColumns(
      PointOctree base,
      PointSource source,
      Collection<String> columns,
      boolean inMemory,
      IndexCache cache,
      JobContext job) {
    RowLayout layout = RowLayout.attributesOnly(source.attributesNamed(columns));
    if (layout.attributes.isEmpty()) {
      throw new IllegalArgumentException(source.name() + " has none of " + columns);
    }
    while (true) {
      ExtraColumnsBuilder builder = new ExtraColumnsBuilder(base, source, layout, cache, job);
      PointOctree octree = builder.build(inMemory);
      if (octree != null) {
        return octree;
      }
      layout = layout.widened(builder.narrowField);
    }
  }

  /** Returns null if a value did not fit its field, as when a text file's floats are doubles. */
  private @Nullable PointOctree build(boolean inMemory) {
    PageStore pages = newStore(inMemory);
    PointOctree octree = null;
    try {
      List<RowExtents> nodeRows =
          base instanceof CopcPointOctree copc
              ? storeByPart(copc, pages)
              : storeByNode(pages, inMemory);
      if (narrowField == RowLayout.LOSSLESS) {
        octree = new ExtraColumnsOctree(base, pages, layout, nodeRows, source.warnings());
      }
      return octree;
    } finally {
      if (octree == null) {
        pages.close();
      }
    }
  }

  private PageStore newStore(boolean inMemory) {
    return inMemory
        ? new HeapPageStore(budget.pageWords())
        : new FilePageStore(cache.createTemp(null, bytes), budget.pageWords());
  }

  private List<RowExtents> storeByPart(CopcPointOctree copc, PageStore pages) {
    progress.beginStep(1, base.pointCount());
    List<RowExtents> partRows = readSource(pages, true);
    return IntStream.range(0, base.nodeCount())
        .map(copc::partOf)
        .mapToObj(part -> part == EmbeddedOctree.NONE ? RowExtents.NONE : partRows.get(part))
        .toList();
  }

  private List<RowExtents> storeByNode(PageStore pages, boolean inMemory) {
    // The threads' buffers take half of the budget, and these values may take the other half.
    try (PageStore unsorted =
        newStore(inMemory && bytes <= budget.threadBytes() * workers.threads())) {
      progress.beginStep(0.5, base.pointCount());
      SourceRows values = SourceRows.of(unsorted, readSource(unsorted, false));
      List<List<OctreeNode>> groups = narrowField == RowLayout.LOSSLESS ? groupNodes() : List.of();
      RowExtents[] nodeRows = new RowExtents[base.nodeCount()];
      progress.beginStep(1, base.pointCount());
      workers.forEach(
          groups.size(),
          () -> new RowWriter(pages, layout),
          (writer, group) -> {
            int[] words = gather(groups.get(group), values);
            int first = 0;
            for (OctreeNode node : groups.get(group)) {
              writer.add(words, first, first + node.pointCount());
              nodeRows[node.number()] = writer.finishSharingPage();
              first += node.pointCount();
            }
          });
      return Arrays.asList(nodeRows);
    }
  }

  /** Packs the values in the source's order, and returns the rows of each part. */
  private List<RowExtents> readSource(PageStore pages, boolean finiteOnly) {
    List<String> names = layout.attributes.stream().map(Attribute::name).toList();
    RowExtents[] partRows = new RowExtents[source.partCount()];
    Arrays.fill(partRows, RowExtents.NONE);
    workers.forEach(
        partRows.length,
        () -> {
          PointSource.Reader reader = source.reader(names);
          FinitePointFilter finite = finiteOnly ? new FinitePointFilter() : null;
          RowWriter writer = new RowWriter(pages, layout);
          return part -> {
            if (narrowField == RowLayout.LOSSLESS) {
              reader.read(part, batch -> pack(batch, finite, writer));
              partRows[part] = writer.finishSharingPage();
            }
          };
        },
        IntConsumer::accept);
    return List.of(partRows);
  }

  private void pack(PointBatch batch, @Nullable FinitePointFilter finite, RowWriter writer) {
    if (finite != null) {
      finite.apply(batch);
    }
    int[] words = new int[batch.size() * layout.stride];
    int field = layout.pack(batch, NO_IDS, NO_IDS, words);
    if (field != RowLayout.LOSSLESS) {
      narrowField = field;
    }
    writer.add(words, 0, batch.size());
    progress.advance(batch.size());
  }

  /** Groups the nodes in preorder, so that each group is compact and needs few of the pages. */
  private List<List<OctreeNode>> groupNodes() {
    long fitting =
        Math.min(budget.threadBytes(), MAX_GROUP_BYTES) / (layout.stride + 2) / Integer.BYTES;
    long share = base.pointCount() / workers.threads() / 4;
    long limit = Math.max(MIN_GROUP_POINTS, Math.min(fitting, share));
    List<List<OctreeNode>> groups = new ArrayList<>();
    Deque<OctreeNode> pending = new ArrayDeque<>(base.roots());
    long points = 0;
    while (!pending.isEmpty()) {
      OctreeNode node = pending.pop();
      node.children().forEach(pending::push);
      points += node.pointCount();
      if (groups.isEmpty() || points > limit) {
        groups.add(new ArrayList<>());
        points = node.pointCount();
      }
      groups.get(groups.size() - 1).add(node);
    }
    return groups;
  }

  /** Returns the packed values of a group's points, in the order in which its nodes are read. */
  private int[] gather(List<OctreeNode> group, SourceRows values) {
    RowLookups lookups =
        new RowLookups(values, group.stream().mapToInt(OctreeNode::pointCount).sum());
    PointSource.Reader ids = base.reader(List.of(PointOctree.PART, PointOctree.INDEX_IN_PART));
    for (OctreeNode node : group) {
      ids.read(node.number(), lookups::add);
      progress.advance(node.pointCount());
    }
    int stride = layout.stride;
    int[] words = new int[lookups.count * stride];
    RowReader reader = new RowReader(values.pages, layout, List.of(), 0);
    for (int extent = 0; extent < lookups.heads.length; extent++) {
      if (lookups.heads[extent] != END) {
        int[] packed = reader.readPacked(values.rows, extent);
        for (int point = lookups.heads[extent]; point != END; point = lookups.next[point]) {
          System.arraycopy(
              packed, lookups.rowInExtent[point] * stride, words, point * stride, stride);
        }
        progress.checkCanceled();
      }
    }
    return words;
  }

  /** The values in the source's order, with the first row number of each part and each extent. */
  private record SourceRows(
      PageStore pages, RowExtents rows, long[] partStarts, long[] extentStarts) {
    static SourceRows of(PageStore pages, List<RowExtents> partRows) {
      RowExtents rows = RowExtents.concat(partRows);
      long[] partStarts = prefixSums(partRows.size(), part -> partRows.get(part).count());
      return new SourceRows(pages, rows, partStarts, prefixSums(rows.extentCount(), rows::count));
    }

    private static long[] prefixSums(int count, IntToLongFunction size) {
      long[] sums = new long[count + 1];
      for (int i = 0; i < count; i++) {
        sums[i + 1] = sums[i] + size.applyAsLong(i);
      }
      return sums;
    }
  }

  /** For each extent of the values, a linked list of the group's points that have a row in it. */
  private final class RowLookups {
    private final SourceRows values;
    private final int[] heads;
    private final int[] next;
    private final int[] rowInExtent;
    private int count;

    RowLookups(SourceRows values, int points) {
      this.values = values;
      heads = new int[values.rows.extentCount()];
      Arrays.fill(heads, END);
      next = new int[points];
      rowInExtent = new int[points];
    }

    void add(PointBatch ids) {
      int[] parts = ids.column(PointOctree.PART).ints();
      int[] indices = ids.column(PointOctree.INDEX_IN_PART).ints();
      long[] starts = values.extentStarts;
      int extent = 0;
      for (int i = 0; i < ids.size(); i++) {
        long row = values.partStarts[parts[i]] + indices[i];
        if (row >= values.partStarts[parts[i] + 1]) {
          throw new RelievoException(
              source.name() + ": changed after it was opened; open it again");
        }
        // Consecutive points of a node mostly share an extent.
        if (row < starts[extent] || row >= starts[extent + 1]) {
          int found = Arrays.binarySearch(starts, row);
          extent = found < 0 ? -found - 2 : found;
        }
        rowInExtent[count] = (int) (row - starts[extent]);
        next[count] = heads[extent];
        heads[extent] = count++;
      }
    }
  }
}
