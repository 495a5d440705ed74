package org.relievo.processing.internal.features;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.Workers;
import org.relievo.processing.internal.neighbours.KdTree;
import org.relievo.processing.internal.neighbours.Neighbourhood;

/**
 * The points of a tile whose neighbours may lie beyond it, with every point that could be one. The
 * k-th neighbour found so far bounds each search, so a stray far from the rest costs no memory.
 */
final class Margin {
  private static final int LEAST_LIMIT = 4096;

  /** The open points come first. */
  private final PointBatch points = new PointBatch(List.of(), 0);

  private final double[] reachesSquared;
  private final int k;
  private final Workers workers;
  private Spheres spheres;
  private int limit;

  /**
   * Starts from a tile's own points.
   *
   * @param open the places in the batch of those to be searched from, with close ones together
   * @param near the places of their other neighbours in the tile
   */
  Margin(PointBatch tile, int[] open, int[] near, double[] reachesSquared, int k, Workers workers) {
    this.reachesSquared = reachesSquared;
    this.k = k;
    this.workers = workers;
    int[] both = Arrays.copyOf(open, open.length + near.length);
    System.arraycopy(near, 0, both, open.length, near.length);
    limit = LEAST_LIMIT + 2 * both.length;
    points.reserve(limit);
    points.gather(tile, both, both.length);
    spheres = new Spheres(points, reachesSquared);
  }

  /** Takes what it needs of other tiles, the nearest first so that loose bounds tighten early. */
  void grow(StoredCloud cloud, List<Tile> others) {
    double x = points.x()[0];
    double y = points.y()[0];
    double z = points.z()[0];
    List<Tile> reached =
        others.stream()
            .filter(tile -> spheres.touch(tile.box))
            .sorted(Comparator.comparingDouble(tile -> Boxes.distanceSquared(tile.box, x, y, z)))
            .toList();
    PointBatch batch = new PointBatch(List.of(), StoredCloud.STRETCH);
    for (Tile tile : reached) {
      for (Tile.Piece piece : tile.pieces) {
        if (spheres.touch(piece.box())) {
          batch.setSize(0);
          cloud.read(piece.slot(), piece.count(), batch);
          spheres.retain(batch, piece.box());
          points.append(batch, 0, batch.size());
          if (points.size() > limit) {
            tighten();
          }
        }
      }
    }
  }

  /** Visits the neighbourhoods of the open points, whose indices are their places in that list. */
  void visit(Supplier<Neighbourhood.Visitor> newVisitor) {
    KdTree.of(points, workers)
        .forEachNeighbourhood(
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
                reachesSquared[around.index()] = around.reachSquared();
              }
              for (int rank = 0; rank < around.size(); rank++) {
                needed[around.neighbour(rank)] = true;
              }
            });
    int[] kept = IntStream.range(0, needed.length).filter(i -> needed[i]).toArray();
    points.gather(points, kept, kept.length);
    spheres = new Spheres(points, reachesSquared);
    limit = Math.max(limit, 2 * kept.length);
  }

  private record OpenOnly(Neighbourhood.Visitor visitor, int open)
      implements Neighbourhood.Visitor {
    @Override
    public void visit(Neighbourhood around) {
      visitor.visit(around);
    }

    @Override
    public boolean wants(int index) {
      return index < open;
    }
  }
}
