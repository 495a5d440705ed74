package org.relievo.processing.internal.octree;

import java.util.List;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.octree.OctreeIndexer.IndexRequest;

/** The state that the steps of one build share, once the source has been read. */
record BuildContext(
    IndexRequest request,
    PageStore pages,
    RowLayout layout,
    AxisScale axisScale,
    BuildBudget budget,
    BuildProgress progress) {
  RowReader newReader() {
    return new RowReader(pages, layout, List.of(), 0);
  }

  RowWriter newWriter() {
    return new RowWriter(pages, layout);
  }

  Workers workers() {
    return budget.workers();
  }
}
