package org.relievo.processing.internal.outofcore;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.processing.internal.geometry.PointBatches;

/**
 * A {@link SpilledCloud} whose points are grouped by tile, in place. Each run of slots that fits in
 * memory is sorted on its own, so a tile consists of segments from many runs, and computed values
 * can be put back in the original order one run at a time.
 */
final class TiledCloud {
  final SpilledCloud cloud;

  /** The tiles, which are complete once every run is sorted. */
  final List<CloudTile> tiles;

  private final KdPartition partition;
  private final int runLength;

  /** For each original slot, the index within its run that the point was moved to. */
  private final SpillColumn destinations;

  TiledCloud(SpilledCloud cloud, KdPartition partition, int runLength) {
    this.cloud = cloud;
    this.partition = partition;
    this.runLength = runLength;
    destinations = cloud.newColumn();
    tiles = Stream.generate(CloudTile::new).limit(partition.tileCount()).toList();
  }

  int runCount() {
    return (int) ((cloud.size() + runLength - 1) / runLength);
  }

  /** Sorts one run by tile, with a counting sort. */
  void sort(TileWorkspace workspace, int run) {
    long first = (long) run * runLength;
    int count = (int) Math.min(runLength, cloud.size() - first);
    PointBatch points = workspace.points;
    workspace.clear(count);
    cloud.read(first, count, points);
    int[] starts = new int[tiles.size() + 1];
    for (int from = 0; from < count; from += SlotRange.MAX_COUNT) {
      findTiles(points, from, Math.min(count, from + SlotRange.MAX_COUNT), workspace.ints, starts);
    }
    Arrays.setAll(starts, tile -> tile == 0 ? 0 : starts[tile - 1] + starts[tile]);
    tilesToDestinations(workspace.ints, count, starts.clone());
    destinations.write(first, workspace.ints, 0, count);
    for (double[] values : List.of(points.x(), points.y(), points.z())) {
      permute(values, workspace.ints, count, workspace.doubles);
    }
    cloud.write(first, points);
    for (int tile = 0; tile < tiles.size(); tile++) {
      for (int from = starts[tile]; from < starts[tile + 1]; from += SlotRange.MAX_COUNT) {
        int to = Math.min(starts[tile + 1], from + SlotRange.MAX_COUNT);
        BoundingBox bounds = PointBatches.bounds(points, from, to);
        tiles.get(tile).add(new CloudTile.TileSegment(first + from, to - from, bounds));
      }
    }
  }

  /** Finds the tile of each point, and counts it at the index after that tile's. */
  private void findTiles(PointBatch points, int from, int to, int[] tileOfPoint, int[] counts) {
    partition.findTiles(points, from, to, tileOfPoint);
    for (int i = from; i < to; i++) {
      counts[tileOfPoint[i] + 1]++;
    }
  }

  private static void tilesToDestinations(int[] values, int count, int[] nextInTile) {
    for (int i = 0; i < count; i++) {
      values[i] = nextInTile[values[i]]++;
    }
  }

  private static void permute(double[] values, int[] destinations, int count, double[] scratch) {
    for (int i = 0; i < count; i++) {
      scratch[destinations[i]] = values[i];
    }
    System.arraycopy(scratch, 0, values, 0, count);
  }

  /** Moves one run's values to the slots that their points had before the sort. */
  void unsort(TileWorkspace workspace, int run, List<SpillColumn> columns) {
    long first = (long) run * runLength;
    int count = (int) Math.min(runLength, cloud.size() - first);
    workspace.clear(count);
    destinations.read(first, workspace.ints, 0, count);
    float[] restored = new float[SlotRange.MAX_COUNT];
    for (SpillColumn column : columns) {
      column.read(first, workspace.outputs[0], 0, count);
      for (int from = 0; from < count; from += restored.length) {
        int size = Math.min(restored.length, count - from);
        gather(workspace.outputs[0], workspace.ints, from, size, restored);
        column.write(first + from, restored, 0, size);
      }
    }
  }

  private static void gather(float[] values, int[] indices, int from, int count, float[] into) {
    for (int i = 0; i < count; i++) {
      into[i] = values[indices[from + i]];
    }
  }
}
