package org.relievo.viewer.internal.meshing;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attributes;
import org.relievo.io.Column;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.util.Progress;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.scene.PointFilter;
import org.relievo.processing.internal.surface.MinHashSample;
import org.relievo.processing.internal.surface.SpilledTriangles;
import org.relievo.viewer.internal.scene.Scene;

/**
 * A scene's points, numbered by their place in its files. Meshing carries only positions and
 * numbers, and the vertices are read again by number to be written.
 */
final class NumberedPoints {
  private static final int GROUND_CLASS = 2;

  /** A part of one of the scene's layers. */
  record Part(int layer, int number) {}

  private final Scene scene;
  private final Workers workers;
  private final Progress progress;
  private final List<Part> parts = new ArrayList<>();
  private final long[] starts;
  private final MinHashSample all = new MinHashSample();
  private final MinHashSample ground = new MinHashSample();

  /** Reads the scene once, to count and sample it. */
  NumberedPoints(Scene scene, Workers workers, Progress progress) {
    this.scene = scene;
    this.workers = workers;
    this.progress = progress;
    boolean classified = true;
    for (int layer = 0; layer < scene.layers().size(); layer++) {
      PointSource source = scene.layers().get(layer);
      classified &= !source.attributesNamed(List.of(Attributes.CLASSIFICATION)).isEmpty();
      for (int number = 0; number < source.partCount(); number++) {
        parts.add(new Part(layer, number));
      }
    }
    starts = new long[parts.size() + 1];
    boolean samplesGround = classified;
    long[] counts =
        read(
            "reading",
            (cursor, batch) -> {
              all.add(cursor.choose(batch, false));
              if (samplesGround) {
                ground.add(cursor.choose(batch, true));
              }
            });
    for (int i = 0; i < counts.length; i++) {
      starts[i + 1] = starts[i] + counts[i];
    }
    if (starts[counts.length] > Integer.MAX_VALUE) {
      throw new RelievoException(
          scene.name()
              + ": has more than 2,147,483,647 points, which is the limit; filter or thin it first"
              + " with relievo convert");
    }
  }

  Scene scene() {
    return scene;
  }

  List<Part> parts() {
    return parts;
  }

  /** The number of a part's first point. The end of the last part counts as a part. */
  int start(int part) {
    return (int) starts[part];
  }

  /** Of the points that pass the filter. There is no ground unless every layer has classes. */
  MinHashSample sample(boolean onlyGround) {
    return onlyGround ? ground : all;
  }

  /** Streams the points that pass, numbered and in the working frame, from several threads. */
  void feed(boolean onlyGround, Consumer<PointBatch> sink) {
    read("sorting", (cursor, batch) -> sink.accept(cursor.choose(batch, onlyGround)));
  }

  /** Gives the number of points in each part. */
  private long[] read(String step, BiConsumer<Cursor, PointBatch> sink) {
    long[] counts = new long[parts.size()];
    AtomicInteger done = new AtomicInteger();
    workers.forEach(
        parts.size(),
        Cursor::new,
        (cursor, index) -> {
          Part part = parts.get(index);
          cursor
              .reader(part.layer())
              .read(
                  part.number(),
                  batch -> {
                    cursor.firstNumber = (int) (starts[index] + counts[index]);
                    counts[index] += batch.size();
                    sink.accept(cursor, batch);
                  });
          progress.report(step, done.incrementAndGet(), parts.size());
        });
    return counts;
  }

  /** One thread's reader and buffers. */
  private final class Cursor {
    private final PointBatch chosen = new PointBatch(List.of(SpilledTriangles.POINT_NUMBER), 0);
    private PointSource.@Nullable Reader reader;
    private int layer;
    private int firstNumber;

    PointSource.Reader reader(int wanted) {
      if (reader == null || layer != wanted) {
        List<String> names = new ArrayList<>(scene.filter().columns());
        names.add(Attributes.CLASSIFICATION);
        reader = scene.layers().get(wanted).reader(names);
        layer = wanted;
      }
      return reader;
    }

    PointBatch choose(PointBatch batch, boolean onlyGround) {
      IntPredicate passes = scene.filter().test(batch);
      Column classes = onlyGround ? batch.column(Attributes.CLASSIFICATION) : null;
      chosen.reserve(batch.size());
      int[] numbers = chosen.column(SpilledTriangles.POINT_NUMBER.name()).ints();
      int count = 0;
      for (int i = 0; i < batch.size(); i++) {
        if ((classes == null || classes.get(i) == GROUND_CLASS) && passes.test(i)) {
          chosen.x()[count] = batch.x()[i];
          chosen.y()[count] = batch.y()[i];
          chosen.z()[count] = batch.z()[i];
          numbers[count++] = firstNumber + i;
        }
      }
      chosen.setSize(count);
      scene.frame().apply(chosen);
      PointFilter.dropNonFinite(chosen);
      return chosen;
    }
  }
}
