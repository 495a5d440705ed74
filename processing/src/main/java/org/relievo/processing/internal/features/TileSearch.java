package org.relievo.processing.internal.features;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.neighbors.KdTree;
import org.relievo.processing.internal.neighbors.Neighborhood;

/**
 * Measures one tile's neighbourhoods. Most lie wholly inside the tile; the rest are then sought
 * again with a margin from the other tiles.
 */
record TileSearch(
    SpilledSources cloud,
    List<CloudTile> tiles,
    int k,
    Supplier<NeighborhoodKernel> newGauge,
    Workers workers) {
  private static final int DONE = 0;
  private static final int NEEDED = 1;

  void measure(CloudTile tile, TileWorkspace space, List<SpillColumn> columns) {
    int size = tile.size();
    space.clear(size);
    for (CloudTile.TileSegment tileSegment : tile.pieces) {
      cloud.read(tileSegment.slot(), tileSegment.count(), space.points);
    }
    // For each point: how far it reaches if that is beyond the tile, and whether such a one needs
    // it.
    double[] reaches = space.spare;
    int[] marks = space.places;
    Arrays.fill(reaches, 0, size, 0);
    Arrays.fill(marks, 0, size, DONE);
    KdTree tree = KdTree.inPlace(space.points, workers);
    tree.forEachNeighborhood(k, workers, () -> new Inside(tile, space, newGauge.get(), k));
    int[] open = slotsWhere(tree, index -> reaches[index] > 0);
    if (open.length > 0) {
      int[] near = slotsWhere(tree, index -> marks[index] == NEEDED && reaches[index] == 0);
      double[] bounds = Arrays.stream(open).mapToDouble(i -> reaches[tree.indexAt(i)]).toArray();
      TileMargin margin = new TileMargin(space.points, open, near, bounds, k, workers);
      margin.grow(cloud, tiles.stream().filter(other -> !other.equals(tile)).toList());
      margin.visit(
          () -> {
            NeighborhoodKernel neighborhoodKernel = newGauge.get();
            return around ->
                neighborhoodKernel.compute(
                    around, space.channels, tree.indexAt(open[around.index()]));
          });
    }
    for (int channel = 0; channel < columns.size(); channel++) {
      int at = 0;
      for (CloudTile.TileSegment tileSegment : tile.pieces) {
        columns
            .get(channel)
            .write(tileSegment.slot(), space.channels[channel], at, tileSegment.count());
        at += tileSegment.count();
      }
    }
  }

  private static int[] slotsWhere(KdTree tree, IntPredicate test) {
    IntStream.Builder slots = IntStream.builder();
    for (int slot = 0; slot < tree.size(); slot++) {
      if (test.test(tree.indexAt(slot))) {
        slots.add(slot);
      }
    }
    return slots.build().toArray();
  }

  private record Inside(CloudTile tile, TileWorkspace space, NeighborhoodKernel gauge, int k)
      implements Neighborhood.NeighborhoodVisitor {
    @Override
    public void visit(Neighborhood around) {
      double reach = around.size() < k ? Double.POSITIVE_INFINITY : around.radiusSquared();
      if (reach == 0 || tile.encloses(around.x(), around.y(), around.z(), reach)) {
        gauge.compute(around, space.channels, around.index());
        return;
      }
      space.spare[around.index()] = reach;
      for (int rank = 0; rank < around.size(); rank++) {
        space.places[around.neighbor(rank)] = NEEDED;
      }
    }
  }
}
