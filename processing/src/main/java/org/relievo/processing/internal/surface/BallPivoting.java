package org.relievo.processing.internal.surface;

import java.util.Arrays;
import java.util.List;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.Progress;
import org.relievo.processing.internal.neighbors.KdSearcher;

/**
 * Grows a surface by rolling a ball over its open edges (Bernardini and others, "The ball-pivoting
 * algorithm for surface reconstruction", 1999), with radii that follow the local spacing.
 *
 * <p>The safest step is always taken first, and a triangle takes its winding from its neighbour. So
 * the surface reaches both sides of a thin part by the smooth way round, and needs no oriented
 * normals.
 */
final class BallPivoting {
  /**
   * One try at an edge.
   *
   * @param radius in local spacings
   * @param bend the cosine of the sharpest angle between the normals on the edge's two sides
   */
  private record PivotAttempt(double radius, double bend) {}

  private static final List<PivotAttempt> ATTEMPTS =
      List.of(
          new PivotAttempt(1, 0.85),
          new PivotAttempt(1.5, 0.85),
          new PivotAttempt(1, 0.5),
          new PivotAttempt(1.5, 0.5),
          new PivotAttempt(2.2, 0.5),
          new PivotAttempt(1, -0.2),
          new PivotAttempt(1.5, -0.2),
          new PivotAttempt(2.2, -0.2),
          new PivotAttempt(3.3, 0));

  private static final int SEED_NEIGHBOURS = 12;
  private static final double SEED_RADIUS = 1.5;
  private static final int REPORT_EDGES = 3 << 14;

  private final SmoothedCloud smoothedCloud;
  private final PointBatch points;
  private final float[] normals;
  private final Progress progress;
  private final HalfEdgeMesh mesh;
  private final PivotingBall ball;
  private final TriangleOverlapCheck triangleOverlapCheck;
  private final KdSearcher searcher;
  private final IntQueue[] waiting = new IntQueue[ATTEMPTS.size()];
  private final Vec up = new Vec();
  private final Vec normal = new Vec();

  /** The normals, which may face either way, only start each piece. */
  BallPivoting(SmoothedCloud smoothedCloud, float[] normals, Progress progress) {
    this.smoothedCloud = smoothedCloud;
    this.normals = normals;
    this.progress = progress;
    points = smoothedCloud.points();
    mesh = new HalfEdgeMesh(points.size());
    ball = new PivotingBall(smoothedCloud);
    triangleOverlapCheck = new TriangleOverlapCheck(points, mesh);
    searcher = smoothedCloud.tree().searcher();
    Arrays.setAll(waiting, i -> new IntQueue());
  }

  HalfEdgeMesh run() {
    Vec centre = ArraySorting.median(points);
    // At the outermost points it is plain which side is outside, where the ball has most room.
    long[] keys = new long[points.size()];
    for (int i = 0; i < keys.length; i++) {
      float distance = (float) up.set(points, i).add(centre, -1).length();
      keys[i] = (long) -Float.floatToIntBits(distance) << Integer.SIZE | i;
    }
    for (int point : ArraySorting.order(keys)) {
      if (!mesh.isUsed(point) && seed(point, centre)) {
        grow();
      }
    }
    return mesh;
  }

  /** Starts a piece, unless the point is only one that the surface nearby has passed over. */
  private boolean seed(int a, Vec centre) {
    int found = searcher.nearest(points.x()[a], points.y()[a], points.z()[a], SEED_NEIGHBOURS);
    for (int i = 0; i < found; i++) {
      if (mesh.isUsed(searcher.index(i))) {
        return false;
      }
    }
    if (found < 3) {
      return false;
    }
    int b = searcher.index(searcher.index(0) == a ? 1 : 0);
    up.set(normals, a);
    up.scale(normal.set(points, a).add(centre, -1).dot(up) < 0 ? -1 : 1);
    normal.between(points, a, b).normalize();
    if (up.add(normal, -up.dot(normal)).normalize().length() == 0) {
      return false;
    }
    int c = ball.pivot(a, b, up, SEED_RADIUS * smoothedCloud.spacing()[a]);
    if (c == HalfEdgeMesh.NONE
        || mesh.isUsed(c)
        || normal.across(points, b, a, c).normalize().dot(up) < ATTEMPTS.get(0).bend()) {
      return false;
    }
    add(b, a, c);
    return true;
  }

  private void grow() {
    for (int level = 0; level < waiting.length; ) {
      if (waiting[level].isEmpty()) {
        level++;
        continue;
      }
      int edge = waiting[level].remove();
      if (!mesh.isBoundary(edge)) {
        continue;
      }
      if (pivot(edge, ATTEMPTS.get(level))) {
        level = 0;
      } else if (level + 1 < waiting.length) {
        waiting[level + 1].add(edge);
      }
    }
  }

  private boolean pivot(int edge, PivotAttempt attempt) {
    int a = mesh.from(edge);
    int b = mesh.to(edge);
    up.across(points, a, b, mesh.apex(edge)).normalize();
    int c =
        ball.pivot(
            a,
            b,
            up,
            attempt.radius() * (smoothedCloud.spacing()[a] + smoothedCloud.spacing()[b]) / 2);
    if (c == HalfEdgeMesh.NONE
        || normal.across(points, b, a, c).normalize().dot(up) <= attempt.bend()
        || !triangleOverlapCheck.fits(b, a, c, normal)) {
      return false;
    }
    add(b, a, c);
    return true;
  }

  private void add(int a, int b, int c) {
    mesh.add(a, b, c);
    for (int edge = mesh.edgeCount() - 3; edge < mesh.edgeCount(); edge++) {
      waiting[0].add(edge);
    }
    if (mesh.edgeCount() % REPORT_EDGES == 0) {
      progress.report("Meshing", mesh.edgeCount(), Math.max(mesh.edgeCount(), 6L * points.size()));
    }
  }
}
