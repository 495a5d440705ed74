package org.relievo.processing.internal.surface;

import java.util.Arrays;
import java.util.List;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.geometry.Covariance;
import org.relievo.processing.internal.geometry.Eigensolver;
import org.relievo.processing.internal.geometry.PositionHash;
import org.relievo.processing.internal.neighbors.KdSearcher;
import org.relievo.processing.internal.neighbors.KdTree;

/**
 * A copy of a cloud for a ball to roll on. Noise would hide many points from the ball, so points
 * are pressed onto their local planes until the cloud is thin (Digne and others, "Scale space
 * meshing of raw data point sets", 2011). The copy only chooses triangles, and is never written.
 *
 * @param spacing around each point, the side of the square of surface that a point has to itself
 */
record SmoothedCloud(PointBatch points, double[] spacing, KdTree tree) {
  private static final int SPACING_NEIGHBOURS = 10;
  private static final int PLANE_NEIGHBOURS = 20;
  private static final int MOST_PRESSINGS = 5;
  private static final int PROBES = 5000;

  /** The median thickness over width of neighbourhoods that needs no more pressing. */
  private static final double THIN = 0.09;

  /** One that no curvature explains. */
  private static final double THICK = 0.3;

  /** The most that a spacing may exceed the median, so that strays stay apart. */
  private static final double WIDEST = 6;

  /** In spacings. It keeps the points of a regular grid off common circles. */
  private static final double NUDGE = 1e-4;

  /** Takes at least three points, all at different places. */
  static SmoothedCloud of(PointBatch cloud, Workers workers) {
    PointBatch points = new PointBatch(List.of(), cloud.size());
    points.append(cloud, 0, cloud.size());
    KdTree tree = KdTree.of(points, workers);
    double[] spacing = spacing(tree, points.size(), workers);
    boolean noisy = points.size() > 10 * PLANE_NEIGHBOURS && isNoisy(points, tree);
    for (int round = 0; noisy && round < MOST_PRESSINGS; round++) {
      points = pressed(points, tree, workers);
      tree = KdTree.of(points, workers);
      noisy = thickness(points, tree, PLANE_NEIGHBOURS) > THIN;
    }
    Vec point = new Vec();
    Vec nudge = new Vec();
    for (int i = 0; i < points.size(); i++) {
      long hash = PositionHash.of(i, 0, 0);
      nudge.set(
          PositionHash.jitter(hash, 0), PositionHash.jitter(hash, 1), PositionHash.jitter(hash, 2));
      point.set(points, i).add(nudge, NUDGE * spacing[i]).store(points, i);
    }
    return new SmoothedCloud(points, spacing, tree);
  }

  private static double[] spacing(KdTree tree, int size, Workers workers) {
    double[] spacing = new double[size];
    tree.forEachNeighborhood(
        SPACING_NEIGHBOURS,
        workers,
        () ->
            around ->
                spacing[around.index()] =
                    Math.sqrt(Math.PI * around.radiusSquared() / Math.max(1, around.size())));
    double widest = WIDEST * ArraySorting.quantile(spacing, size, 0.5);
    Arrays.setAll(spacing, i -> Math.min(spacing[i], widest));
    return spacing;
  }

  /**
   * Noise makes small neighbourhoods thicker than larger ones. Fine detail does the opposite, and
   * pressing would only flatten its thin parts.
   */
  private static boolean isNoisy(PointBatch points, KdTree tree) {
    double small = thickness(points, tree, 8);
    return small > THICK || (small > THIN && small > 0.95 * thickness(points, tree, 12));
  }

  /** The median thickness over width of the neighbourhoods of some of the points. */
  private static double thickness(PointBatch points, KdTree tree, int neighbours) {
    double[] thickness = new double[Math.min(PROBES, points.size())];
    KdSearcher searcher = tree.searcher();
    for (int probe = 0; probe < thickness.length; probe++) {
      int i = (int) ((long) probe * points.size() / thickness.length);
      int found = searcher.nearest(points.x()[i], points.y()[i], points.z()[i], neighbours + 1);
      Covariance spread = new Covariance();
      Vec step = new Vec();
      for (int rank = 0; rank < found; rank++) {
        step.between(points, i, searcher.index(rank));
        spread.add(step.x, step.y, step.z, 1);
      }
      Eigensolver axes = spread.solve();
      thickness[probe] =
          axes.hasPlane() ? Math.sqrt(Math.max(0, axes.smallest()) / axes.middle()) : 0;
    }
    return ArraySorting.quantile(thickness, thickness.length, 0.5);
  }

  /** Each point moved onto the plane of its neighbours. */
  private static PointBatch pressed(PointBatch points, KdTree tree, Workers workers) {
    PointBatch pressed = points.copy();
    tree.forEachNeighborhood(
        PLANE_NEIGHBOURS,
        workers,
        () -> {
          Covariance spread = new Covariance();
          Vec normal = new Vec();
          Vec step = new Vec();
          return around -> {
            around.computeCovariance(spread);
            Eigensolver axes = spread.solve();
            if (axes.hasPlane()) {
              int i = around.index();
              normal.set(axes.normalX(), axes.normalY(), axes.normalZ());
              double height = 0;
              for (int rank = 0; rank < around.size(); rank++) {
                height += step.between(points, i, around.neighbor(rank)).dot(normal);
              }
              step.set(points, i).add(normal, height / (around.size() + 1)).store(pressed, i);
            }
          };
        });
    return pressed;
  }
}
