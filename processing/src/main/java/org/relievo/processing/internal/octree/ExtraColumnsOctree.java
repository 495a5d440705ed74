package org.relievo.processing.internal.octree;

import java.util.Collection;
import java.util.List;
import java.util.SortedMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.relievo.io.Attribute;
import org.relievo.io.Column;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.Progress;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.geometry.PointBatches;

/**
 * A view of another octree with more columns, whose values are stored beside its nodes: one row for
 * each point, in the order in which the node is read. {@link ExtraColumnsBuilder} makes one.
 */
record ExtraColumnsOctree(
    PointOctree base,
    PageStore pages,
    RowLayout layout,
    List<RowExtents> nodeRows,
    List<String> sourceWarnings)
    implements PointOctree {
  @Override
  public List<OctreeNode> roots() {
    return base.roots();
  }

  @Override
  public BoundingBox bounds() {
    return base.bounds();
  }

  @Override
  public int nodeCount() {
    return base.nodeCount();
  }

  @Override
  public long pointCount() {
    return base.pointCount();
  }

  @Override
  public List<Attribute> attributes() {
    Stream<Attribute> inherited = base.attributes().stream().filter(a -> !isExtra(a.name()));
    return Stream.concat(inherited, layout.attributes.stream()).toList();
  }

  private boolean isExtra(String name) {
    return layout.attributes.stream().anyMatch(a -> a.name().equals(name));
  }

  @Override
  public PointSource.Reader reader(Collection<String> columns) {
    List<String> inherited = columns.stream().filter(name -> !isExtra(name)).toList();
    PointSource.Reader baseReader = base.reader(inherited);
    return inherited.size() == columns.size() ? baseReader : new JoiningReader(baseReader, columns);
  }

  @Override
  public SortedMap<Integer, Long> classCounts(Workers workers, Progress progress) {
    return base.classCounts(workers, progress);
  }

  @Override
  public List<String> warnings() {
    return Stream.concat(base.warnings().stream(), sourceWarnings.stream()).distinct().toList();
  }

  /** The memory of the extra columns alone. */
  @Override
  public long heapBytes() {
    return pages.heapBytes();
  }

  @Override
  public boolean isDamaged() {
    return base.isDamaged() || pages.isDamaged();
  }

  /** Frees the extra columns, and leaves the other octree open. */
  @Override
  public void close() {
    pages.close();
  }

  /** Joins each batch of the other octree with the next rows of the node's extra columns. */
  private final class JoiningReader implements PointSource.Reader {
    private final PointSource.Reader baseReader;
    private final RowReader extra = new RowReader(pages, layout, layout.attributes, 0);
    private final PointBatch joined;
    private int nextRow;

    JoiningReader(PointSource.Reader baseReader, Collection<String> columns) {
      this.baseReader = baseReader;
      joined = new PointBatch(RowLayout.columnsNamed(attributes(), columns), 0);
    }

    @Override
    public void read(int node, Consumer<PointBatch> sink) {
      RowExtents rows = nodeRows.get(node);
      extra.batch.setSize(0);
      extra.batch.reserve(Math.toIntExact(rows.count()));
      for (int extent = 0; extent < rows.extentCount(); extent++) {
        extra.append(rows, extent);
      }
      nextRow = 0;
      baseReader.read(node, points -> sink.accept(join(points)));
    }

    private PointBatch join(PointBatch points) {
      PointBatches.copyShared(points, joined);
      for (Column column : joined.columns()) {
        Column added = extra.batch.find(column.attribute().name());
        if (added != null) {
          PointBatches.copy(added, nextRow, column, points.size());
        }
      }
      nextRow += points.size();
      return joined;
    }
  }
}
