package org.relievo.processing.internal.lod;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.concurrent.atomic.AtomicReference;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;

/**
 * The one reading of the source, which packs its points into rows. Rows start narrow. A value that
 * does not fit widens its field, and the rows made until then are packed again at the end.
 */
final class Intake {
  private final Indexer.Job job;
  private final Pages pages;
  private final Progress progress;
  private final Sketch sketch;
  private final AtomicReference<RowLayout> widest;

  /** Every finite point, in no order. */
  record Result(RowLayout layout, Rows rows, Sketch sketch, SortedMap<Integer, Long> classes) {}

  private record Piece(RowLayout layout, Rows rows) {}

  Intake(Indexer.Job job, RowLayout narrowest, Pages pages, Budget budget, Progress progress) {
    this.job = job;
    this.pages = pages;
    this.progress = progress;
    sketch = new Sketch(budget.samplePoints());
    widest = new AtomicReference<>(narrowest);
  }

  Result read() {
    int[] order = scattered(job.source().partCount());
    List<Lane> lanes = job.workers().forEach(order.length, Lane::new, (l, i) -> l.read(order[i]));
    List<Piece> pieces = new ArrayList<>();
    for (Lane lane : lanes) {
      lane.endPiece();
      pieces.addAll(lane.pieces);
    }
    Rows[] rows = new Rows[pieces.size()];
    job.workers().forEach(rows.length, i -> rows[i] = inWidestLayout(pieces.get(i)));
    return new Result(
        layout(),
        Rows.join(List.of(rows)),
        sketch,
        ClassCounts.sum(lanes.stream().map(lane -> lane.classes).toList()));
  }

  /** In bit-reversed order, so that the first few parts already lie all over the cloud. */
  private static int[] scattered(int parts) {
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
    return Objects.requireNonNull(widest.get());
  }

  private Rows inWidestLayout(Piece piece) {
    RowLayout layout = layout();
    if (piece.layout.equals(layout)) {
      return piece.rows;
    }
    RowReader reader =
        new RowReader(pages, piece.layout, RowLayout.withOrigin(layout.attributes()), 0);
    RowWriter writer = new RowWriter(pages, layout);
    int[] words = new int[reader.batch().capacity() * layout.stride()];
    for (int extent = 0; extent < piece.rows.extents(); extent++) {
      PointBatch batch = reader.consume(piece.rows, extent);
      layout.pack(
          batch, batch.column(Hierarchy.PART).ints(), batch.column(Hierarchy.PLACE).ints(), words);
      writer.add(words, 0, batch.size());
      progress.pulse();
    }
    return writer.take();
  }

  /** One thread's share. */
  private final class Lane {
    private final PointSource.Reader reader = job.source().reader(job.columns());
    private final FinitePoints finite = new FinitePoints();
    private final ClassCounts classes = new ClassCounts();
    private final List<Piece> pieces = new ArrayList<>();
    private RowLayout layout = layout();
    private RowWriter writer = new RowWriter(pages, layout);
    private int[] words = {};

    void read(int part) {
      finite.startPart(part);
      reader.read(part, this::accept);
    }

    private void accept(PointBatch batch) {
      progress.advance(batch.size());
      finite.sift(batch);
      if (batch.size() == 0) {
        return;
      }
      job.arriving().accept(batch);
      sketch.add(batch);
      classes.add(batch);
      for (int field = pack(batch); field != RowLayout.EXACT; field = pack(batch)) {
        // If another thread has widened meanwhile, its layout is tried first.
        widest.compareAndSet(layout, layout.widened(field));
      }
      writer.add(words, 0, batch.size());
    }

    private int pack(PointBatch batch) {
      if (!layout.equals(layout())) {
        endPiece();
        layout = layout();
        writer = new RowWriter(pages, layout);
      }
      if (words.length < batch.size() * layout.stride()) {
        words = new int[batch.size() * layout.stride()];
      }
      return layout.pack(batch, finite.parts(), finite.places(), words);
    }

    private void endPiece() {
      Rows rows = writer.take();
      if (rows.extents() > 0) {
        pieces.add(new Piece(layout, rows));
      }
    }
  }
}
