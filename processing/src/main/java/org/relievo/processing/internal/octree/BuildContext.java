package org.relievo.processing.internal.octree;

/** The state that the steps of one build share, once the source has been read. */
record BuildContext(
    PageStore pageStore,
    RowLayout layout,
    AxisScale axisScale,
    BuildBudget budget,
    BuildProgress progress) {
  RowReader newReader() {
    return RowReader.ofPositions(pageStore, layout);
  }

  RowWriter newWriter() {
    return new RowWriter(pageStore, layout);
  }
}
