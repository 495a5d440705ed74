package org.relievo.processing.internal.lod;

import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.relievo.io.Attributes;
import org.relievo.io.Column;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.Workers;
import org.relievo.processing.internal.features.Surroundings.Meter;

/** Counts the points of each class, for one thread. */
final class ClassCounts {
  private final long[] usual = new long[256];
  private final SortedMap<Integer, Long> others = new TreeMap<>();

  /** Reads the whole source. */
  static SortedMap<Integer, Long> of(PointSource source, Workers workers, Meter meter) {
    List<String> column = List.of(Attributes.CLASSIFICATION);
    if (source.attributesNamed(column).isEmpty()) {
      return Collections.emptySortedMap();
    }
    record Lane(PointSource.Reader reader, FinitePoints finite, ClassCounts counts) {}
    AtomicInteger done = new AtomicInteger();
    List<Lane> lanes =
        workers.forEach(
            source.partCount(),
            () -> new Lane(source.reader(column), new FinitePoints(), new ClassCounts()),
            (lane, part) -> {
              lane.reader.read(
                  part,
                  batch -> {
                    lane.finite.sift(batch);
                    lane.counts.add(batch);
                  });
              synchronized (done) {
                meter.report("counting classes", done.incrementAndGet(), source.partCount());
              }
            });
    return sum(lanes.stream().map(Lane::counts).toList());
  }

  static SortedMap<Integer, Long> sum(List<ClassCounts> all) {
    SortedMap<Integer, Long> sum = new TreeMap<>();
    for (ClassCounts counts : all) {
      counts.others.forEach((code, count) -> sum.merge(code, count, Long::sum));
      for (int code = 0; code < counts.usual.length; code++) {
        if (counts.usual[code] > 0) {
          sum.merge(code, counts.usual[code], Long::sum);
        }
      }
    }
    return Collections.unmodifiableSortedMap(sum);
  }

  void add(PointBatch batch) {
    Column column = batch.find(Attributes.CLASSIFICATION);
    if (column == null) {
      return;
    }
    for (int i = 0; i < batch.size(); i++) {
      double code = column.get(i);
      if (code >= 0 && code < usual.length) {
        usual[(int) code]++;
      } else if (Double.isFinite(code)) {
        others.merge((int) code, 1L, Long::sum);
      }
    }
  }
}
