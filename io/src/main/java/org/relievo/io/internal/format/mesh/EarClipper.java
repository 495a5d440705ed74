package org.relievo.io.internal.format.mesh;

import java.util.Arrays;
import org.relievo.io.PointBatch;

/**
 * Triangulates polygons by ear clipping, into n - 2 triangles for n corners, keeping their winding.
 * Convex polygons become a fan. Holes joined to the outline by a doubled edge are handled. Each
 * thread needs its own.
 */
final class EarClipper {
  /** The work limit, which keeps the time linear in the file's size whatever its polygons are. */
  private static final long STEPS_PER_CORNER = 2000;

  private final PointBatch vertices;

  private double[] u = {};
  private double[] v = {};
  private int[] previous = {};
  private int[] next = {};
  private int[] triangles = {};

  /** The reflex corners, which can block an ear: each a {@link #sortKey} plus an index, sorted. */
  private long[] reflexCorners = {};

  private int reflexCount;
  private int written;
  private long stepsLeft;

  /** How many polygons were too intricate to finish, and were closed with a fan. */
  int abandoned;

  EarClipper(PointBatch vertices) {
    this.vertices = vertices;
  }

  /** Returns three corners for each triangle, counted from {@code first}, in a reused array. */
  int[] triangulate(PolygonList faces, int first, int corners) {
    if (u.length < corners) {
      u = new double[corners];
      v = new double[corners];
      previous = new int[corners];
      next = new int[corners];
      triangles = new int[3 * corners];
      reflexCorners = new long[corners];
    }
    written = 0;
    project(faces, first, corners);
    reflexCount = 0;
    for (int i = 0; i < corners; i++) {
      previous[i] = i == 0 ? corners - 1 : i - 1;
      next[i] = i == corners - 1 ? 0 : i + 1;
      if (turn(previous[i], i, next[i]) <= 0) {
        reflexCorners[reflexCount++] = sortKey(u[i]) | i;
      }
    }
    int apex = reflexCount == 0 ? 0 : clipEars(corners);
    for (int i = next[apex]; next[i] != apex; i = next[i]) {
      emit(apex, i, next[i]);
    }
    return triangles;
  }

  /** Projects the polygon along the main axis of its Newell normal, to wind anticlockwise. */
  private void project(PolygonList faces, int first, int corners) {
    double[] x = vertices.x();
    double[] y = vertices.y();
    double[] z = vertices.z();
    int origin = faces.vertex(first);
    double nx = 0;
    double ny = 0;
    double nz = 0;
    for (int i = 1; i < corners - 1; i++) {
      int a = faces.vertex(first + i);
      int b = faces.vertex(first + i + 1);
      nx += (y[a] - y[origin]) * (z[b] - z[origin]) - (z[a] - z[origin]) * (y[b] - y[origin]);
      ny += (z[a] - z[origin]) * (x[b] - x[origin]) - (x[a] - x[origin]) * (z[b] - z[origin]);
      nz += (x[a] - x[origin]) * (y[b] - y[origin]) - (y[a] - y[origin]) * (x[b] - x[origin]);
    }
    if (Math.abs(nx) > Math.abs(ny) && Math.abs(nx) > Math.abs(nz)) {
      flatten(faces, first, corners, y, z, nx);
    } else if (Math.abs(ny) > Math.abs(nz)) {
      flatten(faces, first, corners, z, x, ny);
    } else {
      flatten(faces, first, corners, x, y, nz);
    }
  }

  private void flatten(
      PolygonList faces, int first, int corners, double[] across, double[] up, double normal) {
    for (int i = 0; i < corners; i++) {
      int vertex = faces.vertex(first + i);
      u[i] = normal < 0 ? -across[vertex] : across[vertex];
      v[i] = up[vertex];
    }
  }

  /** Clips until a triangle is left or the steps run out, and returns a remaining corner. */
  private int clipEars(int corners) {
    Arrays.sort(reflexCorners, 0, reflexCount);
    stepsLeft = STEPS_PER_CORNER * corners;
    int corner = 1;
    int misses = 0;
    for (int remaining = corners; remaining > 3; ) {
      if (--stepsLeft < 0) {
        abandoned++;
        break;
      }
      int before = previous[corner];
      int after = next[corner];
      // A polygon that crosses itself or has no area may lack ears. After one lap without an
      // ear, clip a collinear corner; after two laps, clip any corner.
      if (isEar(before, corner, after)
          || (misses >= remaining && turn(before, corner, after) == 0)
          || misses >= 2 * remaining) {
        emit(before, corner, after);
        next[before] = after;
        previous[after] = before;
        next[corner] = -1;
        remaining--;
        misses = 0;
        // Skipping a corner avoids fans of slivers.
        corner = next[after];
      } else {
        misses++;
        corner = after;
      }
    }
    return corner;
  }

  private boolean isEar(int a, int b, int c) {
    if (coincide(a, b) || coincide(b, c) || coincide(a, c)) {
      return true;
    }
    if (turn(a, b, c) <= 0) {
      return false;
    }
    long minKey = sortKey(Math.min(u[a], Math.min(u[b], u[c])));
    long maxKey = sortKey(Math.max(u[a], Math.max(u[b], u[c]))) | Integer.MAX_VALUE;
    int found = Arrays.binarySearch(reflexCorners, 0, reflexCount, minKey);
    for (int i = found < 0 ? -found - 1 : found;
        i < reflexCount && reflexCorners[i] <= maxKey;
        i++) {
      stepsLeft--;
      int other = (int) reflexCorners[i];
      if (next[other] >= 0 && blocks(other, a, b, c)) {
        return false;
      }
    }
    return true;
  }

  /** A key that sorts as u does, with its low 32 bits clear. */
  private long sortKey(double across) {
    int bits = Float.floatToIntBits((float) (across - u[0]) + 0f);
    return (long) (bits < 0 ? bits ^ Integer.MAX_VALUE : bits) << Integer.SIZE;
  }

  private boolean blocks(int corner, int a, int b, int c) {
    return turn(c, a, corner) >= 0
        && turn(a, b, corner) >= 0
        && turn(b, c, corner) >= 0
        && !coincide(corner, a)
        && !coincide(corner, b)
        && !coincide(corner, c);
  }

  private boolean coincide(int a, int b) {
    return u[a] == u[b] && v[a] == v[b];
  }

  /** Positive where the path through the three corners turns left. */
  private double turn(int a, int b, int c) {
    return (u[b] - u[a]) * (v[c] - v[a]) - (v[b] - v[a]) * (u[c] - u[a]);
  }

  private void emit(int a, int b, int c) {
    triangles[written++] = a;
    triangles[written++] = b;
    triangles[written++] = c;
  }
}
