package org.relievo.processing.internal.export;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.format.export.ExportBatch;
import org.relievo.io.internal.format.export.ExportJob;
import org.relievo.io.internal.format.export.ExportJob.ExportInput;
import org.relievo.io.internal.format.export.Exporter;
import org.relievo.io.internal.util.ByteArrayBuilder;
import org.relievo.io.internal.util.JobContext;
import org.relievo.io.internal.util.OutputFile;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.geometry.PointBatches;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.processing.internal.scene.Scene;

/**
 * Writes a scene's points through an {@link Exporter}, in file order, on several threads. Each
 * thread reads, filters and encodes one part at a time, and waits for its turn only to thin the
 * part and to write it. So the file is the same for any number of threads.
 */
final class OrderedWriter {
  /** A thread that has buffered more of a part waits for its turn, and then streams the rest. */
  private static final int MAX_BUFFERED_BYTES = 16 << 20;

  private final Scene scene;
  private final ExportJob job;
  private final Exporter exporter;
  private final BiFunction<Integer, Integer, BitSet> removed;
  private final @Nullable Thinning thinning;
  private final boolean finiteOnly;
  private final Sequencer thinningTurns = new Sequencer();
  private final Sequencer writingTurns = new Sequencer();

  /** A task is one part. For each input, the number of its first task; and then the total. */
  private final int[] firstTasks;

  private final List<InputCounts> counts = new ArrayList<>();

  /** What became of one input's points. */
  static final class InputCounts {
    final AtomicLong written = new AtomicLong();
    final AtomicLong nonFinite = new AtomicLong();

    /** For a mesh, the vertices that were written. */
    final BitSet keptVertices = new BitSet();

    /** For a mesh, the vertices that passed the filter, whether or not thinning kept them. */
    final BitSet passedVertices = new BitSet();

    private int seenVertices;
  }

  /** A batch, and the indices of those of its points that are still to be written. */
  private record FilteredBatch(ExportBatch batch, int[] indices, int count) {}

  /**
   * A writer of the points that pass their layers' filters.
   *
   * @param removed for a layer and a part, the indices of further points to leave out
   * @param finiteOnly whether to leave out points that have no finite position
   */
  OrderedWriter(
      Scene scene,
      ExportJob job,
      Exporter exporter,
      BiFunction<Integer, Integer, BitSet> removed,
      @Nullable Thinning thinning,
      boolean finiteOnly) {
    this.scene = scene;
    this.job = job;
    this.exporter = exporter;
    this.removed = removed;
    this.thinning = thinning;
    this.finiteOnly = finiteOnly;
    firstTasks = new int[job.inputs().size() + 1];
    for (int i = 0; i < job.inputs().size(); i++) {
      firstTasks[i + 1] = Math.addExact(firstTasks[i], job.inputs().get(i).source().partCount());
      counts.add(new InputCounts());
    }
  }

  /** The export of sources that have the points of a scene's layers, and perhaps more columns. */
  static ExportJob jobFor(
      Scene scene, List<PointSource> sources, OutputFile file, JobContext context) {
    List<ExportInput> inputs = new ArrayList<>();
    for (Layer layer : scene.layers()) {
      ExportInput own = ExportInput.of(layer.source());
      ExportJob.ExportFilter filter =
          new ExportJob.ExportFilter(layer.filter().columns(), layer.filter()::test);
      inputs.add(new ExportInput(sources.get(inputs.size()), own.original(), own.moved(), filter));
    }
    return new ExportJob(file, inputs, context.workers(), context.memory(), context.progress());
  }

  /** Writes the points, and returns the counts for each input. */
  List<InputCounts> run() {

    job.workers().forEach(firstTasks[counts.size()], PartWriter::new, PartWriter::runOrCancel);
    return counts;
  }

