package org.relievo.processing.internal.surface;

import static org.relievo.processing.internal.surface.SnappedPoints.squared;
import static org.relievo.processing.internal.surface.SnappedPoints.twiceArea;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.BoundsBuilder;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.neighbors.KdSearcher;
import org.relievo.processing.internal.neighbors.KdTree;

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

  private final SnappedPoints snappedPoints;
  private final PointBatch points;
  private final EdgeLengthLimit limit;
  private @Nullable KdSearcher searcher;

  private DelaunayTile(PointBatch around, EdgeLengthLimit limit) {
    this.limit = limit;
    snappedPoints = SnappedPoints.of(around, limit.spacingUnit());
    points = snappedPoints.points();
  }

  /**
   * Gives triples of point numbers, anticlockwise.
   *
   * @param around at least all the numbered points within the limit's margin of the box
   */
  static int[] triangulate(PointBatch around, PlanRectangle planRectangle, EdgeLengthLimit limit) {
    BoundsBuilder own = new BoundsBuilder();
    own.add(within(around, planRectangle));
    if (own.isEmpty()) {
      return new int[0];
    }
    int axis = own.max(0) - own.min(0) >= own.max(1) - own.min(1) ? 0 : 1;
    double cut = own.min(axis) / 2 + own.max(axis) / 2;
    // Strays can stretch a tile beyond what its coordinates resolve.
    if (own.max(axis) - own.min(axis) > WIDEST * limit.spacingUnit() && cut > own.min(axis)) {
      return IntStream.concat(
              Arrays.stream(triangulate(around, planRectangle.before(axis, cut), limit)),
              Arrays.stream(triangulate(around, planRectangle.after(axis, cut), limit)))
          .toArray();
    }
    PlanRectangle reach =
        new PlanRectangle(own.min(0), own.min(1), own.max(0), own.max(1)).grown(limit.margin());
    PointBatch near = within(around, reach);
    return near.size() < 3 ? new int[0] : new DelaunayTile(near, limit).trianglesOf(planRectangle);
  }

  private static PointBatch within(PointBatch points, PlanRectangle planRectangle) {
    int[] inside =
        IntStream.range(0, points.size())
            .filter(i -> planRectangle.contains(points.x()[i], points.y()[i]))
            .toArray();
    PointBatch chosen = new PointBatch(points.attributes(), inside.length);
    chosen.gather(points, inside, inside.length);
    return chosen;
  }

  private int[] trianglesOf(PlanRectangle planRectangle) {
    int[] numbers = points.column(SpilledTriangles.POINT_NUMBER.name()).ints();
    IntStream.Builder corners = IntStream.builder();
    snappedPoints.forEachTriangle(
        limit.margin() / limit.spacingUnit(),
        (a, b, c) -> {
          if (planRectangle.contains(points.x()[a], points.y()[a]) && isSmall(a, b, c)) {
            corners.add(numbers[a]).add(numbers[b]).add(numbers[c]);
          }
        });
    return corners.build().toArray();
  }

  private boolean isSmall(int a, int b, int c) {
    double[] x = snappedPoints.x();
    double[] y = snappedPoints.y();
    double twiceArea = twiceArea(x, y, a, b, c);
    double radiusSquared = snappedPoints.radiusSquared(a, b, c);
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
