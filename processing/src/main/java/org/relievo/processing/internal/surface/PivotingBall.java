package org.relievo.processing.internal.surface;

import org.relievo.io.PointBatch;
import org.relievo.processing.internal.neighbors.KdSearcher;

/** A ball that rests on two points and rolls about the line between them. For one thread. */
final class PivotingBall {
  /** Points within this angle of the surface that the ball comes from are behind it. */
  private static final double BEHIND = Math.toRadians(50);

  private final PointBatch points;
  private final KdSearcher searcher;
  private final Vec axis = new Vec();
  private final Vec middle = new Vec();
  private final Vec back = new Vec();
  private final Vec offset = new Vec();

  PivotingBall(SmoothedCloud smoothedCloud) {
    points = smoothedCloud.points();
    searcher = smoothedCloud.tree().searcher();
  }

  /**
   * The first point that the ball meets, or NONE.
   *
   * @param up the unit normal of a surface that lies to the left of the way from a to b
   */
  int pivot(int a, int b, Vec up, double radius) {
    double half = axis.between(points, a, b).length() / 2;
    if (half >= radius) {
      return HalfEdgeMesh.NONE;
    }
    double orbit = Math.sqrt(radius * radius - half * half);
    middle.set(points, a).add(axis, 0.5);
    back.cross(up, axis.normalize());
    int found = searcher.within(middle.x, middle.y, middle.z, orbit + radius);
    int first = HalfEdgeMesh.NONE;
    double least = Double.POSITIVE_INFINITY;
    for (int result = 0; result < found; result++) {
      int point = searcher.index(result);
      offset.set(points, point).add(middle, -1);
      double behind = offset.dot(back);
      double above = offset.dot(up);
      double aside = Math.sqrt(behind * behind + above * above);
      // The ball holds the point while its centre is within this angle of it, about the axis.
      double cosine = (offset.dot(offset) - half * half) / (2 * orbit * aside);
      if (point != a && point != b && cosine <= 1 && behind < aside * Math.cos(BEHIND)) {
        double meeting = Math.PI - Math.atan2(above, -behind) - Math.acos(Math.max(-1, cosine));
        if (meeting < least || (meeting == least && point < first)) {
          least = meeting;
          first = point;
        }
      }
    }
    return first;
  }
}
