package org.relievo.viewer.internal.convert;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.format.export.ExportBatch;
import org.relievo.io.internal.format.export.ExportJob;
import org.relievo.io.internal.format.export.Exporter;
import org.relievo.io.internal.util.ByteArrayBuilder;
import org.relievo.io.internal.util.Progress;
import org.relievo.processing.internal.export.Thinning;
import org.relievo.processing.internal.features.PointMask;
import org.relievo.processing.internal.scene.PointFilter;

/**
 * Moves all points into an export. Each thread reads, filters and encodes a part at a time, and
 * takes its turn only to thin it and to write it, so the file is the same for any number of them.
 */
final class OrderedWriter {
  /** A thread that holds more of a part waits for its turn, and then streams the rest. */
  private static final int MAX_HELD_BYTES = 16 << 20;

  private final ExportJob job;
  private final Exporter export;
  private final PointFilter filter;
  private final PointMask removed;
  private final @Nullable Thinning thinning;
  private final boolean needsPlace;
  private final Sequencer choosing = new Sequencer();
  private final Sequencer writing = new Sequencer();
  private final int[] firstTasks;
  private final List<InputCounts> tallies = new ArrayList<>();

  /** What became of one input's points. */
  static final class InputCounts {
    final AtomicLong written = new AtomicLong();
    final AtomicLong placeless = new AtomicLong();

    /** For a mesh, the vertices that were written. */
    final BitSet keptVertices = new BitSet();

    /** For a mesh, the vertices that passed the filter, whether or not thinning kept them. */
    final BitSet passedVertices = new BitSet();

    private int seenVertices;
  }

  /** A block, and the indices of those of its points that passed the filter. */
  private record FilteredBatch(ExportBatch exportBatch, int[] indices, int count) {}

  /** Unwinds a thread after another has failed. */
  private static final class AbandonedException extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  /** Points that are not finite are left out if they need a place. */
  OrderedWriter(
      ExportJob job,
      Exporter export,
      PointFilter filter,
      PointMask removed,
      @Nullable Thinning thinning,
      boolean needsPlace) {
    this.job = job;
    this.export = export;
    this.filter = filter;
    this.removed = removed;
    this.thinning = thinning;
    this.needsPlace = needsPlace;
    firstTasks = new int[job.inputs().size() + 1];
    for (int i = 0; i < job.inputs().size(); i++) {
      firstTasks[i + 1] = Math.addExact(firstTasks[i], job.inputs().get(i).source().partCount());
      tallies.add(new InputCounts());
    }
  }

  /** Returns a tally for each input. */
  List<InputCounts> run(Progress progress) {
    int tasks = firstTasks[firstTasks.length - 1];
    job.workers()
        .forEach(
            tasks,
            PartWriter::new,
            (partWriter, task) -> {
              try {
                partWriter.run(task);
                progress.report("writing", task + 1, tasks);
              } catch (AbandonedException e) {
                // The failure behind it is reported by its own thread.
              } catch (RuntimeException | Error e) {
                choosing.cancel();
                writing.cancel();
                throw e;
              }
            });
    return tallies;
  }

  static boolean isFinite(PointBatch points, int i) {
    return Double.isFinite(points.x()[i])
        && Double.isFinite(points.y()[i])
        && Double.isFinite(points.z()[i]);
  }

  private final class PartWriter {
    private final ByteArrayBuilder encoded = new ByteArrayBuilder();
    private final List<FilteredBatch> held = new ArrayList<>();
    private long heldBytes;
    private int task;
    private int input;
    private int seenInPart;
    private boolean isMesh;
    private Exporter.@Nullable InputEncoder inputEncoder;

    void run(int next) {
      task = next;
      while (task >= firstTasks[input + 1]) {
        input++;
        inputEncoder = null;
      }
      if (inputEncoder == null) {
        inputEncoder = export.newEncoder(input);
        isMesh = job.inputs().get(input).source().mesh() != null;
      }
      seenInPart = 0;
      inputEncoder.read(task - firstTasks[input], this::accept);
      List<FilteredBatch> chosen = chooseHeld();
      choosing.pass();
      chosen.forEach(this::encode);
      write();
      writing.pass();
    }

    private void accept(ExportBatch exportBatch) {
      FilteredBatch passed = filter(exportBatch);
      if (thinning == null && !isMesh) {
        encode(passed);
        return;
      }
      held.add(new FilteredBatch(exportBatch.copy(), passed.indices(), passed.count()));
      heldBytes += exportBatch.bytes();
      if (heldBytes > MAX_HELD_BYTES) {
        chooseHeld().forEach(this::encode);
      }
    }

    private FilteredBatch filter(ExportBatch exportBatch) {
      PointBatch points = exportBatch.points();
      IntPredicate test = filter.isSelective() || !filter.keepNoise() ? filter.test(points) : null;
      BitSet gone = removed.indicesIn(input, task - firstTasks[input]);
      int[] indices = new int[points.size()];
      int count = 0;
      int placeless = 0;
      for (int i = 0; i < indices.length; i++) {
        if ((test == null || test.test(i)) && !gone.get(seenInPart + i)) {
          if (needsPlace && !isFinite(points, i)) {
            placeless++;
          } else {
            indices[count++] = i;
          }
        }
      }
      seenInPart += indices.length;
      tallies.get(input).placeless.addAndGet(placeless);
      return new FilteredBatch(exportBatch, indices, count);
    }

    private List<FilteredBatch> chooseHeld() {
      awaitTurn(choosing);
      List<FilteredBatch> chosen = held.stream().map(this::choose).toList();
      held.clear();
      heldBytes = 0;
      return chosen;
    }

    private FilteredBatch choose(FilteredBatch passed) {
      PointBatch points = passed.exportBatch().points();
      InputCounts counts = tallies.get(input);
      int count = 0;
      for (int i = 0; i < passed.count(); i++) {
        int index = passed.indices()[i];
        if (isMesh) {
          counts.passedVertices.set(counts.seenVertices + index);
        }
        if (thinning == null
            || thinning.keeps(points.x()[index], points.y()[index], points.z()[index])) {
          passed.indices()[count++] = index;
          if (isMesh) {
            counts.keptVertices.set(counts.seenVertices + index);
          }
        }
      }
      counts.seenVertices += isMesh ? points.size() : 0;
      return new FilteredBatch(passed.exportBatch(), passed.indices(), count);
    }

    private void encode(FilteredBatch passed) {
      passed.exportBatch().retain(passed.indices(), passed.count());
      Objects.requireNonNull(inputEncoder).encode(passed.exportBatch(), encoded);
      tallies.get(input).written.addAndGet(passed.count());
      if (encoded.size() > MAX_HELD_BYTES) {
        write();
      }
    }

    private void write() {
      awaitTurn(writing);
      encoded.drainTo(job.file());
    }

    private void awaitTurn(Sequencer sequencer) {
      if (!sequencer.await(task)) {
        throw new AbandonedException();
      }
    }
  }
}
