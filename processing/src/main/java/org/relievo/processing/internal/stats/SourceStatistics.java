package org.relievo.processing.internal.stats;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import org.relievo.io.Attribute;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.source.Scan;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.octree.ClassCounter;
import org.relievo.processing.internal.scene.PointFilter;

/** The exact statistics of a source, from its decoded points rather than from its header. */
public final class SourceStatistics {
  /** Runs of parts are summed separately and merged in order, so no digit depends on threads. */
  private static final int MAX_RUNS = 256;

  private final List<RunningStatistics> position =
      List.of(new RunningStatistics(), new RunningStatistics(), new RunningStatistics());
  private final Map<String, RunningStatistics> attributes = new LinkedHashMap<>();

  private final ClassCounter classes = new ClassCounter();
  private long pointCount;
  private long[] pointsByPart = {};

  private SourceStatistics(PointSource source) {
    for (Attribute attribute : source.attributes()) {
      attributes.put(attribute.name(), new RunningStatistics());
    }
  }

  /** Reads the whole source, and gathers the statistics of the points that pass the filter. */
  public static SourceStatistics of(PointSource source, PointFilter filter, Workers workers) {
    SourceStatistics whole = new SourceStatistics(source);
    long parts = source.partCount();
    int runs = (int) Math.min(parts, MAX_RUNS);
    SourceStatistics[] perRun = new SourceStatistics[runs];
    whole.pointsByPart = new long[source.partCount()];
    Arrays.setAll(perRun, run -> new SourceStatistics(source));
    workers.forEach(
        runs,
        () -> source.reader(whole.attributes.keySet()),
        (reader, run) -> {
          for (long part = run * parts / runs; part < (run + 1) * parts / runs; part++) {
            long before = perRun[run].pointCount;
            reader.read((int) part, batch -> perRun[run].add(batch, filter));
            whole.pointsByPart[(int) part] = perRun[run].pointCount - before;
          }
        });
    List.of(perRun).forEach(whole::add);
    return whole;
  }

  private void add(PointBatch batch, PointFilter filter) {
    filter.apply(batch);
    pointCount += batch.size();
    attributes.forEach((name, values) -> values.add(batch.column(name), batch.size()));
    classes.add(batch);
    PointFilter.dropNonFinite(batch);
    position.get(0).add(batch.x(), batch.size());
    position.get(1).add(batch.y(), batch.size());
    position.get(2).add(batch.z(), batch.size());
  }

  private void add(SourceStatistics other) {
    pointCount += other.pointCount;
    for (int axis = 0; axis < 3; axis++) {
      position.get(axis).add(other.position.get(axis));
    }
    attributes.forEach((name, own) -> own.add(Objects.requireNonNull(other.attributes.get(name))));
    classes.add(other.classes);
  }

  /** The number of points, finite or not. */
  public long pointCount() {
    return pointCount;
  }

  /** The number of points in one of the source's scans. */
  public long pointCount(Scan scan) {
    return Arrays.stream(pointsByPart, scan.firstPart(), scan.firstPart() + scan.partCount()).sum();
  }

  /** x, y and z of the points where all three are finite. */
  public List<RunningStatistics> position() {
    return position;
  }

  public Map<String, RunningStatistics> attributes() {
    return attributes;
  }

  public SortedMap<Long, Long> classCounts() {
    return classes.counts();
  }
}
