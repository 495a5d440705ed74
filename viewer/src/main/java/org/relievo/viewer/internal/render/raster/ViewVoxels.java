package org.relievo.viewer.internal.render.raster;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.relievo.io.PointBatch;
import org.relievo.processing.internal.scene.PointStream;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.viewer.internal.render.FrameState;

/**
 * A voxel grid for one view of lit discs, which holds the mean of the points, hidden ones too, in
 * each cube of about a splat's size. Voxels grow with depth as pixels do, so their number depends
 * on the picture and not on the cloud.
 */
final class ViewVoxels {
  private static final double SIDE_LOGICAL = 1.5;

  /** The memory for one voxel, with its neighbours, normal and lightness. */
  private static final int BYTES_PER_VOXEL = 150;

  private static final int MIN_BUDGET = 1 << 20;

  /** The number of shards, which are bands of rows that threads lock one at a time. */
  private static final int SHARDS = 256;

  // A key packs the row, the column and the depth, each offset by half of its range.
  private static final int SIDE_BITS = 17;
  private static final int DEPTH_BITS = 29;

  private final VoxelSums[] shards = new VoxelSums[SHARDS];
  private final int[] firstOfShard = new int[SHARDS + 1];
  private final boolean perspective;

  /** Voxels for each unit: at depth 1 in perspective, and at any depth otherwise. */
  private final double density;

  private final AtomicLong count = new AtomicLong();

  private ViewVoxels(Viewport viewport, double sideLogical) {
    perspective = viewport.perspective();
    density = viewport.focal() / viewport.scale() / sideLogical;
    for (int shard = 0; shard < SHARDS; shard++) {
      shards[shard] = new VoxelSums();
    }
  }

  /** Builds the voxels that land on a viewport, and coarsens them until they fit the memory. */
  static ViewVoxels of(FrameState frame, PointStream points, Viewport viewport, long memory) {
    long budget = Math.max(MIN_BUDGET, memory / BYTES_PER_VOXEL);
    for (double side = SIDE_LOGICAL; ; side *= 2) {
      ViewVoxels voxels = new ViewVoxels(viewport, side);
      points.readClouds(
          "Finding neighbours", () -> voxels.new VoxelCollector(frame, viewport, budget));
      if (voxels.count.get() <= budget) {
        points.job().workers().forEach(SHARDS, shard -> voxels.shards[shard].sort());
        for (int shard = 0; shard < SHARDS; shard++) {
          voxels.firstOfShard[shard + 1] = voxels.firstOfShard[shard] + voxels.shards[shard].size();
        }
        return voxels;
      }
    }
  }

  int size() {
    return firstOfShard[SHARDS];
  }

  /** The side of a voxel at an eye depth. */
  double side(double depth) {
    return (perspective ? depth : 1) / density;
  }

  /** Returns the mean positions in eye space and writes the mean colours. Call it only once. */
  PointBatch takeMeans(int[] colors) {
    PointBatch means = new PointBatch(List.of(), size());
    means.setSize(size());
    for (int shard = 0; shard < SHARDS; shard++) {
      VoxelSums sums = shards[shard];
      for (int i = 0; i < sums.size(); i++) {
        int voxel = firstOfShard[shard] + i;
        double along = (field(sums.key(i), 0, DEPTH_BITS) + sums.offset(i, 2)) / density;
        double depth = perspective ? Math.exp(along) : along;
        means.x()[voxel] =
            (field(sums.key(i), DEPTH_BITS, SIDE_BITS) + sums.offset(i, 0)) * side(depth);
        means.y()[voxel] =
            (field(sums.key(i), DEPTH_BITS + SIDE_BITS, SIDE_BITS) + sums.offset(i, 1))
                * side(depth);
        means.z()[voxel] = depth;
        colors[voxel] = sums.color(i);
      }
      sums.freeSums();
    }
    return means;
  }

  /** The voxel of a point in eye space, or -1 if it was not counted. */
  int find(double x, double y, double z) {
    long key = key(fixed(x / side(z), SIDE_BITS), fixed(y / side(z), SIDE_BITS), fixedDepth(z));
    int found = shards[shardOf(key)].find(key);
    return found < 0 ? -1 : firstOfShard[shardOf(key)] + found;
  }

  private long fixedDepth(double z) {
    return fixed((perspective ? Math.log(z) : z) * density, DEPTH_BITS);
  }

  /** A coordinate in 256ths of a voxel, from the start of its range. */
  private static long fixed(double voxels, int bits) {
    long half = 128L << bits;
    return Math.max(0, Math.min(2 * half - 1, (long) (voxels * 256 + (double) half)));
  }

  private static long key(long column, long row, long depth) {
    return ((row >> 8 << SIDE_BITS) | column >> 8) << DEPTH_BITS | depth >> 8;
  }

  private static double field(long key, int shift, int bits) {
    return (double) ((key >> shift & ((1L << bits) - 1)) - (1L << (bits - 1)));
  }

  private static int shardOf(long key) {
    return (int) (key >> (DEPTH_BITS + SIDE_BITS + 3)) & (SHARDS - 1);
  }

  /** Adds one thread's batches. */
  private final class VoxelCollector implements PointStream.BatchSink {
    private final ProjectedBatch projected;
    private final long budget;
    private long[] keys = {};
    private int[] offsets = {};

    VoxelCollector(FrameState frame, Viewport viewport, long budget) {
      this.projected = new ProjectedBatch(frame, viewport);
      this.budget = budget;
    }

    @Override
    public void accept(int layer, PointBatch batch) {
      int size = count.get() > budget ? 0 : projected.project(batch);
      projected.colorize(layer, batch, size);
      if (keys.length < size) {
        keys = new long[batch.size()];
        offsets = new int[batch.size()];
      }
      locate(size);
      int next = 0;
      while (next < size) {
        next = addRun(next, size);
      }
    }

    private void locate(int size) {
      for (int i = 0; i < size; i++) {
        int point = projected.points[i];
        double z = projected.z[point];
        long column = fixed(projected.x[point] / side(z), SIDE_BITS);
        long row = fixed(projected.y[point] / side(z), SIDE_BITS);
        long depth = fixedDepth(z);
        keys[i] = key(column, row, depth);
        offsets[i] = (int) ((column & 0xff) << 16 | (row & 0xff) << 8 | (depth & 0xff));
      }
    }

    /** Adds a run of points that fall in the same shard, and returns the index after it. */
    private int addRun(int first, int size) {
      int shard = shardOf(keys[first]);
      VoxelSums sums = shards[shard];
      int next = first;
      synchronized (sums) {
        int before = sums.size();
        for (; next < size && shardOf(keys[next]) == shard; next++) {
          sums.add(keys[next], offsets[next], projected.colors[next]);
        }
        if (sums.size() > before) {
          count.addAndGet(sums.size() - before);
        }
      }
      return next;
    }
  }
}
