package org.relievo.processing.internal.features;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.neighbors.KdTree;
import org.relievo.processing.internal.neighbors.Neighborhood;

/**
 * The points of a tile whose neighbours may lie beyond it, with every point that could be one. The
 * k-th neighbour found so far bounds each search, so a stray far from the rest costs no memory.
 */
final class TileMargin {
  private static final int LEAST_LIMIT = 4096;

  /** The open points come first. */
  private final PointBatch points = new PointBatch(List.of(), 0);

  private final double[] reachesSquared;
  private final int k;
  private final Workers workers;
  private SphereTree sphereTree;
  private int limit;

  /**
   * Starts from a tile's own points.
   *
   * @param open the places in the batch of those to be searched from, with close ones together
   * @param near the places of their other neighbours in the tile
   */
  TileMargin(
      PointBatch tile, int[] open, int[] near, double[] reachesSquared, int k, Workers workers) {
    this.reachesSquared = reachesSquared;
    this.k = k;
    this.workers = workers;
    int[] both = Arrays.copyOf(open, open.length + near.length);
    System.arraycopy(near, 0, both, open.length, near.length);
    limit = LEAST_LIMIT + 2 * both.length;
    points.reserve(limit);
    points.gather(tile, both, both.length);
    sphereTree = new SphereTree(points, reachesSquared);
  }

  /** Takes what it needs of other tiles, the nearest first so that loose bounds tighten early. */
  void grow(SpilledSources cloud, List<CloudTile> others) {
    double x = points.x()[0];
    double y = points.y()[0];
    double z = points.z()[0];
    List<CloudTile> reached =
        others.stream()
            .filter(tile -> sphereTree.intersects(tile.box))
            .sorted(Comparator.comparingDouble(tile -> Boxes.distanceSquared(tile.box, x, y, z)))
            .toList();
    PointBatch batch = new PointBatch(List.of(), SpilledSources.STRETCH);
    for (CloudTile tile : reached) {
      for (CloudTile.TileSegment tileSegment : tile.pieces) {
        if (sphereTree.intersects(tileSegment.box())) {
          batch.setSize(0);
          cloud.read(tileSegment.slot(), tileSegment.count(), batch);
          sphereTree.retain(batch, tileSegment.box());
          points.append(batch, 0, batch.size());
          if (points.size() > limit) {
            tighten();
          }
        }
      }
    }
  }

  /** Visits the neighbourhoods of the open points, whose indices are their places in that list. */
  void visit(Supplier<Neighborhood.NeighborhoodVisitor> newVisitor) {
    KdTree.of(points, workers)
        .forEachNeighborhood(
            k, workers, () -> new OpenOnly(newVisitor.get(), reachesSquared.length));
  }

  /** Drops the points that are no open point's neighbours, and shrinks the spheres to the rest. */
  private void tighten() {
    boolean[] needed = new boolean[points.size()];
    Arrays.fill(needed, 0, reachesSquared.length, true);
    visit(
        () ->
            around -> {
              if (around.size() == k) {
                reachesSquared[around.index()] = around.radiusSquared();
              }
              for (int rank = 0; rank < around.size(); rank++) {
                needed[around.neighbor(rank)] = true;
              }
            });
    int[] kept = IntStream.range(0, needed.length).filter(i -> needed[i]).toArray();
    points.gather(points, kept, kept.length);
    sphereTree = new SphereTree(points, reachesSquared);
    limit = Math.max(limit, 2 * kept.length);
  }

  private record OpenOnly(Neighborhood.NeighborhoodVisitor visitor, int open)
      implements Neighborhood.NeighborhoodVisitor {
    @Override
    public void visit(Neighborhood around) {
      visitor.visit(around);
    }

    @Override
    public boolean shouldVisit(int index) {
      return index < open;
    }
  }
}
