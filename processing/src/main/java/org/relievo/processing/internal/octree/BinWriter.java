package org.relievo.processing.internal.octree;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;

/** Sorts runs of rows into the bins of a plan, with one open page for each. Not thread-safe. */
final class BinWriter {
  private final BuildContext context;
  private final SplitPlan plan;
  private final BitSet completeBins;
  private final RowReader reader;
  private final FinitePointFilter finite = new FinitePointFilter();
  private final @Nullable RowWriter[] writers;
  private PointSource.@Nullable Reader sourceReader;
  private int[] words = {};

  /** Thrown when a part that is read again has a value that its field cannot hold. */
  static final class NarrowFieldException extends RuntimeException {
    private static final long serialVersionUID = 1;

    final int field;

    NarrowFieldException(int field) {
      this.field = field;
    }
  }

  /** The complete bins are those that no further run should reach. */
  BinWriter(BuildContext context, SplitPlan plan, BitSet completeBins) {
    this.context = context;
    this.plan = plan;
    this.completeBins = completeBins;
    reader = context.newReader();
    writers = new RowWriter[plan.bins.size()];
  }

  /** Moves a run's rows to their bins, and frees its pages. */
  void add(RowRun run) {
    for (int extent = 0; extent < run.rows().extentCount(); extent++) {
      add(reader.readAndFree(run.rows(), extent), reader.words);
    }
    if (run.part() != RowRun.STORED) {
      if (sourceReader == null) {
        sourceReader = context.request().source().reader(context.request().columns());
      }
      finite.startPart(run.part());
      sourceReader.read(run.part(), this::packAndAdd);
    }
  }

  private void packAndAdd(PointBatch batch) {
    finite.apply(batch);
    RowLayout layout = context.layout();
    if (words.length < batch.size() * layout.stride) {
      words = new int[batch.size() * layout.stride];
    }
    int field = layout.pack(batch, finite.parts, finite.indicesInPart, words);
    if (field != RowLayout.LOSSLESS) {
      throw new NarrowFieldException(field);
    }
    add(batch, words);
  }

  private void add(PointBatch points, int[] rows) {
    double[] x = points.x();
    double[] y = points.y();
    double[] z = points.z();
    for (int first = 0, end; first < points.size(); first = end) {
      // Points that follow each other in a scan mostly share a bin.
      SplitPlan.PlanCell cell = plan.cellOf(x[first], y[first], z[first]);
      end = cell.endOfRun(x, y, z, first, points.size());
      writerOf(cell.bin).add(rows, first, end);
    }
    context.progress().checkCanceled();
  }

  private RowWriter writerOf(int bin) {
    RowWriter writer = writers[bin];
    if (writer == null) {
      if (completeBins.get(bin)) {
        throw new RelievoException(
            context.request().source().name() + ": changed while it was being read; open it again");
      }
      writer = context.newWriter();
      writers[bin] = writer;
    }
    return writer;
  }

  /** Returns the rows that were added to a bin. Several threads may finish different bins. */
  RowExtents finish(int bin) {
    RowWriter writer = writers[bin];
    writers[bin] = null;
    return writer == null ? RowExtents.NONE : writer.finish();
  }
}
