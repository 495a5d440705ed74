package org.relievo.processing.internal.neighbors;

import java.util.function.Supplier;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.geometry.PointBatches;
import org.relievo.processing.internal.neighbors.Neighborhood.NeighborhoodVisitor;

/**
 * A k-d tree for exact neighbour searches, of about 34 bytes a point. Thread-safe.
 *
 * <p>Ties in distance go to the smallest x, then y, then z, then index. So no result depends on
 * threads, and no position found depends on the order of the points. Points that are not finite are
 * left out.
 */
public final class KdTree {
  /** Beyond this, a squared distance could overflow. */
  private static final double MAX_COORDINATE = 1e150;

  private static final int GROUPS_PER_TASK = 128;
  private static final int QUERIES_PER_TASK = 4096;

  // Indexed by slot: a point's position in the order of the leaves.
  final double[] x;
  final double[] y;
  final double[] z;
  final int[] ids;
  final KdNodes nodes;
  private final int size;

  private KdTree(PointBatch points, Workers workers) {
    x = points.x();
    y = points.y();
    z = points.z();
    ids = new int[points.size()];
    int kept = 0;
    for (int start = 0; start < ids.length; start += 4096) {
      kept = keepFinite(start, Math.min(ids.length, start + 4096), kept);
    }
    size = kept;
    nodes = new KdNodes(x, y, z, ids, size, workers);
  }

  /** Indexes a copy of the positions. */
  public static KdTree of(PointBatch points, Workers workers) {
    return new KdTree(PointBatches.positions(points), workers);
  }

  /** Indexes the batch's own position arrays without copying them, and reorders them. */
  public static KdTree inPlace(PointBatch points, Workers workers) {
    return new KdTree(points, workers);
  }

  /** Whether a point at this position can be indexed. */
  public static boolean accepts(double x, double y, double z) {
    return Math.abs(x) + Math.abs(y) + Math.abs(z) < MAX_COORDINATE;
  }

  private int keepFinite(int from, int to, int kept) {
    int next = kept;
    for (int i = from; i < to; i++) {
      if (accepts(x[i], y[i], z[i])) {
        x[next] = x[i];
        y[next] = y[i];
        z[next] = z[i];
        ids[next++] = i;
      }
    }
    return next;
  }

  /** The number of points indexed. */
  public int size() {
    return size;
  }

  /** Maps a position in the reordered arrays back to the point's original index. */
  public int indexAt(int slot) {
    return ids[slot];
  }

  /** A searcher for one thread. */
  public KdSearcher searcher() {
    return new KdSearcher(this);
  }

  /**
   * Visits every point with its k nearest, in no set order, with a new visitor on each thread. This
   * is several times as fast as a search for each.
   */
  public void forEachNeighborhood(
      int k, Workers workers, Supplier<NeighborhoodVisitor> newVisitor) {
    if (size == 0) {
      return;
    }
    int[] groups = nodes.subtreesOf(GroupSearch.MAX_POINTS);
    workers.forEach(
        (groups.length + GROUPS_PER_TASK - 1) / GROUPS_PER_TASK,
        () -> new GroupSearch(this, k, newVisitor.get()),
        (search, task) -> {
          int end = Math.min(groups.length, (task + 1) * GROUPS_PER_TASK);
          for (int group = task * GROUPS_PER_TASK; group < end; group++) {
            search.visitNode(groups[group]);
          }
          search.flush();
        });
  }

  /** Visits every point with a visitor that needs no state of its own on each thread. */
  public void forEachPoint(int k, Workers workers, NeighborhoodVisitor visitor) {
    forEachNeighborhood(k, workers, () -> visitor);
  }

  /**
   * Visits every point of another cloud with its k nearest points of this one, in no set order. It
   * is fastest if queries that are close together are adjacent.
   */
  public void forEachNeighborhood(
      PointBatch queries, int k, Workers workers, Supplier<NeighborhoodVisitor> newVisitor) {
    workers.forEach(
        (queries.size() + QUERIES_PER_TASK - 1) / QUERIES_PER_TASK,
        newVisitor,
        (visitor, task) -> {
          KdSearcher searcher = searcher();
          Neighborhood neighborhood = new Neighborhood(this);
          int end = Math.min(queries.size(), (task + 1) * QUERIES_PER_TASK);
          for (int i = task * QUERIES_PER_TASK; i < end; i++) {
            if (visitor.shouldVisit(i)) {
              int count = searcher.nearest(queries.x()[i], queries.y()[i], queries.z()[i], k);
              neighborhood.set(queries, i, searcher, count);
              visitor.visit(neighborhood);
            }
          }
        });
  }

  double distanceSquared(int slot, double px, double py, double pz) {
    double dx = x[slot] - px;
    double dy = y[slot] - py;
    double dz = z[slot] - pz;
    return dx * dx + dy * dy + dz * dz;
  }

  /** The tie-break between two slots at the same distance. */
  boolean precedes(int a, int b) {
    if (x[a] != x[b]) {
      return x[a] < x[b];
    }
    if (y[a] != y[b]) {
      return y[a] < y[b];
    }
    return z[a] != z[b] ? z[a] < z[b] : ids[a] < ids[b];
  }

  /** The end of the slots worth testing in a leaf. An oversized leaf holds only duplicates. */
  int endOfNearest(int leaf, int neighborCount) {
    int from = nodes.from[leaf];
    return from + Math.min(nodes.to[leaf] - from, Math.max(neighborCount, KdSplitter.LEAF_SIZE));
  }
}
