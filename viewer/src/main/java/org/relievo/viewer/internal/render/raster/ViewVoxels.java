package org.relievo.viewer.internal.render.raster;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.relievo.io.PointBatch;
import org.relievo.processing.internal.scene.PointStream;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.viewer.internal.render.FrameState;

/**
 * A level of detail for one view: the mean of the points, hidden ones too, in each cube of about a
 * splat's size. Cubes grow with depth as pixels do, so their number follows the picture and not the
 * cloud.
 */
final class ViewVoxels {
  private static final double SIDE_LOGICAL = 1.5;

  /** With its neighbours, normal and lightness. */
  private static final int BYTES_EACH = 150;

  private static final int LEAST_BUDGET = 1 << 20;

  /** Bands of rows that threads lock one at a time. */
  private static final int SHARDS = 256;

  // A key is the row, the column and the depth, each from the middle of its range.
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

  /** The voxels that land on the lens, made coarser until they fit the memory. */
  static ViewVoxels of(FrameState frame, PointStream points, Viewport viewport, long memory) {
    long budget = Math.max(LEAST_BUDGET, memory / BYTES_EACH);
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

  /** Returns the mean positions in eye space and writes the mean colours. It can be asked once. */
  PointBatch takeMeans(int[] colors) {
    PointBatch means = new PointBatch(List.of(), size());
    means.setSize(size());
    for (int shard = 0; shard < SHARDS; shard++) {
      VoxelSums sums = shards[shard];
      for (int i = 0; i < sums.size(); i++) {
        int voxel = firstOfShard[shard] + i;
        double along = (field(sums.key(i), 0, DEPTH_BITS) + sums.place(i, 2)) / density;
        double depth = perspective ? Math.exp(along) : along;
        means.x()[voxel] =
            (field(sums.key(i), DEPTH_BITS, SIDE_BITS) + sums.place(i, 0)) * side(depth);
        means.y()[voxel] =
            (field(sums.key(i), DEPTH_BITS + SIDE_BITS, SIDE_BITS) + sums.place(i, 1))
                * side(depth);
        means.z()[voxel] = depth;
        colors[voxel] = sums.color(i);
      }
      sums.forgetSums();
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
    private int[] places = {};

    VoxelCollector(FrameState frame, Viewport viewport, long budget) {
      this.projected = new ProjectedBatch(frame, viewport);
      this.budget = budget;
    }

    @Override
    public void accept(int layer, PointBatch batch) {
      int size = count.get() > budget ? 0 : projected.project(batch);
      projected.paint(layer, batch, size);
      if (keys.length < size) {
        keys = new long[batch.size()];
        places = new int[batch.size()];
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
        places[i] = (int) ((column & 0xff) << 16 | (row & 0xff) << 8 | (depth & 0xff));
      }
    }

    /** Adds the points from here on that share a shard, and returns the first that does not. */
    private int addRun(int first, int size) {
      int shard = shardOf(keys[first]);
      VoxelSums sums = shards[shard];
      int next = first;
      synchronized (sums) {
        int before = sums.size();
        for (; next < size && shardOf(keys[next]) == shard; next++) {
          sums.add(keys[next], places[next], projected.colors[next]);
        }
        if (sums.size() > before) {
          count.addAndGet(sums.size() - before);
        }
      }
      return next;
    }
  }
}
