package org.relievo.processing.internal.surface;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.mesh.VertexWelding;
import org.relievo.processing.internal.neighbors.KdTree;

/**
 * The longest edge of a surface, in plan. Between its two bounds it follows the local reach, which
 * is the distance from a point to its 16th neighbour.
 *
 * @param typical the limit where points are as dense as most, or denser
 * @param maximum the limit where they are sparse
 * @param spacingUnit a power of two near the usual spacing
 */
public record EdgeLengthLimit(double typical, double maximum, double spacingUnit) {
  static final int NEIGHBOURS = 16;

  /** About seven spacings, which chance alone does not leave between random points. */
  private static final double REACHES = 3;

  private static final double WIDEST_RANGE = 8;

  /** In units. It keeps a tile and its margin within what their coordinates resolve. */
  private static final double LONGEST = 4096;

  /** From the reaches of some points, and the length that the user gave or else zero. */
  static EdgeLengthLimit of(double[] reaches, double given) {
    double median = reaches.length == 0 ? 1 : ArraySorting.quantile(reaches, reaches.length, 0.5);
    double unit = Math.scalb(1.0, Math.getExponent(median / 2));
    if (given > 0 || reaches.length == 0) {
      double limit = Math.min(given, LONGEST * unit);
      return new EdgeLengthLimit(limit, limit, unit);
    }
    double sparse = ArraySorting.quantile(reaches, reaches.length, 0.99);
    return new EdgeLengthLimit(
        REACHES * median, REACHES * Math.min(sparse, WIDEST_RANGE * median), unit);
  }

  /** The reach of each distinct position in plan, or none if there is only one. */
  static double[] neighborRadii(PointBatch points) {
    PointBatch flat = flattened(points);
    int[] first = VertexWelding.representatives(flat);
    int[] distinct = IntStream.range(0, first.length).filter(i -> first[i] == i).toArray();
    flat.gather(flat, distinct, distinct.length);
    double[] reaches = new double[distinct.length];
    Workers one = new Workers(1);
    KdTree.inPlace(flat, one)
        .forEachNeighborhood(
            NEIGHBOURS,
            one,
            () -> around -> reaches[around.index()] = Math.sqrt(around.radiusSquared()));
    return Arrays.stream(reaches).filter(reach -> reach > 0).toArray();
  }

  static PointBatch flattened(PointBatch points) {
    PointBatch flat = new PointBatch(List.of(), points.size());
    flat.append(points, 0, points.size());
    Arrays.fill(flat.z(), 0);
    return flat;
  }

  double at(double reach) {
    return Math.max(typical, Math.min(maximum, REACHES * reach));
  }

  /** A kept triangle's circle is no wider than this, so farther points cannot change it. */
  double margin() {
    return 2 * maximum + spacingUnit;
  }
}
