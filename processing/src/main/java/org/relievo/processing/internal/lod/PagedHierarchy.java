package org.relievo.processing.internal.lod;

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
import org.relievo.io.internal.Workers;
import org.relievo.processing.internal.features.Surroundings.Meter;

/** A tree whose points are rows in pages, in memory or in the cache. */
final class PagedHierarchy implements Hierarchy {
  /** About what a node takes, with its box and its lists. */
  static final int NODE_BYTES = 200;

  private final PointSource source;
  private final Pages pages;
  private final RowLayout layout;
  private final SortedMap<Integer, Long> classes;
  private final List<String> warnings;
  private final List<Rows> nodeRows = new ArrayList<>();
  private final List<Node> roots;
  private long points;
  private long tableBytes;
  private int largestNode;

  /** It closes the pages when it is closed. */
  PagedHierarchy(PointSource source, Pages pages, Contents contents, List<String> ownWarnings) {
    this.source = source;
    this.pages = pages;
    layout = contents.layout();
    classes = contents.classes();
    warnings =
        Stream.concat(contents.warnings().stream(), ownWarnings.stream()).distinct().toList();
    roots = contents.root().isEmpty() ? List.of() : List.of(number(contents.root()));
  }

  private Node number(Branch branch) {
    int number = nodeRows.size();
    int count = Math.toIntExact(branch.rows.count());
    nodeRows.add(branch.rows);
    points += count;
    largestNode = Math.max(largestNode, count);
    tableBytes += NODE_BYTES + (long) Integer.BYTES * branch.rows.table().length;
    List<Node> children = new ArrayList<>();
    for (Branch child : branch.children) {
      children.add(number(child));
    }
    return new Node(number, branch.box, branch.spacing, count, List.copyOf(children));
  }

  @Override
  public List<Node> roots() {
    return roots;
  }

  @Override
  public int nodeCount() {
    return nodeRows.size();
  }

  @Override
  public long points() {
    return points;
  }

  @Override
  public List<Attribute> attributes() {
    return layout.attributes();
  }

  @Override
  public PointSource.Reader reader(Collection<String> columns) {
    RowReader reader =
        new RowReader(
            pages,
            layout,
            RowLayout.columnsNamed(layout.attributes(), columns),
            Math.min(largestNode, PointBatch.PREFERRED_CAPACITY));
    return (node, sink) -> read(nodeRows.get(node), reader, sink);
  }

  private static void read(Rows rows, RowReader reader, Consumer<PointBatch> sink) {
    PointBatch batch = reader.batch();
    int extent = 0;
    while (extent < rows.extents()) {
      batch.setSize(0);
      while (extent < rows.extents() && batch.size() + rows.count(extent) <= batch.capacity()) {
        reader.append(rows, extent++);
      }
      sink.accept(batch);
    }
  }

  @Override
  public SortedMap<Integer, Long> classes(Workers workers, Meter meter) {
    boolean counted =
        attributes().stream().anyMatch(a -> a.name().equals(Attributes.CLASSIFICATION));
    return counted ? classes : ClassCounts.of(source, workers, meter);
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public long bytes() {
    return tableBytes + pages.heapBytes();
  }

  @Override
  public void close() {
    pages.close();
  }
}
