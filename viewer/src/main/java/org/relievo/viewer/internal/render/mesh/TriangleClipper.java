package org.relievo.viewer.internal.render.mesh;

import static org.relievo.viewer.internal.render.mesh.ProjectedVertices.GUARD;

/**
 * Clips a triangle to the near plane and the guard band (Sutherland and Hodgman 1974), which leaves
 * a convex polygon. Each thread needs its own.
 */
final class TriangleClipper {
  private static final int PLANES = 5;

  /** Each plane adds one corner at most, or more where rounding has bent the polygon. */
  private static final int MAX_CORNERS = 3 << PLANES;

  /** The polygon's corners, as {@link ProjectedVertices} gives them. */
  final int[] x = new int[MAX_CORNERS];

  final int[] y = new int[MAX_CORNERS];
  final double[] nearness = new double[MAX_CORNERS];

  private final ProjectedVertices vertices;
  private double[] corners = new double[4 * MAX_CORNERS];
  private double[] next = new double[4 * MAX_CORNERS];

  TriangleClipper(ProjectedVertices vertices) {
    this.vertices = vertices;
  }

  /** Clips a triangle that has no hidden corner, and returns how many corners are left. */
  int clip(int triangle) {
    for (int i = 0; i < 3; i++) {
      vertices.homogeneous(vertices.triangles[3 * triangle + i], corners, 4 * i);
    }
    int count = 3;
    for (int plane = 0; plane < PLANES; plane++) {
      count = clipTo(plane, count);
    }
    for (int i = 0; i < count; i++) {
      double perW = 1 / corners[4 * i + 2];
      x[i] = ProjectedVertices.snap(Math.max(-GUARD, Math.min(GUARD, corners[4 * i] * perW)));
      y[i] = ProjectedVertices.snap(Math.max(-GUARD, Math.min(GUARD, corners[4 * i + 1] * perW)));
      nearness[i] = vertices.perspective ? perW : -corners[4 * i + 3];
    }
    return count;
  }

  private int clipTo(int plane, int count) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int from = 4 * i;
      int to = 4 * ((i + 1) % count);
      boolean inside = distance(plane, from) >= 0;
      if (inside) {
        System.arraycopy(corners, from, next, 4 * kept++, 4);
      }
      if (inside != distance(plane, to) >= 0) {
        intersect(plane, inside ? from : to, inside ? to : from, 4 * kept++);
      }
    }
    double[] clipped = next;
    next = corners;
    corners = clipped;
    return kept;
  }

  private double distance(int plane, int at) {
    if (plane == 0) {
      return corners[at + 3] - vertices.near;
    }
    double coordinate = corners[at + plane % 2];
    return GUARD * corners[at + 2] + (plane > 2 ? coordinate : -coordinate);
  }

  /** Always goes from the inner end, so that both triangles of an edge find the very same point. */
  private void intersect(int plane, int inner, int outer, int to) {
    double fraction = distance(plane, inner) / (distance(plane, inner) - distance(plane, outer));
    for (int i = 0; i < 4; i++) {
      next[to + i] = corners[inner + i] + fraction * (corners[outer + i] - corners[inner + i]);
    }
    if (plane == 0 && vertices.perspective) {
      next[to + 2] = vertices.near;
    }
  }
}
