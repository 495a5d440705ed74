package org.relievo.processing.internal.surface;

import java.util.Arrays;

/**
 * A growing half-edge mesh. No two triangles share a directed edge, so the mesh is consistently
 * oriented and its edges are manifold. Half-edge e runs from corner e to the next corner of
 * triangle e / 3.
 */
final class HalfEdgeMesh {
  static final int NONE = -1;

  private final int[] firstFrom;
  private int[] corners;
  private int[] nextFrom;
  private int edgeCount;

  HalfEdgeMesh(int vertices) {
    firstFrom = new int[vertices];
    Arrays.fill(firstFrom, NONE);
    corners = new int[Math.multiplyExact(6, vertices + 1)];
    nextFrom = new int[corners.length];
  }

  /** The number of half-edges, three for each triangle. */
  int edgeCount() {
    return edgeCount;
  }

  int from(int edge) {
    return corners[edge];
  }

  int to(int edge) {
    return corners[edge % 3 == 2 ? edge - 2 : edge + 1];
  }

  /** The vertex opposite an edge in its triangle. */
  int apex(int edge) {
    return corners[edge % 3 == 0 ? edge + 2 : edge - 1];
  }

  /** An edge that leaves a vertex, or NONE. {@link #nextFrom} gives the others. */
  int firstFrom(int vertex) {
    return firstFrom[vertex];
  }

  int nextFrom(int edge) {
    return nextFrom[edge];
  }

  /** The half-edge from one vertex to another, or NONE. */
  int find(int from, int to) {
    int edge = firstFrom[from];
    while (edge != NONE && to(edge) != to) {
      edge = nextFrom[edge];
    }
    return edge;
  }

  /** Whether the edge has no triangle on its other side. */
  boolean isBoundary(int edge) {
    return find(to(edge), from(edge)) == NONE;
  }

  boolean isUsed(int vertex) {
    return firstFrom[vertex] != NONE;
  }

  boolean isInterior(int vertex) {
    for (int edge = firstFrom[vertex]; edge != NONE; edge = nextFrom[edge]) {
      if (isBoundary(edge)) {
        return false;
      }
    }
    return isUsed(vertex);
  }

  boolean canAdd(int a, int b, int c) {
    return find(a, b) == NONE && find(b, c) == NONE && find(c, a) == NONE;
  }

  void add(int a, int b, int c) {
    if (edgeCount + 3 > corners.length) {
      corners = Arrays.copyOf(corners, edgeCount + edgeCount / 8 + 3);
      nextFrom = Arrays.copyOf(nextFrom, corners.length);
    }
    addCorner(a);
    addCorner(b);
    addCorner(c);
  }

  private void addCorner(int vertex) {
    corners[edgeCount] = vertex;
    nextFrom[edgeCount] = firstFrom[vertex];
    firstFrom[vertex] = edgeCount++;
  }
}
