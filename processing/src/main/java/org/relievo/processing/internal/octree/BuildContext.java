package org.relievo.processing.internal.octree;

import java.util.List;

/** The state that the steps of one build share, once the source has been read. */
record BuildContext(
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
}
