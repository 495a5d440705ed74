package org.relievo.processing.internal.outofcore;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.neighbors.KdTree;
import org.relievo.processing.internal.neighbors.Neighborhood;
import org.relievo.processing.internal.neighbors.Neighborhood.NeighborhoodVisitor;

/**
 * Finds the neighbours of a tile's border points, which are the query points whose neighbours may
 * lie in other tiles. It collects as candidates all reference points within each one's search
 * radius. That radius shrinks to the k-th neighbour found so far, so that an outlier far from the
 * rest does not pull whole tiles into memory.
 */
final class BorderSearch {
  private static final int MIN_CANDIDATE_LIMIT = 4096;

  private final PointBatch queries;
  private final double[] radiiSquared;
  private final PointBatch candidates;
  private final boolean sameCloud;
  private final int k;
  private final Workers workers;
  private SphereTree spheres;

  /**
   * Starts from the result of the search inside the tile.
   *
   * @param queries the border points, ordered so that those which are close together are adjacent
   * @param candidates their neighbours inside the tile
   * @param sameCloud whether the queries are reference points too, and so the first candidates
   */
  BorderSearch(
      PointBatch queries,
      double[] radiiSquared,
      PointBatch candidates,
      boolean sameCloud,
      int k,
      Workers workers) {
    this.queries = queries;
    this.radiiSquared = radiiSquared;
    this.candidates = candidates;
    this.sameCloud = sameCloud;
    this.k = k;
    this.workers = workers;
    spheres = new SphereTree(queries, radiiSquared);
  }

  /** Adds candidates from the other tiles, nearest tile first so that large radii shrink early. */
  void addCandidates(TiledCloud reference, CloudTile ownTile) {
    List<CloudTile> nearTiles = new ArrayList<>(reference.tiles);
    nearTiles.removeIf(tile -> tile.equals(ownTile) || !spheres.intersects(tile.bounds()));
    nearTiles.sort(
        Comparator.comparingDouble(tile -> SphereTree.distanceSquared(tile.bounds(), queries, 0)));
    int limit = MIN_CANDIDATE_LIMIT + 2 * candidates.size();
    PointBatch batch = new PointBatch(List.of(), SlotRange.MAX_COUNT);
    for (CloudTile tile : nearTiles) {
      for (CloudTile.TileSegment segment : tile.segments) {
        if (spheres.intersects(segment.bounds())) {
          batch.setSize(0);
          reference.cloud.read(segment.firstSlot(), segment.count(), batch);
          spheres.retainInside(batch, segment.bounds());
          candidates.append(batch, 0, batch.size());
          if (candidates.size() > limit) {
            prune();
            limit = Math.max(limit, 2 * candidates.size());
          }
        }
      }
    }
  }

  /** Visits each query point with its nearest candidates. Its index is that among the queries. */
  void forEachNeighborhood(Supplier<NeighborhoodVisitor> newVisitor) {
    KdTree tree = KdTree.of(candidates, workers);
    if (sameCloud) {
      tree.forEachNeighborhood(
          k, workers, () -> new FirstPointsVisitor(newVisitor.get(), queries.size()));
    } else {
      tree.forEachNeighborhood(queries, k, workers, newVisitor);
    }
  }

  /** Drops the candidates that are no query point's neighbours, and shrinks the search radii. */
  private void prune() {
    boolean[] needed = new boolean[candidates.size()];
    Arrays.fill(needed, 0, sameCloud ? queries.size() : 0, true);
    forEachNeighborhood(
        () ->
            point -> {
              if (point.size() == k) {
                radiiSquared[point.index()] = point.radiusSquared();
              }
              for (int rank = 0; rank < point.size(); rank++) {
                needed[point.neighbor(rank)] = true;
              }
            });
    int[] kept = IntStream.range(0, needed.length).filter(i -> needed[i]).toArray();
    candidates.gather(candidates, kept, kept.length);
    spheres = new SphereTree(queries, radiiSquared);
  }

  private record FirstPointsVisitor(NeighborhoodVisitor visitor, int count)
      implements NeighborhoodVisitor {
    @Override
    public void visit(Neighborhood point) {
      visitor.visit(point);
    }

    @Override
    public boolean shouldVisit(int index) {
      return index < count;
    }
  }
}
