package org.relievo.viewer.internal.scene;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.util.BoundsBuilder;
import org.relievo.io.internal.util.Progress;
import org.relievo.io.internal.util.Workers;

/**
 * Streams a scene's points, filtered, finite and in the working frame, as often as asked. Parts
 * that are dear to decode are kept while they fit the budget, and the others are read again.
 */
public final class PointStream {
  /** Takes the batches that one thread reads. It must neither change nor keep them. */
  public interface BatchSink {
    void accept(int layer, PointBatch batch);
  }

  private record Part(int layer, int number) {}

  private final Scene scene;
  private final List<String> columns;
  private final Workers workers;
  private final Progress progress;
  private final List<Part> parts;
  private final PartBounds partBounds;

  /** The parts to read, or null for all of them with no note of their extents. */
  private final int @Nullable [] chosen;

  private final AtomicReferenceArray<@Nullable List<PointBatch>> kept;
  private final AtomicLong budget;

  public PointStream(
      Scene scene, Collection<String> columns, Workers workers, long budget, Progress progress) {
    this(scene, columns, workers, budget, progress, null);
  }

  /** A feed whose parts' extents are known, unless those are null. */
  public PointStream(
      Scene scene,
      Collection<String> columns,
      Workers workers,
      long budget,
      Progress progress,
      @Nullable PartBounds known) {
    parts = new ArrayList<>();
    chosen = null;
    this.scene = scene;
    this.columns = List.copyOf(columns);
    this.workers = workers;
    this.progress = progress;
    // A quarter is left for batches in flight. Keeping points is only for speed, so it must never
    // be what exhausts the heap.
    this.budget = new AtomicLong(Math.min(budget / 4 * 3, Runtime.getRuntime().maxMemory() / 3));
    for (int layer = 0; layer < scene.layers().size(); layer++) {
      PointSource source = scene.layers().get(layer);
      for (int number = 0; number < (source.mesh() == null ? source.partCount() : 1); number++) {
        parts.add(new Part(layer, number));
      }
    }
    kept = new AtomicReferenceArray<>(parts.size());
    partBounds = known != null ? known : new PartBounds(parts.size());
  }

  private PointStream(PointStream whole, int[] chosen, Progress progress) {
    scene = whole.scene;
    columns = whole.columns;
    workers = whole.workers;
    parts = whole.parts;
    kept = whole.kept;
    budget = whole.budget;
    partBounds = whole.partBounds;
    this.chosen = chosen;
    this.progress = progress;
  }

  /**
   * A feed that passes over parts whose boxes fail a test. It reads those that are unknown, and
   * notes their extents.
   */
  public PointStream within(Predicate<double[]> test, Progress other) {
    return new PointStream(this, partBounds.passing(test), other);
  }

  /** Of the parts that have been read {@link #within} some test. */
  public PartBounds extents() {
    return partBounds;
  }

  public Workers workers() {
    return workers;
  }

  /** Streams the clouds and the vertices of the meshes, and returns each thread's sink. */
  public <S extends BatchSink> List<S> readAll(String step, Supplier<S> newSink) {
    return read(step, true, newSink);
  }

  public <S extends BatchSink> List<S> readClouds(String step, Supplier<S> newSink) {
    return read(step, false, newSink);
  }

  private <S extends BatchSink> List<S> read(String step, boolean meshes, Supplier<S> newSink) {
    int count = chosen == null ? parts.size() : chosen.length;
    AtomicInteger done = new AtomicInteger();
    List<S> sinks = new ArrayList<>();
    List<Cursor<S>> cursors =
        workers.forEach(
            count,
            () -> new Cursor<>(newSink.get()),
            (cursor, turn) -> {
              int index = chosen == null ? turn : chosen[turn];
              if (meshes || scene.layers().get(parts.get(index).layer).mesh() == null) {
                cursor.readAndNote(index);
              }
              progress.report(step, done.incrementAndGet(), count);
            });
    for (Cursor<S> cursor : cursors) {
      sinks.add(cursor.sink);
    }
    return sinks;
  }

  /** One thread's place in the scene. It holds one reader at a time, however many the layers. */
  private final class Cursor<S extends BatchSink> implements Consumer<PointBatch> {
    private final S sink;
    private int layer = -1;
    private PointSource.@Nullable Reader reader;
    private @Nullable List<PointBatch> keeping;
    private @Nullable BoundsBuilder bounds;
    private long points;

    Cursor(S sink) {
      this.sink = sink;
    }

    void readAndNote(int index) {
      BoundsBuilder noted =
          chosen == null || partBounds.isKnown(index) ? null : new BoundsBuilder();
      bounds = noted;
      points = 0;
      read(index);
      if (noted != null) {
        partBounds.set(index, noted, points);
      }
    }

    private void deliver(int from, PointBatch batch) {
      if (bounds != null) {
        bounds.add(batch);
        points += batch.size();
      }
      sink.accept(from, batch);
    }

    private void read(int index) {
      Part part = parts.get(index);
      List<PointBatch> batches = kept.get(index);
      if (batches != null) {
        for (PointBatch batch : batches) {
          deliver(part.layer, batch);
        }
        return;
      }
      PointSource source = scene.layers().get(part.layer);
      Mesh mesh = source.mesh();
      if (mesh != null) {
        readCorners(part.layer, mesh);
        return;
      }
      if (reader == null || layer != part.layer) {
        List<String> names = new ArrayList<>(columns);
        names.addAll(scene.filter().columns());
        reader = source.reader(names);
        layer = part.layer;
      }
      keeping = source.isCheapToRead() || budget.get() <= 0 ? null : new ArrayList<>();
      reader.read(part.number, this);
      kept.set(index, keeping);
    }

    /** A vertex that no triangle uses is not drawn, and must not steer the camera. */
    private void readCorners(int meshLayer, Mesh mesh) {
      layer = meshLayer;
      reader = null;
      keeping = null;
      BitSet used = new BitSet();
      for (int vertex : mesh.triangles()) {
        used.set(vertex);
      }
      int[] chosen = new int[PointBatch.PREFERRED_CAPACITY];
      PointBatch batch = new PointBatch(mesh.vertices().attributes(), chosen.length);
      for (int vertex = used.nextSetBit(0); vertex >= 0; ) {
        int count = 0;
        for (; vertex >= 0 && count < chosen.length; vertex = used.nextSetBit(vertex + 1)) {
          chosen[count++] = vertex;
        }
        batch.gather(mesh.vertices(), chosen, count);
        accept(batch);
      }
    }

    @Override
    public void accept(PointBatch batch) {
      scene.prepare(batch);
      if (batch.size() == 0) {
        return;
      }
      deliver(layer, batch);
      if (keeping != null) {
        PointBatch copy =
            new PointBatch(scene.layers().get(layer).attributesNamed(columns), batch.size());
        copy.append(batch, 0, batch.size());
        keeping.add(copy);
        keeping = budget.addAndGet(-copy.bytes()) < 0 ? null : keeping;
      }
    }
  }
}
