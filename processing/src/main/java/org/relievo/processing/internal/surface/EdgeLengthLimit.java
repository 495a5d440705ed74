package org.relievo.processing.internal.surface;

import java.util.Arrays;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.geometry.PointBatches;
import org.relievo.processing.internal.mesh.VertexWelding;
import org.relievo.processing.internal.neighbors.KdTree;

/**
 * The longest edge allowed in a Delaunay mesh, measured in the plane. Between its two bounds it
 * follows the local neighbour radius, which is the distance from a point to its 16th neighbour.
 *
 * @param typical the limit where the points have the median density, or are denser
 * @param maximum the limit where they are sparse
 * @param spacingUnit a power of two near the typical spacing
 */
public record EdgeLengthLimit(double typical, double maximum, double spacingUnit) {
  static final int NEIGHBORS = 16;

  /** About seven spacings. Randomly placed points do not leave so large a gap by chance. */
  private static final double LIMIT_IN_RADII = 3;

  private static final double MAX_SPARSENESS = 8;

  /** In spacing units. It keeps a tile and its margin small enough for exact coordinates. */
  private static final double MAX_LENGTH = 4096;

  /** The limit for some points' neighbour radii, and the length that the user gave or else zero. */
  static EdgeLengthLimit of(double[] radii, double maxEdge) {
    double median = radii.length == 0 ? 1 : ArraySorting.quantile(radii, 0.5);
    double unit = Math.scalb(1.0, Math.getExponent(median / 2));
    if (maxEdge > 0 || radii.length == 0) {
      double limit = Math.min(maxEdge, MAX_LENGTH * unit);
      return new EdgeLengthLimit(limit, limit, unit);
    }
    double sparse = ArraySorting.quantile(radii, 0.99);
    return new EdgeLengthLimit(
        LIMIT_IN_RADII * median, LIMIT_IN_RADII * Math.min(sparse, MAX_SPARSENESS * median), unit);
  }

  /** The neighbour radius of each distinct position in plan. It is empty if there is only one. */
  static double[] neighborRadii(PointBatch points) {
    PointBatch flat = PointBatches.flattened(points);
    VertexWelding.removeDuplicates(flat);
    double[] radii = new double[flat.size()];
    Workers one = new Workers(1);
    KdTree.inPlace(flat, one)
        .forEachPoint(NEIGHBORS, one, at -> radii[at.index()] = Math.sqrt(at.radiusSquared()));
    return Arrays.stream(radii).filter(radius -> radius > 0).toArray();
  }

  double at(double radius) {
    return Math.max(typical, Math.min(maximum, LIMIT_IN_RADII * radius));
  }

  /** The width of a tile's margin. No kept triangle has a wider circumcircle. */
  double margin() {
    return 2 * maximum + spacingUnit;
  }
}
