package org.relievo.processing.internal.export;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attributes;
import org.relievo.io.Column;
import org.relievo.io.PointBatch;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.util.JobContext;
import org.relievo.processing.internal.geometry.MinHashSample;
import org.relievo.processing.internal.outofcore.ParallelSteps;
import org.relievo.processing.internal.scene.LayerReader;
import org.relievo.processing.internal.scene.PointStream.ScenePart;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.processing.internal.scene.Station;
import org.relievo.processing.internal.surface.SpilledTriangles;

/**
 * A scene's points, numbered in file order. Meshing carries only positions and numbers, and the
 * vertices are then read again, with their attributes, to be written.
 */
final class NumberedPoints {
  private static final int GROUND_CLASS = 2;
  private static final int SAMPLE_SIZE = 60_000;

  final Scene scene;
  private final JobContext job;
  private final List<ScenePart> parts = new ArrayList<>();

  /** For each layer, the index of its first part. */
  private final int[] firstParts;

  /** For each part, the number of its first point; and then the total. */
  private final long[] starts;

  /** For each part, its scan's station in the working frame, or null. */
  private final List<@Nullable Vector3dc> stations = new ArrayList<>();

  /** For each part, how many of its points pass the filter. */
  private final int[] passedCounts;

  private final MinHashSample all = new MinHashSample(SAMPLE_SIZE);
  private final MinHashSample ground = new MinHashSample(SAMPLE_SIZE);

  /** Reads the scene once, to count and sample it. */
  NumberedPoints(Scene scene, JobContext job) {
    this.scene = scene;
    this.job = job;
    firstParts = new int[scene.layers().size()];
    for (int layer = 0; layer < firstParts.length; layer++) {
      firstParts[layer] = parts.size();
      for (int number = 0; number < scene.layer(layer).source().partCount(); number++) {
        parts.add(new ScenePart(layer, number, null));
        stations.add(Station.positionOf(scene.layer(layer).scanOf(number), scene.frame()));
      }
    }
    starts = new long[parts.size() + 1];
    passedCounts = new int[parts.size()];
    boolean classified =
        scene.layers().stream()
            .allMatch(layer -> layer.hasAttributes(List.of(Attributes.CLASSIFICATION)));
    int[] counts = read("Reading", all::add, classified ? ground::add : null);
    for (int i = 0; i < counts.length; i++) {
      starts[i + 1] = starts[i] + counts[i];
    }
    if (starts[counts.length] > Integer.MAX_VALUE) {
      throw new RelievoException(
          scene.name()
              + ": has more than 2,147,483,647 points, which is the limit; filter or thin it first with relievo convert");
    }
  }

  /** A sample of the filtered points. There is no ground unless every layer has classes. */
  MinHashSample sample(boolean onlyGround) {
    return onlyGround ? ground : all;
  }

  /** Streams the filtered points, numbered and in the working frame, from several threads. */
  void stream(boolean onlyGround, Consumer<PointBatch> sink) {
    read("Sorting", onlyGround ? null : sink, onlyGround ? sink : null);
  }

  /** The station of the point with a number, or null if it is unknown. */
  @Nullable Vector3dc stationOf(int number) {
    int low = 0;
    int high = parts.size();
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (starts[middle] <= number) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return stations.get(low);
  }

  /** The station from which most of the filtered points were scanned, or null if none is known. */
  @Nullable Vector3dc mainStation() {
    Map<Vector3dc, Long> counts = new HashMap<>();
    for (int part = 0; part < parts.size(); part++) {
      Vector3dc station = stations.get(part);
      if (station != null && passedCounts[part] > 0) {
        counts.merge(station, (long) passedCounts[part], Long::sum);
      }
    }
    return Station.withMostPoints(counts);
  }

  /** The indices, in a part of a layer, of the points whose numbers are not in a set. */
  BitSet notIn(BitSet numbers, int layer, int part) {
    int first = (int) starts[firstParts[layer] + part];
    int end = (int) starts[firstParts[layer] + part + 1];
    BitSet others = numbers.get(first, end);
    others.flip(0, end - first);
    return others;
  }

  /** Gives all points to one sink and the ground to another, and returns the size of each part. */
  private int[] read(
      String step, @Nullable Consumer<PointBatch> sink, @Nullable Consumer<PointBatch> groundSink) {
    int[] counts = new int[parts.size()];
    ObjIntConsumer<NumberingReader> task =
        (reader, i) -> counts[i] = reader.read(i, sink, groundSink);
    ParallelSteps.run(job, step, parts.size(), NumberingReader::new, task);
    return counts;
  }

  /** One thread's reader, and its buffer of positions with their numbers. */
  private final class NumberingReader {
    private final LayerReader reader = new LayerReader(scene, List.of(Attributes.CLASSIFICATION));
    private final PointBatch numbered = new PointBatch(List.of(SpilledTriangles.POINT_NUMBER), 0);

    int read(
        int part, @Nullable Consumer<PointBatch> sink, @Nullable Consumer<PointBatch> groundSink) {
      passedCounts[part] = 0;
      LayerReader.NumberedSink numbering =
          (batch, firstIndex, passed, count) -> {
            int first = (int) starts[part] + firstIndex;
            passedCounts[part] += count;
            if (sink != null) {
              sink.accept(number(batch, first, passed, count, null));
            }
            if (groundSink != null) {
              Column classes = batch.column(Attributes.CLASSIFICATION);
              groundSink.accept(number(batch, first, passed, count, classes));
            }
          };
      return reader.readNumbered(parts.get(part).layer(), parts.get(part).number(), numbering);
    }

    /** Copies the points that passed, or only their ground if a column of classes is given. */
    PointBatch number(
        PointBatch batch, int firstNumber, int[] passed, int size, @Nullable Column classes) {
      numbered.reserve(batch.size());
      int[] numbers = numbered.column(SpilledTriangles.POINT_NUMBER.name()).ints();
      int count = 0;
      for (int next = 0; next < size; next++) {
        int i = passed[next];
        if (classes == null || classes.get(i) == GROUND_CLASS) {
          numbered.x()[count] = batch.x()[i];
          numbered.y()[count] = batch.y()[i];
          numbered.z()[count] = batch.z()[i];
          numbers[count++] = firstNumber + i;
        }
      }
      numbered.setSize(count);
      return numbered;
    }
  }
}