  /** One thread's buffers, and the part that it is working on. */
  private final class PartWriter {
    private final ByteArrayBuilder encoded = new ByteArrayBuilder();
    private final List<FilteredBatch> toThin = new ArrayList<>();
    private long bytesToThin;
    private int task;
    private int input;
    private int seenInPart;
    private boolean isMesh;
    private Exporter.@Nullable InputEncoder encoder;

    void runOrCancel(int next) {
      try {
        run(next);
        job.progress().report("Writing", next + 1, firstTasks[counts.size()]);
      } catch (Sequencer.AbandonedException e) {
        // The thread that failed reports the cause.
      } catch (RuntimeException | Error e) {
        thinningTurns.cancel();
        writingTurns.cancel();
        throw e;
      }
    }

    private void run(int next) {
      task = next;
      while (task >= firstTasks[input + 1]) {
        input++;
        encoder = null;
      }
      if (encoder == null) {
        encoder = exporter.newEncoder(input);
        isMesh = job.inputs().get(input).source().mesh() != null;
      }
      seenInPart = 0;
      BitSet leftOut = removed.apply(input, task - firstTasks[input]);
      encoder.read(task - firstTasks[input], batch -> accept(filter(batch, leftOut)));
      List<FilteredBatch> thinned = thinBuffered();
      thinningTurns.endTurn();
      thinned.forEach(this::encode);
      write();
      writingTurns.endTurn();
      exporter.compress(new Workers(1));
    }

    private void accept(FilteredBatch passed) {
      if (thinning == null && !isMesh) {
        encode(passed);
        return;
      }
      toThin.add(new FilteredBatch(passed.batch.copy(), passed.indices, passed.count));
      bytesToThin += passed.batch.bytes();
      if (bytesToThin > MAX_BUFFERED_BYTES) {
        thinBuffered().forEach(this::encode);
      }
    }

    private FilteredBatch filter(ExportBatch batch, BitSet leftOut) {
      PointBatch points = batch.points();
      int[] indices = new int[points.size()];
      int passed = scene.layer(input).filter().select(points, indices);
      int count = 0;
      int nonFinite = 0;
      for (int i = 0; i < passed; i++) {
        if (!leftOut.get(seenInPart + indices[i])) {
          if (finiteOnly && !PointBatches.isFinite(points, indices[i])) {
            nonFinite++;
          } else {
            indices[count++] = indices[i];
          }
        }
      }
      seenInPart += indices.length;
      counts.get(input).nonFinite.addAndGet(nonFinite);
      return new FilteredBatch(batch, indices, count);
    }

    private List<FilteredBatch> thinBuffered() {
      thinningTurns.await(task);
      List<FilteredBatch> thinned = toThin.stream().map(this::thin).toList();
      toThin.clear();
      bytesToThin = 0;
      return thinned;
    }

    private FilteredBatch thin(FilteredBatch passed) {
      PointBatch points = passed.batch.points();
      InputCounts own = counts.get(input);
      int count = 0;
      for (int i = 0; i < passed.count; i++) {
        int index = passed.indices[i];
        if (isMesh) {
          own.passedVertices.set(own.seenVertices + index);
        }
        if (thinning == null
            || thinning.keeps(points.x()[index], points.y()[index], points.z()[index])) {
          passed.indices[count++] = index;
          if (isMesh) {
            own.keptVertices.set(own.seenVertices + index);
          }
        }
      }
      own.seenVertices += isMesh ? points.size() : 0;
      return new FilteredBatch(passed.batch, passed.indices, count);
    }

    private void encode(FilteredBatch passed) {
      passed.batch.retain(passed.indices, passed.count);
      Objects.requireNonNull(encoder).encode(passed.batch, encoded);
      counts.get(input).written.addAndGet(passed.count);
      if (encoded.size() > MAX_BUFFERED_BYTES) {
        write();
        // The other threads are waiting for this part to end, so their cores are free.
        exporter.compress(job.workers());
      }
    }

    private void write() {
      writingTurns.await(task);
      exporter.append(encoded, job.file());
    }
  }
}
