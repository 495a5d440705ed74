package org.relievo.viewer.internal.interactive.preview;

import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.geometry.Eigensolver;
import org.relievo.processing.internal.neighbors.KdTree;
import org.relievo.processing.internal.neighbors.Neighborhood;
import org.relievo.shaders.internal.geometry.PackedPoint;

/**
 * Finds the points of an octree node that lie on no surface, so that a preview draws wires and
 * foliage as finely as the still will. It is a quicker and rougher test than the still's.
 */
final class PreviewDots {
  /** Points are told apart once their typical spacing is this many logical pixels. */
  static final double MIN_SPACING = 3;

  private static final int NEIGHBORS = 14;

  /** A surface is thinner than this, and a line is narrower than this, as ratios of variances. */
  private static final double MAX_THICKNESS = 0.45 * 0.45;

  private static final double MAX_LINE_WIDTH = 0.15 * 0.15;

  /** A point is at an edge, or apart from its neighbours, if their mean is this many radii away. */
  private static final double MAX_OFFSET = 0.35;

  /** The radius of a dot, and of a point on a line, in typical spacings. */
  private static final double DOT_RADIUS = 0.55;

  private static final double LINE_RADIUS = 0.35;

  private PreviewDots() {}

  /**
   * Shrinks the radii, in the traits of some {@link PackedPoint}s, of those that are not on a
   * surface.
   */
  static void shrink(int[] traits, PointBatch positions, double spacing) {
    if (positions.size() <= NEIGHBORS) {
      for (int i = 0; i < positions.size(); i++) {
        shrink(traits, i, spacing * LINE_RADIUS);
      }
      return;
    }
    Workers caller = new Workers(1);
    KdTree.of(positions, caller)
        .forEachPoint(
            NEIGHBORS,
            caller,
            point -> {
              Eigensolver axes = point.principalAxes();
              boolean line = axes.middle() < MAX_LINE_WIDTH * axes.largest();

              if (line
                  || isOffCenter(point, positions)
                  || axes.smallest() > MAX_THICKNESS * axes.middle()) {
                shrink(traits, point.index(), spacing * (line ? LINE_RADIUS : DOT_RADIUS));
              }
            });
  }

  private static void shrink(int[] traits, int point, double radius) {
    traits[point] = PackedPoint.withRadiusAtMost(traits[point], (float) radius);
  }

  private static boolean isOffCenter(Neighborhood point, PointBatch positions) {
    double x = 0;
    double y = 0;
    double z = 0;
    for (int rank = 0; rank < point.size(); rank++) {
      x += positions.x()[point.neighbor(rank)] - point.x();
      y += positions.y()[point.neighbor(rank)] - point.y();
      z += positions.z()[point.neighbor(rank)] - point.z();
    }
    double limit = MAX_OFFSET * point.size();
    return x * x + y * y + z * z > limit * limit * point.radiusSquared();
  }
}
