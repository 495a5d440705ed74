package org.relievo.viewer.internal.convert;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.write.Block;
import org.relievo.io.internal.write.Bytes;
import org.relievo.io.internal.write.Export;
import org.relievo.io.internal.write.ExportJob;
import org.relievo.processing.internal.features.PointMask;
import org.relievo.processing.internal.filter.PointFilter;
import org.relievo.processing.internal.thin.Thinning;
import org.relievo.viewer.internal.scene.Progress;

/**
 * Moves all points into an export. Each thread reads, filters and encodes a part at a time, and
 * takes its turn only to thin it and to write it, so the file is the same for any number of them.
 */
final class Pump {
  /** A thread that holds more of a part waits for its turn, and then streams the rest. */
  private static final int MAX_HELD_BYTES = 16 << 20;

  private final ExportJob job;
  private final Export export;
  private final PointFilter filter;
  private final PointMask removed;
  private final @Nullable Thinning thinning;
  private final boolean needsPlace;
  private final Turns choosing = new Turns();
  private final Turns writing = new Turns();
  private final int[] firstTasks;
  private final List<Tally> tallies = new ArrayList<>();

  /** What became of one input's points. */
  static final class Tally {
    final AtomicLong written = new AtomicLong();
    final AtomicLong placeless = new AtomicLong();

    /** For a mesh, the vertices that were written. */
    final BitSet keptVertices = new BitSet();

    /** For a mesh, the vertices that passed the filter, whether or not thinning kept them. */
    final BitSet passedVertices = new BitSet();

    private int seenVertices;
  }

  /** A block, and the indices of those of its points that passed the filter. */
  private record Passed(Block block, int[] indices, int count) {}

  /** Unwinds a thread after another has failed. */
  private static final class Abandoned extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  /** Points that are not finite are left out if they need a place. */
  Pump(
      ExportJob job,
      Export export,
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
      tallies.add(new Tally());
    }
  }

  /** Returns a tally for each input. */
  List<Tally> run(Progress progress) {
    int tasks = firstTasks[firstTasks.length - 1];
    job.workers()
        .forEach(
            tasks,
            Worker::new,
            (worker, task) -> {
              try {
                worker.run(task);
                progress.report("writing", task + 1, tasks);
              } catch (Abandoned e) {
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

  private final class Worker {
    private final Bytes encoded = new Bytes();
    private final List<Passed> held = new ArrayList<>();
    private long heldBytes;
    private int task;
    private int input;
    private int seenInPart;
    private boolean isMesh;
    private Export.@Nullable Lane lane;

    void run(int next) {
      task = next;
      while (task >= firstTasks[input + 1]) {
        input++;
        lane = null;
      }
      if (lane == null) {
        lane = export.lane(input);
        isMesh = job.inputs().get(input).source().mesh() != null;
      }
      seenInPart = 0;
      lane.read(task - firstTasks[input], this::accept);
      List<Passed> chosen = chooseHeld();
      choosing.pass();
      chosen.forEach(this::encode);
      write();
      writing.pass();
    }

    private void accept(Block block) {
      Passed passed = filter(block);
      if (thinning == null && !isMesh) {
        encode(passed);
        return;
      }
      held.add(new Passed(block.copy(), passed.indices(), passed.count()));
      heldBytes += block.bytes();
      if (heldBytes > MAX_HELD_BYTES) {
        chooseHeld().forEach(this::encode);
      }
    }

    private Passed filter(Block block) {
      PointBatch points = block.points();
      IntPredicate test = filter.isSelective() || !filter.keepNoise() ? filter.test(points) : null;
      BitSet gone = removed.of(input, task - firstTasks[input]);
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
      return new Passed(block, indices, count);
    }

    private List<Passed> chooseHeld() {
      awaitTurn(choosing);
      List<Passed> chosen = held.stream().map(this::choose).toList();
      held.clear();
      heldBytes = 0;
      return chosen;
    }

    private Passed choose(Passed passed) {
      PointBatch points = passed.block().points();
      Tally tally = tallies.get(input);
      int count = 0;
      for (int i = 0; i < passed.count(); i++) {
        int index = passed.indices()[i];
        if (isMesh) {
          tally.passedVertices.set(tally.seenVertices + index);
        }
        if (thinning == null
            || thinning.keeps(points.x()[index], points.y()[index], points.z()[index])) {
          passed.indices()[count++] = index;
          if (isMesh) {
            tally.keptVertices.set(tally.seenVertices + index);
          }
        }
      }
      tally.seenVertices += isMesh ? points.size() : 0;
      return new Passed(passed.block(), passed.indices(), count);
    }

    private void encode(Passed passed) {
      passed.block().retain(passed.indices(), passed.count());
      Objects.requireNonNull(lane).encode(passed.block(), encoded);
      tallies.get(input).written.addAndGet(passed.count());
      if (encoded.size() > MAX_HELD_BYTES) {
        write();
      }
    }

    private void write() {
      awaitTurn(writing);
      encoded.drainTo(job.file());
    }

    private void awaitTurn(Turns turns) {
      if (!turns.await(task)) {
        throw new Abandoned();
      }
    }
  }
}
