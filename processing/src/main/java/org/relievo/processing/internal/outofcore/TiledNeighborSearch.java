package org.relievo.processing.internal.outofcore;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.JobContext;
import org.relievo.io.internal.util.Workers;

/**
 * An exact k-nearest-neighbour search for clouds of any size, in tiles that fit in memory. For each
 * point of a query cloud, it finds the nearest points of a reference cloud and passes them to a
 * {@link NeighborhoodKernel}. If the two clouds are the same object, a point is not its own
 * neighbour. The results do not depend on the memory or the threads.
 */
public final class TiledNeighborSearch {
  /** In points. Larger tiles miss the CPU's cache more often, and smaller ones have more border. */
  private static final int PREFERRED_TILE_SIZE = 300_000;

  private static final int MIN_TILE_SIZE = 500;
  private static final int MIN_POINTS_PER_THREAD = 50_000;

  /** The tile count to stay under. The table of sorted segments grows with its square. */
  private static final int PREFERRED_MAX_TILES = 500;

  private static final int SAMPLES_PER_TILE = 256;
  private static final int MAX_SAMPLES = 1 << 20;

  /** For the workspace, the tree and the border, with room for a larger tile than planned. */
  private static final int BYTES_PER_POINT = 90;

  private final JobContext job;
  private final int channels;
  private final int tileSize;
  private final KdPartition partition;
  private final TiledCloud query;
  private final TiledCloud reference;

  /** The threads that each take whole tiles. Any others help within a tile. */
  private final Workers tileWorkers;

  private final Queue<TileWorkspace> workspaces = new ConcurrentLinkedQueue<>();

  /**
   * Sorts both clouds into tiles. This reorders their positions, so read those first if they are
   * needed. The search uses a third of the job's memory.
   *
   * @param channels the number of values that a kernel computes for each point
   */
  public TiledNeighborSearch(
      SpilledCloud queryCloud, SpilledCloud referenceCloud, int channels, JobContext job) {
    this.job = job;
    this.channels = channels;
    List<SpilledCloud> clouds = Stream.of(queryCloud, referenceCloud).distinct().toList();
    long size = clouds.stream().mapToLong(SpilledCloud::size).sum();
    long capacity = job.memory().forOutOfCore() / 3 / (BYTES_PER_POINT + 5 * channels);
    long preferred = Math.max(PREFERRED_TILE_SIZE, size / PREFERRED_MAX_TILES);
    long perThread = Math.max(MIN_POINTS_PER_THREAD, size / PREFERRED_MAX_TILES);
    int threads =
        (int) Math.max(1, Math.min(job.workers().threads(), Math.min(capacity, size) / perThread));
    long perRound = threads * Math.max(MIN_TILE_SIZE, Math.min(preferred, capacity / threads));
    int tileCount = Math.toIntExact(threads * Math.max(1, (size + perRound - 1) / perRound));
    tileSize = (int) (size / tileCount + 1);
    tileWorkers = new Workers(threads);

    double sampleRate =
        Math.min(MAX_SAMPLES, (double) SAMPLES_PER_TILE * tileCount) / Math.max(1, size);
    PointBatch sample = new PointBatch(List.of(), 0);
    for (SpilledCloud cloud : clouds) {
      PointBatch points =
          cloud.sample((int) Math.round(sampleRate * (double) cloud.size()), job.workers());
      sample.append(points, 0, points.size());
    }
    partition = KdPartition.inSpace(sample, tileCount);
    query = sortIntoTiles(queryCloud);
    reference = clouds.size() == 1 ? query : sortIntoTiles(referenceCloud);
  }

  private TiledCloud sortIntoTiles(SpilledCloud cloud) {
    TiledCloud tiled = new TiledCloud(cloud, partition, tileSize);
    runTasks("Tiling", tiled.runCount(), tiled::sort);
    return tiled;
  }

  /**
   * Runs a kernel on the k nearest neighbours of every query point.
   *
   * @param newKernel creates a kernel for one thread
   * @return a column of floats for each channel, indexed by the query points' original slots
   */
  public List<SpillColumn> run(int k, Supplier<NeighborhoodKernel> newKernel) {
    List<SpillColumn> columns = Stream.generate(query.cloud::newColumn).limit(channels).toList();
    int threadsPerTile =
        (job.workers().threads() + tileWorkers.threads() - 1) / tileWorkers.threads();
    TileSearch search = new TileSearch(query, reference, k, newKernel, new Workers(threadsPerTile));
    runTasks(
        "Neighbours",
        partition.tileCount(),
        (workspace, tile) -> {
          search.run(tile, partition.cell(tile), workspace);
          for (int channel = 0; channel < channels; channel++) {
            query.tiles.get(tile).write(workspace.outputs[channel], columns.get(channel));
          }
        });
    runTasks(
        "Ordering", query.runCount(), (workspace, run) -> query.unsort(workspace, run, columns));
    return columns;
  }

  private void runTasks(String step, int tasks, ObjIntConsumer<TileWorkspace> task) {
    JobContext tileJob = new JobContext(tileWorkers, job.memory(), job.progress());
    workspaces.addAll(ParallelSteps.run(tileJob, step, tasks, this::takeWorkspace, task));
  }

  private TileWorkspace takeWorkspace() {
    TileWorkspace workspace = workspaces.poll();
    return workspace == null ? new TileWorkspace(channels, tileSize + tileSize / 4) : workspace;
  }
}
