package org.relievo.processing.internal.octree;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.concurrent.atomic.AtomicReference;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;

/**
 * The first build step: reads the source once and packs its points into rows. Fields start narrow.
 * A value that does not fit widens its field, and earlier rows are repacked at the end.
 */
final class RowLoader {
  private final OctreeIndexer.IndexRequest indexRequest;
  private final PageStore pageStore;
  private final BuildProgress progress;
  private final StreamSampler sampler;
  private final AtomicReference<RowLayout> widestLayout;

  /** The rows of all finite points, in no particular order. */
  record LoadedRows(
      RowLayout layout,
      RowExtents rowExtents,
      StreamSampler sampler,
      SortedMap<Integer, Long> classes) {}

  private record RowSegment(RowLayout layout, RowExtents rowExtents) {}

  RowLoader(
      OctreeIndexer.IndexRequest indexRequest,
      RowLayout narrowest,
      PageStore pageStore,
      BuildBudget budget,
      BuildProgress progress) {
    this.indexRequest = indexRequest;
    this.pageStore = pageStore;
    this.progress = progress;
    sampler = new StreamSampler(budget.sampleSize());
    widestLayout = new AtomicReference<>(narrowest);
  }

  LoadedRows read() {
    int[] order = bitReversedOrder(indexRequest.source().partCount());
    List<PartPacker> lanes =
        indexRequest.workers().forEach(order.length, PartPacker::new, (l, i) -> l.read(order[i]));
    List<RowSegment> pieces = new ArrayList<>();
    for (PartPacker partPacker : lanes) {
      partPacker.endSegment();
      pieces.addAll(partPacker.segments);
    }
    RowExtents[] rows = new RowExtents[pieces.size()];
    indexRequest.workers().forEach(rows.length, i -> rows[i] = inWidestLayout(pieces.get(i)));
    return new LoadedRows(
        layout(),
        RowExtents.concat(List.of(rows)),
        sampler,
        ClassCounter.sum(lanes.stream().map(partPacker -> partPacker.classes).toList()));
  }

  /** Part numbers in bit-reversed order, so that the first few already cover the whole cloud. */
  private static int[] bitReversedOrder(int parts) {
    int[] order = new int[parts];
    int bits = Integer.SIZE - Integer.numberOfLeadingZeros(parts);
    int found = 0;
    for (int i = 0; found < parts; i++) {
      int part = Integer.reverse(i) >>> (Integer.SIZE - bits);
      if (part < parts) {
        order[found++] = part;
      }
    }
    return order;
  }

  private RowLayout layout() {
    return Objects.requireNonNull(widestLayout.get());
  }

  private RowExtents inWidestLayout(RowSegment rowSegment) {
    RowLayout layout = layout();
    if (rowSegment.layout.equals(layout)) {
      return rowSegment.rowExtents;
    }
    RowReader reader =
        new RowReader(pageStore, rowSegment.layout, RowLayout.withPointId(layout.attributes()), 0);
    RowWriter writer = new RowWriter(pageStore, layout);
    int[] words = new int[reader.batch().capacity() * layout.stride()];
    for (int extent = 0; extent < rowSegment.rowExtents.extentCount(); extent++) {
      PointBatch batch = reader.readAndFree(rowSegment.rowExtents, extent);
      layout.pack(
          batch,
          batch.column(PointOctree.PART).ints(),
          batch.column(PointOctree.INDEX_IN_PART).ints(),
          words);
      writer.add(words, 0, batch.size());
      progress.checkCanceled();
    }
    return writer.finish();
  }

  /** Per-thread state: reads parts and packs them. */
  private final class PartPacker {
    private final PointSource.Reader reader = indexRequest.source().reader(indexRequest.columns());
    private final FinitePointFilter finite = new FinitePointFilter();
    private final ClassCounter classes = new ClassCounter();
    private final List<RowSegment> segments = new ArrayList<>();
    private RowLayout layout = layout();
    private RowWriter writer = new RowWriter(pageStore, layout);
    private int[] words = {};

    void read(int part) {
      finite.startPart(part);
      reader.read(part, this::accept);
    }

    private void accept(PointBatch batch) {
      progress.advance(batch.size());
      finite.apply(batch);
      if (batch.size() == 0) {
        return;
      }
      indexRequest.onBatch().accept(batch);
      sampler.add(batch);
      classes.add(batch);
      for (int field = pack(batch); field != RowLayout.LOSSLESS; field = pack(batch)) {
        // If another thread has widened meanwhile, its layout is tried first.
        widestLayout.compareAndSet(layout, layout.widened(field));
      }
      writer.add(words, 0, batch.size());
    }

    private int pack(PointBatch batch) {
      if (!layout.equals(layout())) {
        endSegment();
        layout = layout();
        writer = new RowWriter(pageStore, layout);
      }
      if (words.length < batch.size() * layout.stride()) {
        words = new int[batch.size() * layout.stride()];
      }
      return layout.pack(batch, finite.parts(), finite.indicesInPart(), words);
    }

    private void endSegment() {
      RowExtents rowExtents = writer.finish();
      if (rowExtents.extentCount() > 0) {
        segments.add(new RowSegment(layout, rowExtents));
      }
    }
  }
}
