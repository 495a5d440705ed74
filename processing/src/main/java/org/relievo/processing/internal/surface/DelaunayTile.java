package org.relievo.processing.internal.surface;

import static org.relievo.processing.internal.surface.SnappedPoints.squared;
import static org.relievo.processing.internal.surface.SnappedPoints.twiceArea;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.geometry.PointBatches;
import org.relievo.processing.internal.neighbors.KdSearcher;
import org.relievo.processing.internal.neighbors.KdTree;
import org.relievo.processing.internal.outofcore.KdPartition;

/**
 * One box's share of a Delaunay surface: the triangles whose lowest-numbered corner is in it.
 *
 * <p>A triangle is kept if neither its sides nor the radius of its circle exceed the limit. The
 * radius drops the slivers along an outline, and makes a margin enough to decide every triangle.
 */
final class DelaunayTile {
  /** In units. Within it, the positions of a {@link SnappedPoints} are exact. */
  private static final double WIDEST = 0x1p15;

  /** In units. An empty circle this wide lies beyond an outline or in a gap. */
  private static final double OUTLINE_RADIUS = 8;

  private final SnappedPoints snapped;
  private final PointBatch points;
  private final EdgeLengthLimit limit;
  private @Nullable KdSearcher searcher;

  private DelaunayTile(PointBatch around, EdgeLengthLimit limit) {
    this.limit = limit;
    snapped = SnappedPoints.of(around, limit.spacingUnit());
    points = snapped.points();
  }

  /**
   * Gives triples of point numbers, anticlockwise.
   *
   * @param around at least all the numbered points within the limit's margin of the box
   */
  static int[] triangulate(PointBatch around, BoundingBox cell, EdgeLengthLimit limit) {
    PointBatch inside = within(around, cell);
    BoundingBox own = PointBatches.bounds(inside, 0, inside.size());
    if (own.isEmpty()) {
      return new int[0];
    }
    int axis = own.size(0) >= own.size(1) ? 0 : 1;
    double cut = own.min(axis) / 2 + own.max(axis) / 2;
    // Strays can stretch a tile beyond what its coordinates resolve.
    if (own.size(axis) > WIDEST * limit.spacingUnit() && cut > own.min(axis)) {
      return IntStream.concat(
              Arrays.stream(triangulate(around, KdPartition.below(cell, axis, cut), limit)),
              Arrays.stream(triangulate(around, KdPartition.above(cell, axis, cut), limit)))
          .toArray();
    }
    BoundingBox reach = own.expanded(limit.margin());
    PointBatch near = within(around, reach);
    return near.size() < 3 ? new int[0] : new DelaunayTile(near, limit).trianglesOf(cell);
  }

  private static PointBatch within(PointBatch points, BoundingBox cell) {
    return PointBatches.filter(
        points, i -> KdPartition.containsInPlan(cell, points.x()[i], points.y()[i]));
  }

  private int[] trianglesOf(BoundingBox cell) {
    int[] numbers = points.column(SpilledTriangles.POINT_NUMBER.name()).ints();
    IntStream.Builder corners = IntStream.builder();
    snapped.forEachTriangle(
        limit.margin() / limit.spacingUnit(),
        (a, b, c) -> {
          if (KdPartition.containsInPlan(cell, points.x()[a], points.y()[a]) && isSmall(a, b, c)) {
            corners.add(numbers[a]).add(numbers[b]).add(numbers[c]);
          }
        });
    return corners.build().toArray();
  }

  private boolean isSmall(int a, int b, int c) {
    double[] x = snapped.x();
    double[] y = snapped.y();
    double twiceArea = twiceArea(x, y, a, b, c);
    double radiusSquared = snapped.radiusSquared(a, b, c);
    double trueArea =
        twiceArea(points.x(), points.y(), a, b, c) / limit.spacingUnit() / limit.spacingUnit();
    if (radiusSquared > OUTLINE_RADIUS * OUTLINE_RADIUS && trueArea < twiceArea / 2) {
      // A straight row along an outline, to which only the lattice gave an area.
      return false;
    }
    double sideSquared =
        Math.max(
            squared(points.x(), points.y(), a, b),
            Math.max(squared(points.x(), points.y(), b, c), squared(points.x(), points.y(), c, a)));
    double size = Math.max(Math.sqrt(sideSquared), Math.sqrt(radiusSquared) * limit.spacingUnit());
    if (size <= limit.typical() || size > limit.maximum()) {
      return size <= limit.typical();
    }
    return size <= limitAt(a) && size <= limitAt(b) && size <= limitAt(c);
  }

  private double limitAt(int point) {
    if (searcher == null) {
      searcher = KdTree.inPlace(EdgeLengthLimit.flattened(points), new Workers(1)).searcher();
    }
    int found =
        searcher.nearest(points.x()[point], points.y()[point], 0, EdgeLengthLimit.NEIGHBOURS + 1);
    return found <= EdgeLengthLimit.NEIGHBOURS
        ? limit.maximum()
        : limit.at(Math.sqrt(searcher.distanceSquared(found - 1)));
  }
}
