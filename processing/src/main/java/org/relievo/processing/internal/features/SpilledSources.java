package org.relievo.processing.internal.features;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointSource;
import org.relievo.processing.internal.outofcore.SlotRange;
import org.relievo.processing.internal.outofcore.SpillStore;
import org.relievo.processing.internal.outofcore.SpilledCloud;
import org.relievo.processing.internal.outofcore.TiledNeighborSearch;

/**
 * The points of some sources that pass the filter, read once into a {@link SpilledCloud} in the
 * working frame. It records which points were skipped, so that values in the cloud's columns can be
 * matched with the sources' points again.
 */
final class SpilledSources implements AutoCloseable {
  /** For a position, and the index that {@link TiledNeighborSearch} moves it to. */
  private static final double BYTES_PER_POINT = 28;

  /** One part of one source. */
  record SourcePart(int source, int number) {}

  final SpilledCloud cloud;

  /** The parts of all sources in order, numbered as in the cloud. */
  final List<SourcePart> parts = new ArrayList<>();

  /** The points that are not in the cloud. */
  final PointMask skipped;

  /** The number of points of the ground class that were read, including skipped ones. */
  final AtomicLong groundCount = new AtomicLong();

  private final FeatureContext context;
  private final SpillStore store;
  private final int[] firstParts;

  /** Prepares an empty cloud, with room for {@code channels} floats for each point. */
  SpilledSources(FeatureContext context, int channels) {
    this.context = context;
    List<PointSource> sources = context.sources();
    firstParts = new int[sources.size()];
    double bytes = 0;
    for (int source = 0; source < sources.size(); source++) {
      firstParts[source] = parts.size();
      bytes +=
          (BYTES_PER_POINT + Float.BYTES * channels)
              * (double) sources.get(source).estimatedPoints();
      for (int number = 0; number < sources.get(source).partCount(); number++) {
        parts.add(new SourcePart(source, number));
      }
    }
    // Once a file is needed, keeping some pages in memory as well would gain next to nothing.
    long memory = context.job().memory().forOutOfCore() / 3;
    boolean needsFile = bytes > (double) memory && !context.filter().isSelective();
    store = new SpillStore(needsFile ? 0 : memory, null);
    cloud = new SpilledCloud(store, parts.size());
    skipped = new PointMask(sources);
  }

  /**
   * Reads the sources.
   *
   * @param ground if not null, receives every point, including those that fail the filter
   */
  void read(PointMask excluded, @Nullable GroundCollector ground) {
    AtomicInteger done = new AtomicInteger();
    context
        .workers()
        .forEach(
            parts.size(),
            () -> new SourceSpiller(context, this, excluded, ground),
            (spiller, part) -> {
              spiller.load(part);
              context.progress().report("Reading", done.incrementAndGet(), parts.size());
            });
  }

  /** The slots of a part's points, in their order and without the skipped ones. */
  List<SlotRange> ranges(int source, int part) {
    return cloud.ranges(firstParts[source] + part);
  }

  @Override
  public void close() {
    store.close();
  }
}
