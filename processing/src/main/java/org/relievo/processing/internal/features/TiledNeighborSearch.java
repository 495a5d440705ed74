package org.relievo.processing.internal.features;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.Workers;

/** Measures every neighbourhood of a stored cloud, in tiles that fit the memory. */
final class TiledNeighborSearch {
  /** Larger tiles only miss the cache more often, and smaller ones have more margin. */
  private static final int BEST_TILE = 300_000;

  private static final int LEAST_TILE = 500;
  private static final int LEAST_TILE_FOR_A_THREAD = 50_000;

  /** Each run may hold a piece of each tile, so the pieces grow with the square of this. */
  private static final int USUAL_MOST_TILES = 500;

  private static final int SAMPLES_PER_TILE = 256;
  private static final int MOST_SAMPLES = 1 << 20;

  /** A workspace, a tree and a margin, with room for a tile that turns out larger than planned. */
  private static final int BYTES_PER_POINT = 90;

  private final SpilledSources cloud;
  private final FeatureContext featureContext;
  private final int channels;
  private final int tileCount;
  private final int tileSize;

  /** The threads that each take whole tiles. */
  private final Workers lanes;

  private final Queue<TileWorkspace> spaces = new ConcurrentLinkedQueue<>();

  TiledNeighborSearch(SpilledSources cloud, FeatureContext featureContext, int channels) {
    this.cloud = cloud;
    this.featureContext = featureContext;
    this.channels = channels;
    long room = usable(featureContext.memory()) / 3 / (BYTES_PER_POINT + 5 * channels);
    int threads = featureContext.workers().threads();
    long wished = Math.max(BEST_TILE, cloud.size() / USUAL_MOST_TILES);
    long least = Math.max(LEAST_TILE_FOR_A_THREAD, cloud.size() / USUAL_MOST_TILES);
    int laneCount = (int) Math.max(1, Math.min(threads, Math.min(room, cloud.size()) / least));
    long largest = Math.max(LEAST_TILE, Math.min(wished, room / laneCount));
    long rounds = Math.max(1, (cloud.size() + largest * laneCount - 1) / (largest * laneCount));
    tileCount = Math.toIntExact(rounds * laneCount);
    tileSize = (int) (cloud.size() / tileCount + 1);
    lanes = new Workers(laneCount);
  }

  /** A budget, less what the heap cannot give. */
  static long usable(long memory) {
    return Math.min(memory, Runtime.getRuntime().maxMemory() / 3 * 2);
  }

  /** Gives a column for each channel. It leaves the cloud's positions in another order. */
  List<SpillColumn> measure(int k, Supplier<NeighborhoodKernel> newGauge) {
    PointBatch sample =
        cloud.sample((int) Math.min(MOST_SAMPLES, 1L * SAMPLES_PER_TILE * tileCount));
    TileSorter sorter = new TileSorter(cloud, new KdPartition(sample, tileCount), tileSize);
    inLanes("Tiling", sorter.runCount(), sorter::sort);
    List<SpillColumn> columns = Stream.generate(cloud::newColumn).limit(channels).toList();
    List<CloudTile> tiles = sorter.tiles();
    int threads = featureContext.workers().threads();
    Workers inTile = new Workers((threads + lanes.threads() - 1) / lanes.threads());
    TileSearch search = new TileSearch(cloud, tiles, k, newGauge, inTile);
    inLanes("Neighbours", tiles.size(), (space, i) -> search.measure(tiles.get(i), space, columns));
    inLanes("Ordering", sorter.runCount(), (space, run) -> sorter.restore(space, run, columns));
    return columns;
  }

  private void inLanes(String step, int tasks, ObjIntConsumer<TileWorkspace> task) {
    AtomicInteger done = new AtomicInteger();
    spaces.addAll(
        lanes.forEach(
            tasks,
            () -> {
              TileWorkspace space = spaces.poll();
              return space == null ? new TileWorkspace(channels, tileSize + tileSize / 4) : space;
            },
            (space, index) -> {
              task.accept(space, index);
              featureContext.progress().report(step, done.incrementAndGet(), tasks);
            }));
  }
}
