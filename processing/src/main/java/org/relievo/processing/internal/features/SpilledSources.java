package org.relievo.processing.internal.features;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;

/**
 * The working positions of the points that take part, read from their sources once. Each has a
 * slot, at which other columns of the same spill hold its values.
 */
final class SpilledSources implements AutoCloseable {
  /** The most points in a stretch. */
  static final int STRETCH = PointBatch.PREFERRED_CAPACITY;

  /** Slots in a row. */
  record SlotRange(long slot, int count) {}

  /** A source's part, and the slots of its points in their order. */
  record SpilledPart(int source, int number, List<SlotRange> stretches) {}

  final SpillColumn x;
  final SpillColumn y;
  final SpillColumn z;

  /** The points that have no slot. */
  final PointMask skipped;

  /** The points of the ground class that were read, whether or not they have a slot. */
  final AtomicLong groundCount = new AtomicLong();

  private final FeatureContext featureContext;
  private final SpillStore spill;
  private final List<SpilledPart> parts = new ArrayList<>();
  private final int[] firstParts;
  private final AtomicLong size = new AtomicLong();

  /** An empty cloud, whose points will have so many floats each beside their positions. */
  SpilledSources(FeatureContext featureContext, int channels) {
    this.featureContext = featureContext;
    List<PointSource> sources = featureContext.sources();
    firstParts = new int[sources.size()];
    double bytes = 0;
    for (int source = 0; source < sources.size(); source++) {
      firstParts[source] = parts.size();
      bytes += (28.0 + 4 * channels) * (double) sources.get(source).estimatedPoints();
      for (int number = 0; number < sources.get(source).partCount(); number++) {
        parts.add(new SpilledPart(source, number, new ArrayList<>()));
      }
    }
    // Once a file is needed, keeping a share in memory as well would gain next to nothing.
    long share = TiledNeighborSearch.usable(featureContext.memory()) / 3;
    spill =
        new SpillStore(
            bytes > (double) share && !featureContext.filter().isSelective() ? 0 : share);
    x = newColumn();
    y = newColumn();
    z = newColumn();
    skipped = new PointMask(sources);
  }

  /**
   * Reads the sources.
   *
   * @param ground is shown every point, whether or not it takes part; may be null
   */
  void fill(PointMask excluded, @Nullable GroundCollector ground) {
    AtomicInteger done = new AtomicInteger();
    featureContext
        .workers()
        .forEach(
            parts.size(),
            () -> new SourceSpiller(featureContext, this, excluded, ground),
            (loader, index) -> {
              loader.load(parts.get(index));
              featureContext.progress().report("Reading", done.incrementAndGet(), parts.size());
            });
  }

  void append(SpilledPart part, PointBatch points) {
    for (int from = 0; from < points.size(); from += STRETCH) {
      int count = Math.min(STRETCH, points.size() - from);
      long slot = size.getAndAdd(count);
      x.write(slot, points.x(), from, count);
      y.write(slot, points.y(), from, count);
      z.write(slot, points.z(), from, count);
      part.stretches().add(new SlotRange(slot, count));
    }
  }

  long size() {
    return size.get();
  }

  SpillColumn newColumn() {
    return new SpillColumn(spill);
  }

  List<SpilledPart> parts() {
    return parts;
  }

  SpilledPart part(int source, int number) {
    return parts.get(firstParts[source] + number);
  }

  /** Every stretch, in the order of the sources' points. */
  List<SlotRange> stretches() {
    List<SlotRange> all = new ArrayList<>();
    parts.forEach(part -> all.addAll(part.stretches()));
    return all;
  }

  /** Appends the positions in some slots to a batch. */
  void read(long slot, int count, PointBatch into) {
    int at = into.size();
    into.reserve(at + count);
    x.read(slot, into.x(), at, count);
    y.read(slot, into.y(), at, count);
    z.read(slot, into.z(), at, count);
    into.setSize(at + count);
  }

  /** A fair sample of at most so many points, which does not depend on threads or memory. */
  PointBatch sample(int most) {
    int count = (int) Math.min(most, size());
    long[] ordinals = new long[count];
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < count; i++) {
      ordinals[i] = random.nextLong(i * size() / count, (i + 1) * size() / count);
    }
    List<SlotRange> stretches = stretches();
    long[] starts = new long[stretches.size() + 1];
    for (int i = 0; i < stretches.size(); i++) {
      starts[i + 1] = starts[i] + stretches.get(i).count();
    }
    PointBatch sample = new PointBatch(List.of(), count);
    sample.setSize(count);
    featureContext
        .workers()
        .forEach(
            stretches.size(),
            () -> new PointBatch(List.of(), 0),
            (batch, index) -> {
              batch.setSize(0);
              read(stretches.get(index).slot(), stretches.get(index).count(), batch);
              int found = Arrays.binarySearch(ordinals, starts[index]);
              int first = found < 0 ? -found - 1 : found;
              for (int i = first; i < count && ordinals[i] < starts[index + 1]; i++) {
                int place = (int) (ordinals[i] - starts[index]);
                sample.x()[i] = batch.x()[place];
                sample.y()[i] = batch.y()[place];
                sample.z()[i] = batch.z()[place];
              }
            });
    return sample;
  }

  @Override
  public void close() {
    spill.close();
  }
}
