package org.relievo.processing.internal.octree;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.SortedMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.relievo.io.Attribute;
import org.relievo.io.Attributes;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.util.Progress;
import org.relievo.io.internal.util.Workers;

/** An octree whose points are packed rows in a {@link PageStore}, on the heap or in the cache. */
final class PagedOctree implements PointOctree {
  /** The approximate heap size of a node, with its box and its lists. */
  static final int NODE_BYTES = 200;

  private final PointSource source;
  private final PageStore pages;
  private final RowLayout layout;
  private final SortedMap<Integer, Long> classes;
  private final List<String> warnings;
  private final List<RowExtents> nodeRows = new ArrayList<>();
  private final List<OctreeNode> roots;
  private long points;
  private long tableBytes;
  private int largestNode;

  /** Takes ownership of the pages. */
  PagedOctree(
      PointSource source, PageStore pages, IndexMetadata metadata, List<String> ownWarnings) {
    this.source = source;
    this.pages = pages;
    layout = metadata.layout();
    classes = metadata.classes();
    warnings =
        Stream.concat(metadata.warnings().stream(), ownWarnings.stream()).distinct().toList();
    roots = metadata.root().isEmpty() ? List.of() : List.of(numberNodes(metadata.root()));
  }

  private OctreeNode numberNodes(BuildNode node) {
    int number = nodeRows.size();
    int count = Math.toIntExact(node.rows.count());
    nodeRows.add(node.rows);
    points += count;
    largestNode = Math.max(largestNode, count);
    tableBytes += NODE_BYTES + (long) Integer.BYTES * node.rows.table().length;
    List<OctreeNode> children = node.children.stream().map(this::numberNodes).toList();
    return new OctreeNode(number, node.bounds, node.spacing, count, children);
  }

  @Override
  public List<OctreeNode> roots() {
    return roots;
  }

  @Override
  public int nodeCount() {
    return nodeRows.size();
  }

  @Override
  public long pointCount() {
    return points;
  }

  @Override
  public List<Attribute> attributes() {
    return layout.attributes;
  }

  @Override
  public PointSource.Reader reader(Collection<String> columns) {
    int capacity = Math.min(largestNode, PointBatch.PREFERRED_CAPACITY);
    RowReader reader =
        new RowReader(pages, layout, RowLayout.columnsNamed(attributes(), columns), capacity);
    return (node, sink) -> read(nodeRows.get(node), reader, sink);
  }

  private static void read(RowExtents rows, RowReader reader, Consumer<PointBatch> sink) {
    PointBatch batch = reader.batch;
    int extent = 0;
    while (extent < rows.extentCount()) {
      batch.setSize(0);
      while (extent < rows.extentCount() && batch.size() + rows.count(extent) <= batch.capacity()) {
        reader.append(rows, extent++);
      }
      sink.accept(batch);
    }
  }

  @Override
  public SortedMap<Integer, Long> classCounts(Workers workers, Progress progress) {
    boolean counted =
        attributes().stream().anyMatch(a -> a.name().equals(Attributes.CLASSIFICATION));
    return counted ? classes : ClassCounter.of(source, workers, progress);
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public long heapBytes() {
    return tableBytes + pages.heapBytes();
  }

  @Override
  public boolean isDamaged() {
    return pages.isDamaged();
  }

  @Override
  public void close() {
    pages.close();
  }
}
