package org.relievo.processing.internal.octree;

import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.relievo.io.Attributes;
import org.relievo.io.Column;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.util.Progress;
import org.relievo.io.internal.util.Workers;

/** Counts the points of each class. Not thread-safe. */
public final class ClassCounter {
  private final FinitePointFilter finite = new FinitePointFilter();
  private final long[] byteCodes = new long[256];
  private final SortedMap<Long, Long> otherCodes = new TreeMap<>();

  /** Counts the classes of the finite points of a whole source. */
  static SortedMap<Integer, Long> of(PointSource source, Workers workers, Progress progress) {
    List<String> column = List.of(Attributes.CLASSIFICATION);
    if (source.attributesNamed(column).isEmpty()) {
      return Collections.emptySortedMap();
    }
    record CountState(PointSource.Reader reader, ClassCounter counts) {}
    AtomicInteger done = new AtomicInteger();
    List<CountState> states =
        workers.forEach(
            source.partCount(),
            () -> new CountState(source.reader(column), new ClassCounter()),
            (state, part) -> {
              state.reader.read(part, state.counts::addFinite);
              synchronized (done) {
                progress.report("Counting classes", done.incrementAndGet(), source.partCount());
              }
            });
    return sum(states.stream().map(CountState::counts).toList());
  }

  private void addFinite(PointBatch batch) {
    finite.apply(batch);
    add(batch);
  }

  /** Merges the counters, with codes clamped to the range of an int. */
  static SortedMap<Integer, Long> sum(List<ClassCounter> counters) {
    SortedMap<Integer, Long> sum = new TreeMap<>();
    ClassCounter all = new ClassCounter();
    counters.forEach(all::add);
    all.counts().forEach((code, count) -> sum.merge((int) code.doubleValue(), count, Long::sum));
    return Collections.unmodifiableSortedMap(sum);
  }

  /** The number of points for each class code that has any. */
  public SortedMap<Long, Long> counts() {
    SortedMap<Long, Long> counts = new TreeMap<>(otherCodes);
    for (int code = 0; code < byteCodes.length; code++) {
      if (byteCodes[code] > 0) {
        counts.merge((long) code, byteCodes[code], Long::sum);
      }
    }
    return counts;
  }

  public void add(ClassCounter other) {
    other.counts().forEach((code, count) -> otherCodes.merge(code, count, Long::sum));
  }

  public void add(PointBatch batch) {
    Column column = batch.find(Attributes.CLASSIFICATION);
    if (column == null) {
      return;
    }
    for (int i = 0; i < batch.size(); i++) {
      double code = column.get(i);
      if (code >= 0 && code < byteCodes.length) {
        byteCodes[(int) code]++;
      } else if (Double.isFinite(code)) {
        otherCodes.merge((long) code, 1L, Long::sum);
      }
    }
  }
}
