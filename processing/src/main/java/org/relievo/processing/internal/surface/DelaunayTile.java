package org.relievo.processing.internal.surface;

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
 * Triangulates one tile of a {@link DelaunayMesher}. A triangle belongs to the tile that contains
 * its lowest-numbered corner.
 *
 * <p>A triangle is kept if neither its edges nor its circumradius exceed the limit. Limiting the
 * circumradius drops the slivers along an outline, and means that a margin of fixed width decides
 * every triangle.
 */
final class DelaunayTile {
  /** In spacing units. Up to this width, the coordinates of {@link SnappedPoints} are exact. */
  private static final double MAX_WIDTH = 0x1p15;

  /** In spacing units. An empty circle this large lies outside the cloud or in a gap. */
  private static final double OUTLINE_RADIUS = 8;

  private final SnappedPoints snapped;
  private final PointBatch points;
  private final EdgeLengthLimit limit;
  private @Nullable KdSearcher searcher;

  private DelaunayTile(PointBatch withMargin, EdgeLengthLimit limit) {
    this.limit = limit;
    snapped = SnappedPoints.of(ArraySorting.byNumber(withMargin), limit.spacingUnit());
    points = snapped.points();
  }

  /** Anticlockwise triples of point numbers. The points must include the cell's whole margin. */
  static int[] triangulate(PointBatch withMargin, BoundingBox cell, EdgeLengthLimit limit) {
    PointBatch inside = within(withMargin, cell);
    BoundingBox own = PointBatches.bounds(inside, 0, inside.size());
    if (own.isEmpty()) {
      return new int[0];
    }
    int axis = own.size(0) >= own.size(1) ? 0 : 1;
    double cut = own.min(axis) / 2 + own.max(axis) / 2;
    // Outliers can make a tile too wide for exact coordinates.
    if (own.size(axis) > MAX_WIDTH * limit.spacingUnit() && cut > own.min(axis)) {
      int[] below = triangulate(withMargin, KdPartition.below(cell, axis, cut), limit);
      int[] above = triangulate(withMargin, KdPartition.above(cell, axis, cut), limit);
      return IntStream.concat(Arrays.stream(below), Arrays.stream(above)).toArray();
    }
    BoundingBox buffered = own.expanded(limit.margin());
    PointBatch near = within(withMargin, buffered);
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
          if (KdPartition.containsInPlan(cell, points.x()[a], points.y()[a])
              && isWithinLimit(a, b, c)) {
            corners.add(numbers[a]).add(numbers[b]).add(numbers[c]);
          }
        });
    return corners.build().toArray();
  }

  private boolean isWithinLimit(int a, int b, int c) {
    double twiceArea = twiceArea(snapped.x(), snapped.y(), a, b, c);
    double radiusSquared = snapped.radiusSquared(a, b, c);
    double trueArea =
        twiceArea(points.x(), points.y(), a, b, c) / limit.spacingUnit() / limit.spacingUnit();
    if (radiusSquared > OUTLINE_RADIUS * OUTLINE_RADIUS && trueArea < twiceArea / 2) {
      // Collinear points along an outline, which only have an area because they were snapped.
      return false;
    }
    double sideSquared = snapped.longestSideSquared(a, b, c);
    double size = Math.max(Math.sqrt(sideSquared), Math.sqrt(radiusSquared) * limit.spacingUnit());
    if (size <= limit.typical() || size > limit.maximum()) {
      return size <= limit.typical();
    }
    return size <= limitAt(a) && size <= limitAt(b) && size <= limitAt(c);
  }

  private double limitAt(int point) {
    if (searcher == null) {
      searcher = KdTree.inPlace(PointBatches.flattened(points), new Workers(1)).searcher();
    }
    int found =
        searcher.nearest(points.x()[point], points.y()[point], 0, EdgeLengthLimit.NEIGHBORS + 1);
    return found <= EdgeLengthLimit.NEIGHBORS
        ? limit.maximum()
        : limit.at(Math.sqrt(searcher.distanceSquared(found - 1)));
  }
}
