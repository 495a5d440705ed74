package org.relievo.processing.internal.lod;

/** What the steps of one build share, once the source has been read. */
record Site(Pages pages, RowLayout layout, Stretch stretch, Budget budget, Progress progress) {
  RowReader newReader() {
    return RowReader.ofPositions(pages, layout);
  }

  RowWriter newWriter() {
    return new RowWriter(pages, layout);
  }
}
