package org.relievo.processing.internal.surface;

import static org.relievo.processing.internal.geometry.PointVectors.edge;
import static org.relievo.processing.internal.geometry.PointVectors.normalizeOrZero;
import static org.relievo.processing.internal.geometry.PointVectors.position;
import static org.relievo.processing.internal.geometry.PointVectors.unitNormal;
import static org.relievo.processing.internal.surface.HalfEdgeMesh.NONE;

import java.util.Arrays;
import java.util.List;
import org.joml.Vector3d;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.Progress;
import org.relievo.processing.internal.neighbors.KdSearcher;

/**
 * The ball-pivoting algorithm (Bernardini and others, "The ball-pivoting algorithm for surface
 * reconstruction", 1999), with radii that follow the local spacing. It grows a mesh by rolling a
 * ball over its boundary edges.
 *
 * <p>The safest step is always taken first, and a triangle takes its winding from its neighbour. So
 * the mesh reaches the far side of a thin part by going smoothly around it, and needs no oriented
 * normals.
 */
final class BallPivoting {
  /**
   * The parameters of one attempt to pivot about an edge. An edge that fails is tried again with
   * the next, more permissive attempt.
   *
   * @param radius the ball's radius, in local spacings
   * @param minCosine the cosine of the largest angle allowed between the two triangles' normals
   */
  private record PivotAttempt(double radius, double minCosine) {}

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

  private static final int SEED_NEIGHBORS = 12;
  private static final double SEED_RADIUS = 1.5;
  private static final int EDGES_PER_REPORT = 3 << 14;

  private final SmoothedCloud cloud;
  private final PointBatch points;
  private final float[] normals;
  private final Progress progress;
  private final HalfEdgeMesh mesh;
  private final PivotingBall ball;
  private final TriangleOverlapCheck overlapCheck;
  private final KdSearcher searcher;

  /** The boundary edges, in one queue for each of the {@link #ATTEMPTS}. */
  private final IntQueue[] front = new IntQueue[ATTEMPTS.size()];

  private final Vector3d up = new Vector3d();
  private final Vector3d normal = new Vector3d();

  /** The normals need not be oriented. Only the seed triangle of each component uses them. */
  BallPivoting(SmoothedCloud cloud, float[] normals, Progress progress) {
    this.cloud = cloud;
    this.normals = normals;
    this.progress = progress;
    points = cloud.points();
    mesh = new HalfEdgeMesh(points.size());
    ball = new PivotingBall(cloud);
    overlapCheck = new TriangleOverlapCheck(points, mesh);
    searcher = cloud.tree().searcher();
    Arrays.setAll(front, i -> new IntQueue());
  }

  HalfEdgeMesh run() {
    Vector3d center = ArraySorting.median(points);
    // Seed from the outermost points first, where it is clear which side is outside.
    long[] keys = new long[points.size()];
    for (int i = 0; i < keys.length; i++) {
      float distance = (float) position(points, i, up).sub(center).length();
      keys[i] = (long) -Float.floatToIntBits(distance) << Integer.SIZE | i;
    }
    for (int point : ArraySorting.sortedIndices(keys)) {
      if (!mesh.isUsed(point) && seed(point, center)) {
        grow();
      }
    }
    return mesh;
  }

  /** Adds a seed triangle at a point, unless the mesh already passes close to it. */
  private boolean seed(int a, Vector3d center) {
    int found = searcher.nearest(points.x()[a], points.y()[a], points.z()[a], SEED_NEIGHBORS);
    for (int i = 0; i < found; i++) {
      if (mesh.isUsed(searcher.index(i))) {
        return false;
      }
    }
    if (found < 3) {
      return false;
    }
    int b = searcher.index(searcher.index(0) == a ? 1 : 0);
    up.set(normals[3 * a], normals[3 * a + 1], normals[3 * a + 2]);
    up.mul(position(points, a, normal).sub(center).dot(up) < 0 ? -1 : 1);
    normalizeOrZero(edge(points, a, b, normal));
    if (normalizeOrZero(up.fma(-up.dot(normal), normal)).length() == 0) {
      return false;
    }
    int c = ball.pivot(a, b, up, SEED_RADIUS * cloud.spacing()[a]);
    if (c == NONE
        || mesh.isUsed(c)
        || unitNormal(points, b, a, c, normal).dot(up) < ATTEMPTS.get(0).minCosine()) {
      return false;
    }
    add(b, a, c);
    return true;
  }

  private void grow() {
    for (int level = 0; level < front.length; ) {
      if (front[level].isEmpty()) {
        level++;
        continue;
      }
      int edge = front[level].remove();
      if (!mesh.isBoundary(edge)) {
        continue;
      }
      if (pivot(edge, ATTEMPTS.get(level))) {
        level = 0;
      } else if (level + 1 < front.length) {
        front[level + 1].add(edge);
      }
    }
  }

  private boolean pivot(int edge, PivotAttempt attempt) {
    int a = mesh.from(edge);
    int b = mesh.to(edge);
    unitNormal(points, a, b, mesh.apex(edge), up);
    int c = ball.pivot(a, b, up, attempt.radius() * (cloud.spacing()[a] + cloud.spacing()[b]) / 2);
    if (c == NONE
        || unitNormal(points, b, a, c, normal).dot(up) <= attempt.minCosine()
        || !overlapCheck.fits(b, a, c, normal)) {
      return false;
    }
    add(b, a, c);
    return true;
  }

  private void add(int a, int b, int c) {
    mesh.add(a, b, c);
    for (int edge = mesh.edgeCount() - 3; edge < mesh.edgeCount(); edge++) {
      front[0].add(edge);
    }
    if (mesh.edgeCount() % EDGES_PER_REPORT == 0) {
      progress.report("Meshing", mesh.edgeCount(), Math.max(mesh.edgeCount(), 6L * points.size()));
    }
  }

  /** A first-in, first-out queue of ints, without boxing. */
  private static final class IntQueue {
    private int[] values = new int[64];
    private int head;
    private int tail;

    boolean isEmpty() {
      return head == tail;
    }

    void add(int value) {
      if (tail == values.length) {
        values = Arrays.copyOfRange(values, head, head + 2 * (tail - head) + 64);
        tail -= head;
        head = 0;
      }
      values[tail++] = value;
    }

    int remove() {
      return values[head++];
    }
  }
}
