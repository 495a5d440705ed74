package org.relievo.processing.internal.terrain;

import org.joml.Vector3d;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.processing.internal.geometry.HeightGrid;
import org.relievo.processing.internal.geometry.PointVectors;
import org.relievo.processing.internal.outofcore.KdPartition;
import org.relievo.processing.internal.surface.SnappedPoints;

/**
 * Rasterises, on one block of a grid, the Delaunay triangles whose circumradii are in a range. A
 * triangle is the same in every block that contains its circumcircle, so blocks agree.
 */
final class TinBlock {
  private final HeightGrid heights;
  private final PointBatch points;
  private final SnappedPoints snapped;
  private final double unit;
  private final double maxEdgeSquared;
  private final double minRadius;
  private final double maxRadius;
  private final Vector3d[] corners = {new Vector3d(), new Vector3d(), new Vector3d()};

  /** For each point, whether a triangle that was not drawn, or the outside, touches it. */
  private final boolean[] bordersGap;

  /**
   * Takes one or more of {@link BinnedPoints}: all within twice the largest radius of the block.
   */
  TinBlock(
      HeightGrid heights,
      PointBatch points,
      TinParameters parameters,
      double minRadius,
      double maxRadius) {
    this.heights = heights;
    this.points = points;
    this.minRadius = minRadius;
    this.maxRadius = maxRadius;
    maxEdgeSquared = parameters.maxEdge() * parameters.maxEdge();
    unit = Math.scalb(1.0, Math.getExponent(parameters.spacing()));
    snapped = SnappedPoints.of(points, unit);
    bordersGap = new boolean[points.size()];
  }

  void rasterize() {
    snapped.forEachTriangle(2 * maxRadius / unit + 1, this::rasterize).stream()
        .forEach(point -> bordersGap[point] = true);
  }

  private void rasterize(int a, int b, int c) {
    double radius = unit * Math.sqrt(snapped.radiusSquared(a, b, c));
    // No side is longer than the circumdiameter, but for snapping, so most need no measuring.
    if (radius > minRadius
        && radius <= maxRadius
        && (5 * radius * radius + unit * unit <= maxEdgeSquared
            || snapped.longestSideSquared(a, b, c) <= maxEdgeSquared)) {
      heights.rasterizeMax(
          PointVectors.position(points, a, corners[0]),
          PointVectors.position(points, b, corners[1]),
          PointVectors.position(points, c, corners[2]));
    } else {
      bordersGap[a] = true;
      bordersGap[b] = true;
      bordersGap[c] = true;
    }
  }

  /** Marks, by their indices among all points, those in a box that drawn triangles surround. */
  void markSurrounded(BoundingBox box, boolean[] marks) {
    int[] indices = points.column(BinnedPoints.INDEX.name()).ints();
    for (int i = 0; i < bordersGap.length; i++) {
      if (!bordersGap[i] && KdPartition.containsInPlan(box, points.x()[i], points.y()[i])) {
        marks[indices[i]] = true;
      }
    }
  }
}
