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
import org.relievo.io.internal.source.RemoteOctree;
import org.relievo.io.internal.source.SampledSource;
import org.relievo.io.internal.source.Scan;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.octree.ClassCounter;
import org.relievo.processing.internal.scene.PointFilter;
import org.relievo.processing.internal.scene.RemoteParts;

/** The statistics of a source, from its decoded points rather than from its header. */
public final class SourceStatistics {
  /** Runs of parts are summed separately and merged in order, so no digit depends on threads. */
  private static final int MAX_RUNS = 256;

  private final List<RunningStatistics> position =
      List.of(new RunningStatistics(), new RunningStatistics(), new RunningStatistics());
  private final Map<String, RunningStatistics> attributes = new LinkedHashMap<>();

  private final ClassCounter classes = new ClassCounter();
  private long pointCount;

  /** The share of the points that were read. Counts are scaled up from it. */
  private double fraction = 1;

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

  /**
   * The same, but for a remote file they are estimated from its coarse levels. Without a filter,
   * the count and the bounds are then those that the file states.
   */
  public static SourceStatistics estimate(PointSource source, PointFilter filter, Workers workers) {
    PointSource cropped = RemoteParts.cropped(source, filter);
    RemoteOctree remote = RemoteOctree.of(cropped);
    SampledSource sample = remote == null ? null : new SampledSource(cropped, remote);
    if (remote == null || sample == null || sample.fraction() == 1) {
      return of(cropped, filter, workers);
    }
    SourceStatistics statistics = of(sample, filter, workers);
    statistics.fraction = sample.fraction();
    for (int axis = 0;
        axis < 3 && !filter.isSelective() && filter.keepNoise() && sample.warnings().isEmpty();
        axis++) {
      statistics
          .position
          .get(axis)
          .widenTo(remote.statedBounds().min(axis), remote.statedBounds().max(axis));
    }
    return statistics;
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
    return scaled(pointCount);
  }

  /** How many points the statistics are from, which is fewer than all if they are estimates. */
  public long sampledPoints() {
    return pointCount;
  }

  /** The share of the points that the statistics are from; 1 if they are exact. */
  public double sampledFraction() {
    return fraction;
  }

  private long scaled(long count) {
    return fraction == 1 ? count : Math.round((double) count / fraction);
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
    SortedMap<Long, Long> counts = classes.counts();
    counts.replaceAll((code, count) -> scaled(count));
    return counts;
  }
}
