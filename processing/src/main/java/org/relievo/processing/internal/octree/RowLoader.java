package org.relievo.processing.internal.octree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.util.BoundsBuilder;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.octree.OctreeIndexer.IndexRequest;

/**
 * The first build step: reads the source once and packs its points into rows. Fields start narrow.
 * A value that does not fit widens its field, and earlier rows are repacked at the end.
 */
final class RowLoader {
  private static final int SCATTERED_PARTS = 256;
  private static final int PARTS_IN_A_ROW = 16;

  private final IndexRequest request;
  private final PageStore pages;
  private final boolean rereads;
  private final BuildProgress progress;
  private final StreamSampler sampler;
  private final AtomicReference<RowLayout> widestLayout;

  /** The rows of all finite points, in no particular order. */
  record LoadedRows(
      RowLayout layout,
      List<RowRun> runs,
      StreamSampler sampler,
      SortedMap<Integer, Long> classes) {}

  private record RowSegment(RowLayout layout, RowRun run) {}

  /**
   * With {@code rereads}, it stores no rows, and packs only each thread's first part, to find their
   * likely layout.
   */
  RowLoader(
      IndexRequest request,
      RowLayout first,
      PageStore pages,
      int samples,
      boolean rereads,
      BuildProgress progress) {
    this.request = request;
    this.pages = pages;
    this.rereads = rereads;
    this.progress = progress;
    sampler = new StreamSampler(samples);
    widestLayout = new AtomicReference<>(first);
  }

  LoadedRows read() {
    int[] order = readingOrder(request.source().partCount());
    Workers workers = request.workers();
    List<PartPacker> packers =
        workers.forEach(order.length, PartPacker::new, (packer, i) -> packer.read(order[i]));
    List<RowSegment> segments = new ArrayList<>();
    for (PartPacker packer : packers) {
      packer.endRun(packer.writer.finish(), RowRun.STORED);
      segments.addAll(packer.segments);
    }
    RowRun[] repacked = new RowRun[segments.size()];
    workers.forEach(repacked.length, i -> repacked[i] = inWidestLayout(segments.get(i)));
    List<ClassCounter> classes = packers.stream().map(packer -> packer.classes).toList();

    return new LoadedRows(layout(), List.of(repacked), sampler, ClassCounter.sum(classes));
  }

  /** The first parts are scattered one by one. The rest come in runs, which a disk reads ahead. */
  private static int[] readingOrder(int parts) {
    int[] scattered = Arrays.stream(bitReversedOrder(parts)).limit(SCATTERED_PARTS).toArray();
    IntStream inRuns =
        Arrays.stream(bitReversedOrder((parts + PARTS_IN_A_ROW - 1) / PARTS_IN_A_ROW))
            .flatMap(
                run ->
                    IntStream.range(
                        run * PARTS_IN_A_ROW, Math.min(parts, (run + 1) * PARTS_IN_A_ROW)));
    return IntStream.concat(Arrays.stream(scattered), inRuns).distinct().toArray();
  }

  /** Part numbers in bit-reversed order, so that the first few already cover the whole cloud. */
  private static int[] bitReversedOrder(int parts) {
    int shift = Integer.numberOfLeadingZeros(parts);
    IntStream reversed =
        IntStream.range(0, 1 << (Integer.SIZE - shift)).map(i -> Integer.reverse(i) >>> shift);
    return reversed.filter(part -> part < parts).toArray();
  }

  private RowLayout layout() {
    return Objects.requireNonNull(widestLayout.get());
  }

  private RowRun inWidestLayout(RowSegment segment) {
    RowLayout layout = layout();
    if (rereads || segment.layout.equals(layout)) {
      return segment.run;
    }
    RowExtents rows = segment.run.rows();
    RowReader reader =
        new RowReader(pages, segment.layout, RowLayout.withPointId(layout.attributes), 0);
    RowWriter writer = new RowWriter(pages, layout);
    int[] words = new int[reader.batch.capacity() * layout.stride];
    for (int extent = 0; extent < rows.extentCount(); extent++) {
      PointBatch batch = reader.readAndFree(rows, extent);
      int[] parts = batch.column(PointOctree.PART).ints();
      layout.pack(batch, parts, batch.column(PointOctree.INDEX_IN_PART).ints(), words);
      writer.add(words, 0, batch.size());
      progress.checkCanceled();
    }
    return RowRun.stored(segment.run.bounds(), writer.finish());
  }

  /** Per-thread state: reads parts and packs them. */
  private final class PartPacker {
    private final PointSource.Reader reader = request.source().reader(request.columns());
    private final FinitePointFilter finite = new FinitePointFilter();
    private final ClassCounter classes = new ClassCounter();
    private final List<RowSegment> segments = new ArrayList<>();
    private RowLayout layout = layout();
    private RowWriter writer = new RowWriter(pages, layout);
    private int[] words = {};
    private BoundsBuilder runBounds = new BoundsBuilder();
    private long runRows;

    void read(int part) {
      finite.startPart(part);
      reader.read(part, this::accept);
      if (rereads) {
        endRun(RowExtents.NONE, part);
      } else if (runRows * layout.stride >= (long) RowRun.MIN_PAGES * pages.wordsPerPage) {
        endRun(writer.finish(), RowRun.STORED);
      }
    }

    private void accept(PointBatch batch) {
      progress.advance(batch.size());
      finite.apply(batch);
      if (batch.size() == 0) {
        return;
      }
      request.onBatch().accept(batch);
      BoundsBuilder bounds = sampler.add(batch);
      classes.add(batch);
      if (!rereads || segments.isEmpty()) {
        for (int field = pack(batch); field != RowLayout.LOSSLESS; field = pack(batch)) {
          // If another thread has widened meanwhile, its layout is tried first.
          widestLayout.compareAndSet(layout, layout.widened(field));
        }
      }
      runBounds.add(bounds);
      runRows += batch.size();
      if (!rereads) {
        writer.add(words, 0, batch.size());
      }
    }

    private int pack(PointBatch batch) {
      if (!layout.equals(layout())) {
        if (!rereads) {
          endRun(writer.finish(), RowRun.STORED);
        }
        layout = layout();
        writer = new RowWriter(pages, layout);
      }
      if (words.length < batch.size() * layout.stride) {
        words = new int[batch.size() * layout.stride];
      }
      return layout.pack(batch, finite.parts, finite.indicesInPart, words);
    }

    private void endRun(RowExtents rows, int part) {
      if (runRows > 0) {
        segments.add(new RowSegment(layout, new RowRun(runBounds.build(), runRows, rows, part)));
      }
      runBounds = new BoundsBuilder();
      runRows = 0;
    }
  }
}
