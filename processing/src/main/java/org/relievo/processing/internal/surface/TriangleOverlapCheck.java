package org.relievo.processing.internal.surface;

import static org.relievo.processing.internal.geometry.PointVectors.areaNormal;
import static org.relievo.processing.internal.geometry.PointVectors.normalizeOrZero;
import static org.relievo.processing.internal.geometry.PointVectors.unitNormal;
import static org.relievo.processing.internal.surface.HalfEdgeMesh.NONE;

import org.joml.Vector3d;
import org.relievo.io.PointBatch;

/** Checks that a new triangle would not fold over or cover its neighbours. Not thread-safe. */
final class TriangleOverlapCheck {
  /** The cosine of the largest angle allowed between a new face's normal and a vertex normal. */
  private static final double MIN_COSINE = -0.3;

  private final PointBatch points;
  private final HalfEdgeMesh mesh;
  private final Vector3d up = new Vector3d();
  private final Vector3d scratch = new Vector3d();

  TriangleOverlapCheck(PointBatch points, HalfEdgeMesh mesh) {
    this.points = points;
    this.mesh = mesh;
  }

  /** Whether a triangle with the given unit normal can be added. */
  boolean fits(int a, int b, int c, Vector3d normal) {
    return mesh.canAdd(a, b, c)
        && !mesh.isInterior(c)
        && fitsAt(a, b, c, normal)
        && fitsAt(b, c, a, normal)
        && fitsAt(c, a, b, normal);
  }

  private boolean fitsAt(int vertex, int first, int last, Vector3d normal) {
    up.set(0, 0, 0);
    for (int edge = mesh.firstFrom(vertex); edge != NONE; edge = mesh.nextFrom(edge)) {
      up.add(unitNormal(points, vertex, mesh.to(edge), mesh.apex(edge), scratch));
    }
    if (normalizeOrZero(up).dot(normal) < MIN_COSINE) {
      return false;
    }
    up.add(normal);
    for (int edge = mesh.firstFrom(vertex); edge != NONE; edge = mesh.nextFrom(edge)) {
      int start = mesh.to(edge);
      int end = mesh.apex(edge);
      if (isBetween(vertex, first, start, last)
          || isBetween(vertex, first, end, last)
          || isBetween(vertex, start, first, end)) {
        return false;
      }
    }
    return true;
  }

  /** Whether the edge to {@code spoke} is strictly between two others, seen along the normal. */
  private boolean isBetween(int vertex, int from, int spoke, int to) {
    return spoke != from
        && spoke != to
        && areaNormal(points, vertex, from, spoke, scratch).dot(up) > 0
        && areaNormal(points, vertex, spoke, to, scratch).dot(up) > 0
        && areaNormal(points, vertex, from, to, scratch).dot(up) > 0;
  }
}
