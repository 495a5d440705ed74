package org.relievo.processing.internal.features;

import java.util.ArrayList;
import java.util.List;
import org.relievo.io.PointBatch;

/**
 * Groups a stored cloud by tile, in place. Each run of slots is sorted by itself, so a tile is a
 * few pieces from each run, and values are put back in their points' order run by run.
 */
final class TileSorter {
  private final SpilledSources cloud;
  private final KdPartition plan;
  private final int runLength;
  private final List<CloudTile> tiles = new ArrayList<>();

  /** Where in its run each point went. */
  private final SpillColumn places;

  TileSorter(SpilledSources cloud, KdPartition plan, int runLength) {
    this.cloud = cloud;
    this.plan = plan;
    this.runLength = runLength;
    places = cloud.newColumn();
    for (int i = 0; i < plan.tileCount(); i++) {
      tiles.add(new CloudTile(plan.cell(i)));
    }
  }

  int runCount() {
    return (int) ((cloud.size() + runLength - 1) / runLength);
  }

  /** The tiles, which are complete once every run is sorted. */
  List<CloudTile> tiles() {
    return tiles;
  }

  void sort(TileWorkspace space, int run) {
    long first = (long) run * runLength;
    int count = (int) Math.min(runLength, cloud.size() - first);
    space.clear(count);
    cloud.read(first, count, space.points);
    int[] ends = new int[tiles.size()];
    for (int from = 0; from < count; from += SpilledSources.STRETCH) {
      findTiles(space, from, Math.min(count, from + SpilledSources.STRETCH), ends);
    }
    List<CloudTile.TileSegment> pieces = new ArrayList<>();
    List<CloudTile> owners = new ArrayList<>();
    for (int tile = 0, start = 0; tile < ends.length; tile++) {
      int end = start + ends[tile];
      for (int from = start; from < end; from += SpilledSources.STRETCH) {
        int size = Math.min(SpilledSources.STRETCH, end - from);
        pieces.add(new CloudTile.TileSegment(first + from, size, new double[6]));
        owners.add(tiles.get(tile));
      }
      ends[tile] = start;
      start = end;
    }
    deal(space.places, count, ends);
    places.write(first, space.places, 0, count);
    double[][] axes = {space.points.x(), space.points.y(), space.points.z()};
    SpillColumn[] columns = {cloud.x, cloud.y, cloud.z};
    for (int axis = 0; axis < 3; axis++) {
      scatter(axes[axis], space.places, count, space.spare);
      columns[axis].write(first, space.spare, 0, count);
      for (CloudTile.TileSegment tileSegment : pieces) {
        Boxes.span(
            tileSegment.box(),
            axis,
            space.spare,
            (int) (tileSegment.slot() - first),
            tileSegment.count());
      }
    }
    for (int i = 0; i < pieces.size(); i++) {
      owners.get(i).add(pieces.get(i));
    }
  }

  private void findTiles(TileWorkspace space, int from, int to, int[] counts) {
    PointBatch points = space.points;
    for (int i = from; i < to; i++) {
      int tile = plan.tileOf(points.x()[i], points.y()[i], points.z()[i], i);
      space.places[i] = tile;
      counts[tile]++;
    }
  }

  /** Turns each point's tile into its place. */
  private static void deal(int[] places, int count, int[] next) {
    for (int i = 0; i < count; i++) {
      places[i] = next[places[i]]++;
    }
  }

  private static void scatter(double[] values, int[] places, int count, double[] into) {
    for (int i = 0; i < count; i++) {
      into[places[i]] = values[i];
    }
  }

  /** Moves a run's values to the slots that their points had before the sort. */
  void restore(TileWorkspace space, int run, List<SpillColumn> columns) {
    long first = (long) run * runLength;
    int count = (int) Math.min(runLength, cloud.size() - first);
    space.clear(count);
    places.read(first, space.places, 0, count);
    float[] restored = new float[SpilledSources.STRETCH];
    for (SpillColumn column : columns) {
      column.read(first, space.channels[0], 0, count);
      for (int from = 0; from < count; from += restored.length) {
        int size = Math.min(restored.length, count - from);
        gather(space.channels[0], space.places, from, size, restored);
        column.write(first + from, restored, 0, size);
      }
    }
  }

  private static void gather(float[] values, int[] places, int from, int count, float[] into) {
    for (int i = 0; i < count; i++) {
      into[i] = values[places[from + i]];
    }
  }
}
