package org.relievo.processing.internal.surface;

import static org.relievo.processing.internal.geometry.PointVectors.edge;
import static org.relievo.processing.internal.geometry.PointVectors.position;
import static org.relievo.processing.internal.geometry.PointVectors.setPosition;

import java.util.Arrays;
import org.joml.Vector3d;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.geometry.Covariance;
import org.relievo.processing.internal.geometry.Eigensolver;
import org.relievo.processing.internal.geometry.PointBatches;
import org.relievo.processing.internal.geometry.PositionHash;
import org.relievo.processing.internal.neighbors.KdSearcher;
import org.relievo.processing.internal.neighbors.KdTree;
import org.relievo.processing.internal.neighbors.Neighborhood;
import org.relievo.processing.internal.neighbors.Neighborhood.NeighborhoodVisitor;

/**
 * A smoothed copy of a cloud for {@link BallPivoting}. Noise would hide many points from the ball,
 * so points are projected onto their local planes until the cloud is thin (Digne and others, "Scale
 * space meshing of raw data point sets", 2011). The copy is only used to choose triangles; the mesh
 * keeps the original positions.
 *
 * @param spacing the local spacing at each point: the square root of the surface area per point
 */
record SmoothedCloud(PointBatch points, double[] spacing, KdTree tree) {
  private static final int SPACING_NEIGHBORS = 10;
  private static final int PLANE_NEIGHBORS = 20;
  private static final int MAX_ITERATIONS = 5;
  private static final int THICKNESS_SAMPLES = 5000;

  /** Smoothing stops when the median thickness over width of neighbourhoods is below this. */
  private static final double THIN = 0.09;

  /** A thickness over width that is too large to come from curvature. */
  private static final double THICK = 0.3;

  /** The most that a spacing may exceed the median by, so that outliers are not connected. */
  private static final double MAX_SPACING_RATIO = 6;

  /** In spacings. It keeps the points of a regular grid from being cocircular. */
  private static final double JITTER = 1e-4;

  /** Takes at least three points, all at different positions. */
  static SmoothedCloud of(PointBatch cloud, Workers workers) {
    PointBatch points = PointBatches.positions(cloud);
    KdTree tree = KdTree.of(points, workers);
    double[] spacing = spacing(tree, points.size(), workers);
    boolean noisy = points.size() > 10 * PLANE_NEIGHBORS && isNoisy(points, tree);
    for (int round = 0; noisy && round < MAX_ITERATIONS; round++) {
      points = projected(points, tree, workers);
      tree = KdTree.of(points, workers);
      noisy = thickness(points, tree, PLANE_NEIGHBORS) > THIN;
    }
    Vector3d point = new Vector3d();
    Vector3d jitter = new Vector3d();
    for (int i = 0; i < points.size(); i++) {
      long hash = PositionHash.of(i, 0, 0);
      for (int axis = 0; axis < 3; axis++) {
        jitter.setComponent(axis, PositionHash.jitter(hash, axis));
      }
      setPosition(points, i, position(points, i, point).fma(JITTER * spacing[i], jitter));
    }
    return new SmoothedCloud(points, spacing, tree);
  }

  private static double[] spacing(KdTree tree, int size, Workers workers) {
    double[] spacing = new double[size];
    NeighborhoodVisitor measure =
        at ->
            spacing[at.index()] = Math.sqrt(Math.PI * at.radiusSquared() / Math.max(1, at.size()));
    tree.forEachPoint(SPACING_NEIGHBORS, workers, measure);
    double maxSpacing = MAX_SPACING_RATIO * ArraySorting.quantile(spacing, 0.5);
    Arrays.setAll(spacing, i -> Math.min(spacing[i], maxSpacing));
    return spacing;
  }

  /**
   * Noise makes small neighbourhoods relatively thicker than large ones. Fine detail does the
   * opposite, and smoothing would only flatten its thin parts.
   */
  private static boolean isNoisy(PointBatch points, KdTree tree) {
    double small = thickness(points, tree, 8);
    return small > THICK || (small > THIN && small > 0.95 * thickness(points, tree, 12));
  }

  /** The median thickness over width of the neighbourhoods of some of the points. */
  private static double thickness(PointBatch points, KdTree tree, int neighbors) {
    double[] thickness = new double[Math.min(THICKNESS_SAMPLES, points.size())];
    KdSearcher searcher = tree.searcher();
    for (int sample = 0; sample < thickness.length; sample++) {
      int i = (int) ((long) sample * points.size() / thickness.length);
      int found = searcher.nearest(points.x()[i], points.y()[i], points.z()[i], neighbors + 1);
      Covariance covariance = new Covariance();
      Vector3d step = new Vector3d();
      for (int rank = 0; rank < found; rank++) {
        edge(points, i, searcher.index(rank), step);
        covariance.add(step.x, step.y, step.z, 1);
      }
      Eigensolver axes = covariance.solve();
      thickness[sample] =
          axes.hasPlane() ? Math.sqrt(Math.max(0, axes.smallest()) / axes.middle()) : 0;
    }
    return ArraySorting.quantile(thickness, 0.5);
  }

  /** A copy with each point projected onto the plane of its neighbours. */
  private static PointBatch projected(PointBatch points, KdTree tree, Workers workers) {
    PointBatch projected = points.copy();
    tree.forEachPoint(PLANE_NEIGHBORS, workers, point -> project(point, points, projected));
    return projected;
  }

  private static void project(Neighborhood point, PointBatch points, PointBatch into) {
    Eigensolver axes = point.principalAxes();
    if (axes.hasPlane()) {
      int i = point.index();
      Vector3d normal = axes.normal();
      Vector3d step = new Vector3d();
      double height = 0;
      for (int rank = 0; rank < point.size(); rank++) {
        height += edge(points, i, point.neighbor(rank), step).dot(normal);
      }
      setPosition(into, i, position(points, i, step).fma(height / (point.size() + 1), normal));
    }
  }
}
