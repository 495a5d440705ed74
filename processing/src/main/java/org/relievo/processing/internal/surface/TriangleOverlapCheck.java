package org.relievo.processing.internal.surface;

import org.relievo.io.PointBatch;

/** Tells whether a new triangle would fold over, or cover, those at its corners. For one thread. */
final class TriangleOverlapCheck {
  /** The cosine of the widest angle between a triangle and the surface so far at its corner. */
  private static final double WIDEST_TURN = -0.3;

  private final PointBatch points;
  private final HalfEdgeMesh mesh;
  private final Vec up = new Vec();
  private final Vec scratch = new Vec();

  TriangleOverlapCheck(PointBatch points, HalfEdgeMesh mesh) {
    this.points = points;
    this.mesh = mesh;
  }

  /** Whether the triangle, which has this unit normal, has room. */
  boolean fits(int a, int b, int c, Vec normal) {
    return mesh.canAdd(a, b, c)
        && !mesh.isInterior(c)
        && fitsAt(a, b, c, normal)
        && fitsAt(b, c, a, normal)
        && fitsAt(c, a, b, normal);
  }

  private boolean fitsAt(int hub, int first, int last, Vec normal) {
    up.set(0, 0, 0);
    for (int edge = mesh.firstFrom(hub); edge != HalfEdgeMesh.NONE; edge = mesh.nextFrom(edge)) {
      up.add(scratch.across(points, hub, mesh.to(edge), mesh.apex(edge)).normalize(), 1);
    }
    if (up.normalize().dot(normal) < WIDEST_TURN) {
      return false;
    }
    up.add(normal, 1);
    for (int edge = mesh.firstFrom(hub); edge != HalfEdgeMesh.NONE; edge = mesh.nextFrom(edge)) {
      int start = mesh.to(edge);
      int end = mesh.apex(edge);
      if (isBetween(hub, first, start, last)
          || isBetween(hub, first, end, last)
          || isBetween(hub, start, first, end)) {
        return false;
      }
    }
    return true;
  }

  /** Whether a spoke lies strictly within the angle from one spoke to another, seen from above. */
  private boolean isBetween(int hub, int from, int spoke, int to) {
    return spoke != from
        && spoke != to
        && scratch.across(points, hub, from, spoke).dot(up) > 0
        && scratch.across(points, hub, spoke, to).dot(up) > 0
        && scratch.across(points, hub, from, to).dot(up) > 0;
  }
}
