package org.relievo.processing.internal.surface;

import static org.relievo.processing.internal.geometry.PointVectors.edge;
import static org.relievo.processing.internal.geometry.PointVectors.normalizeOrZero;
import static org.relievo.processing.internal.geometry.PointVectors.position;
import static org.relievo.processing.internal.surface.HalfEdgeMesh.NONE;

import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.relievo.io.PointBatch;
import org.relievo.processing.internal.neighbors.KdSearcher;

/**
 * The ball of {@link BallPivoting}, which rests on two points and rotates about the line between
 * them. Each thread needs its own.
 */
final class PivotingBall {
  /** Points within this angle of the triangle that the ball starts from are ignored. */
  private static final double MIN_OPENING_ANGLE = Math.toRadians(50);

  private final PointBatch points;
  private final KdSearcher searcher;
  private final Vector3d axis = new Vector3d();
  private final Vector3d midpoint = new Vector3d();
  private final Vector3d back = new Vector3d();
  private final Vector3d offset = new Vector3d();

  PivotingBall(SmoothedCloud cloud) {
    points = cloud.points();
    searcher = cloud.tree().searcher();
  }

  /**
   * Returns the first point that the ball hits, or NONE. Up is the unit normal of the existing
   * triangle, which lies to the left of the edge from a to b.
   */
  int pivot(int a, int b, Vector3dc up, double radius) {
    double halfLength = edge(points, a, b, axis).length() / 2;
    if (halfLength >= radius) {
      return NONE;
    }
    double orbitRadius = Math.sqrt(radius * radius - halfLength * halfLength);
    position(points, a, midpoint).fma(0.5, axis);
    up.cross(normalizeOrZero(axis), back);
    int found = searcher.within(midpoint.x, midpoint.y, midpoint.z, orbitRadius + radius);
    int first = NONE;
    double firstHitAngle = Double.POSITIVE_INFINITY;
    for (int result = 0; result < found; result++) {
      int point = searcher.index(result);
      position(points, point, offset).sub(midpoint);
      double behind = offset.dot(back);
      double above = offset.dot(up);
      double fromAxis = Math.sqrt(behind * behind + above * above);
      // The ball contains the point while its centre is within this angle of it, about the axis.
      double cosine = (offset.dot(offset) - halfLength * halfLength) / (2 * orbitRadius * fromAxis);
      if (point != a
          && point != b
          && cosine <= 1
          && behind < fromAxis * Math.cos(MIN_OPENING_ANGLE)) {
        double hitAngle = Math.PI - Math.atan2(above, -behind) - Math.acos(Math.max(-1, cosine));
        if (hitAngle < firstHitAngle || (hitAngle == firstHitAngle && point < first)) {
          firstHitAngle = hitAngle;
          first = point;
        }
      }
    }
    return first;
  }
}
