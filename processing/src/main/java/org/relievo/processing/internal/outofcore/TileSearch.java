package org.relievo.processing.internal.outofcore;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.geometry.PointBatches;
import org.relievo.processing.internal.neighbors.KdTree;
import org.relievo.processing.internal.neighbors.Neighborhood;
import org.relievo.processing.internal.neighbors.Neighborhood.NeighborhoodVisitor;

/**
 * Runs a kernel on every query point of one tile. Most neighbourhoods lie wholly inside the tile.
 * The other points are searched again by a {@link BorderSearch}, which reads the nearby tiles.
 */
record TileSearch(
    TiledCloud query,
    TiledCloud reference,
    int k,
    Supplier<NeighborhoodKernel> newKernel,
    Workers workers) {

  /** Leaves the values in the workspace's outputs, in the order of {@link CloudTile#read}. */
  void run(int tile, BoundingBox cell, TileWorkspace workspace) {
    boolean sameCloud = query.equals(reference);
    int size = Math.max(query.tiles.get(tile).size(), reference.tiles.get(tile).size());
    workspace.clear(size);
    PointBatch references = workspace.points;
    KdTree tree = load(reference, tile, references);
    PointBatch queries = sameCloud ? references : new PointBatch(List.of(), 0);
    // Building a tree reorders the points so that close ones are adjacent, which speeds up queries.
    KdTree queryTree = sameCloud ? tree : load(query, tile, queries);

    // By slot, for each query point: its squared search radius if it is a border point, and
    // otherwise 0.
    double[] borderRadii = workspace.doubles;
    // By slot, for each reference point: 1 if it is the neighbour of a border point, and otherwise
    // 0.
    int[] isCandidate = workspace.ints;
    Arrays.fill(borderRadii, 0, size, 0);
    Arrays.fill(isCandidate, 0, size, 0);
    Supplier<NeighborhoodVisitor> newVisitor =
        () -> {
          NeighborhoodKernel kernel = newKernel.get();
          return new NeighborhoodVisitor() {
            @Override
            public void visit(Neighborhood point) {
              double radiusSquared =
                  point.size() < k ? Double.POSITIVE_INFINITY : point.radiusSquared();
              if (radiusSquared == 0 || isInside(cell, point, radiusSquared)) {
                kernel.compute(point, workspace.outputs, queryTree.indexAt(point.slot()));
                return;
              }
              borderRadii[point.slot()] = radiusSquared;
              for (int rank = 0; rank < point.size(); rank++) {
                isCandidate[point.neighborSlot(rank)] = 1;
              }
            }

            @Override
            public boolean usesPrincipalAxes() {
              return kernel.usesPrincipalAxes();
            }
          };
        };
    if (sameCloud) {
      tree.forEachNeighborhood(k, workers, newVisitor);
    } else {
      tree.forEachNeighborhood(queries, k, workers, newVisitor);
    }

    int[] border = slotsWhere(queryTree, i -> borderRadii[i] > 0);
    if (border.length == 0) {
      return;
    }
    int[] near = slotsWhere(tree, i -> isCandidate[i] == 1 && !(sameCloud && borderRadii[i] > 0));
    int[] candidates =
        sameCloud ? IntStream.concat(Arrays.stream(border), Arrays.stream(near)).toArray() : near;
    double[] radii = Arrays.stream(border).mapToDouble(i -> borderRadii[i]).toArray();
    PointBatch centers = PointBatches.select(queries, border);
    PointBatch known = PointBatches.select(references, candidates);
    BorderSearch search = new BorderSearch(centers, radii, known, sameCloud, k, workers);
    search.addCandidates(reference, reference.tiles.get(tile));
    search.forEachNeighborhood(
        () -> {
          NeighborhoodKernel kernel = newKernel.get();
          return point ->
              kernel.compute(point, workspace.outputs, queryTree.indexAt(border[point.index()]));
        });
  }

  private KdTree load(TiledCloud tiled, int tile, PointBatch points) {
    points.reserve(tiled.tiles.get(tile).size());
    tiled.tiles.get(tile).read(tiled.cloud, points);
    return KdTree.inPlace(points, workers);
  }

  /** The positions, in a tree's reordered batch, that pass a test. */
  private static int[] slotsWhere(KdTree tree, IntPredicate test) {
    return IntStream.range(0, tree.size()).filter(test).toArray();
  }

  /** Whether the search sphere lies inside the cell, so that no other tile can hold a neighbour. */
  private static boolean isInside(BoundingBox cell, Neighborhood center, double radiusSquared) {
    return exceeds(center.x() - cell.minX(), cell.maxX() - center.x(), radiusSquared)
        && exceeds(center.y() - cell.minY(), cell.maxY() - center.y(), radiusSquared)
        && exceeds(center.z() - cell.minZ(), cell.maxZ() - center.z(), radiusSquared);
  }

  private static boolean exceeds(double toMin, double toMax, double radiusSquared) {
    return toMin * toMin > radiusSquared && toMax * toMax > radiusSquared;
  }
}
