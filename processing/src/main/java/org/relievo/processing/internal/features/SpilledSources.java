package org.relievo.processing.internal.features;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attributes;
import org.relievo.io.Column;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.util.JobContext;
import org.relievo.io.internal.util.SpillStore;
import org.relievo.processing.internal.neighbors.KdTree;
import org.relievo.processing.internal.outofcore.NeighborhoodKernel;
import org.relievo.processing.internal.outofcore.ParallelSteps;
import org.relievo.processing.internal.outofcore.SlotRange;
import org.relievo.processing.internal.outofcore.SpillColumn;
import org.relievo.processing.internal.outofcore.SpilledCloud;
import org.relievo.processing.internal.outofcore.TiledNeighborSearch;
import org.relievo.processing.internal.scene.LayerReader;
import org.relievo.processing.internal.scene.Scene;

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

  private final Scene scene;
  private final JobContext job;
  private final SpillStore store;
  private final int[] firstParts;

  /** Prepares an empty cloud, with room for {@code channels} floats for each point. */
  SpilledSources(Scene scene, JobContext job, int channels) {
    this.scene = scene;
    this.job = job;
    List<PointSource> sources = scene.sources();
    firstParts = new int[sources.size()];
    double bytes = (BYTES_PER_POINT + Float.BYTES * channels) * (double) scene.estimatedPoints();
    for (int source = 0; source < sources.size(); source++) {
      firstParts[source] = parts.size();

      for (int number = 0; number < sources.get(source).partCount(); number++) {
        parts.add(new SourcePart(source, number));
      }
    }
    // Once a file is needed, keeping some pages in memory as well would gain next to nothing.
    long memory = job.memory().forOutOfCore() / 3;
    boolean needsFile = bytes > (double) memory && !scene.isFiltered();
    store = new SpillStore(needsFile ? 0 : memory, null);
    cloud = new SpilledCloud(store, parts.size());
    skipped = new PointMask();
  }

  /** Reads the sources. The ground collector, if any, also gets the points that fail a filter. */
  void read(PointMask excluded, @Nullable GroundCollector ground) {
    Supplier<LayerReader> newReader = () -> new LayerReader(scene, GroundCollector.COLUMNS);
    ObjIntConsumer<LayerReader> task = (reader, i) -> readPart(reader, i, excluded, ground);
    ParallelSteps.run(job, "Reading", parts.size(), newReader, task);
  }

  private void readPart(
      LayerReader reader, int index, PointMask excluded, @Nullable GroundCollector ground) {
    SourcePart part = parts.get(index);
    BitSet removed = excluded.indicesIn(part.source, part.number);
    BitSet left = new BitSet();
    reader.readNumbered(
        part.source,
        part.number,
        (batch, first, passed, count) -> {
          countGround(batch);
          if (ground != null) {
            ground.add(part.source, batch, removed, first);
          }
          retain(batch, first, passed, count, removed, left);
          cloud.append(index, batch);
        });
    skipped.set(part.source, part.number, left);
  }

  private void countGround(PointBatch batch) {
    Column codes = batch.find(Attributes.CLASSIFICATION);
    int count = 0;
    for (int i = 0; codes != null && i < batch.size(); i++) {
      count += codes.get(i) == GroundCollector.GROUND_CLASS ? 1 : 0;
    }
    groundCount.addAndGet(count);
  }

  /** Keeps the points that passed and are not removed, and adds the rest to those left out. */
  private static void retain(
      PointBatch batch, int first, int[] passed, int count, BitSet removed, BitSet left) {
    int kept = 0;
    for (int next = 0; next < count; next++) {
      int i = passed[next];
      if (KdTree.accepts(batch.x()[i], batch.y()[i], batch.z()[i]) && !removed.get(first + i)) {
        passed[kept++] = i;
      }
    }
    if (kept < batch.size()) {
      left.set(first, first + batch.size());
      for (int next = 0; next < kept; next++) {
        left.clear(first + passed[next]);
      }
      batch.gather(batch, passed, kept);
    }
  }

  /** Runs a kernel on each point's k nearest neighbours, and returns a column for each channel. */
  List<SpillColumn> searchNeighbors(int k, int channels, Supplier<NeighborhoodKernel> newKernel) {
    return new TiledNeighborSearch(cloud, cloud, channels, job).run(k, newKernel);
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
