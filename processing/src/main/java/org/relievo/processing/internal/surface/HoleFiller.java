package org.relievo.processing.internal.surface;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.relievo.io.PointBatch;

/** Finds the small holes of a mesh and closes them, with no new vertices. */
final class HoleFiller {
  private static final int MOST_EDGES = 60;

  /** In local spacings. A hole with a longer rim is a gap in the scan, and stays open. */
  private static final double LONGEST_RIM = 45;

  /** Below this mean cosine to the faces around it, a patch would be the back of an island. */
  private static final double LEAST_AGREEMENT = -0.3;

  private final PointBatch points;
  private final double[] spacing;
  private final HalfEdgeMesh mesh;
  private final Vec normal = new Vec();
  private final Vec scratch = new Vec();

  HoleFiller(SmoothedCloud smoothedCloud, HalfEdgeMesh mesh) {
    points = smoothedCloud.points();
    spacing = smoothedCloud.spacing();
    this.mesh = mesh;
  }

  void fillSmallHoles() {
    for (int[] loop : loops()) {
      if (isSmall(loop) && isHole(loop)) {
        patch(loop);
      }
    }
  }

  /** The short cycles of open edges, as vertices. A rim that touches itself is cut in two there. */
  private List<int[]> loops() {
    List<int[]> loops = new ArrayList<>();
    BitSet open = new BitSet();
    for (int edge = 0; edge < mesh.edgeCount(); edge++) {
      if (mesh.isBoundary(edge)) {
        open.set(edge);
      }
    }
    int[] path = new int[points.size()];
    int[] place = new int[points.size()];
    for (int start = open.nextSetBit(0); start >= 0; start = open.nextSetBit(start)) {
      int length = 0;
      for (int edge = start; edge != HalfEdgeMesh.NONE; ) {
        open.clear(edge);
        place[mesh.from(edge)] = length;
        path[length++] = mesh.from(edge);
        int next = mesh.to(edge);
        if (place[next] < length && path[place[next]] == next) {
          if (length - place[next] <= MOST_EDGES) {
            loops.add(Arrays.copyOfRange(path, place[next], length));
          }
          length = place[next];
        }
        edge = length == 0 ? HalfEdgeMesh.NONE : onward(edge, open);
      }
    }
    return loops;
  }

  /** Where rims touch, the next edge of the same hole is that of another fan of triangles. */
  private int onward(int arriving, BitSet open) {
    int hub = mesh.to(arriving);
    int ownFan = mesh.find(hub, mesh.apex(arriving));
    while (!mesh.isBoundary(ownFan)) {
      ownFan = mesh.find(hub, mesh.apex(mesh.find(mesh.to(ownFan), hub)));
    }
    for (int edge = mesh.firstFrom(hub); edge != HalfEdgeMesh.NONE; edge = mesh.nextFrom(edge)) {
      if (edge != ownFan && open.get(edge)) {
        return edge;
      }
    }
    return open.get(ownFan) ? ownFan : HalfEdgeMesh.NONE;
  }

  private boolean isSmall(int[] loop) {
    double rim = 0;
    for (int i = 0; i < loop.length; i++) {
      rim +=
          scratch.between(points, loop[i], loop[(i + 1) % loop.length]).length() / spacing[loop[i]];
    }
    return rim <= LONGEST_RIM;
  }

  private boolean isHole(int[] loop) {
    normal.set(0, 0, 0);
    for (int i = 2; i < loop.length; i++) {
      normal.add(scratch.across(points, loop[0], loop[i], loop[i - 1]), 1);
    }
    normal.normalize();
    double agreement = 0;
    for (int i = 0; i < loop.length; i++) {
      int edge = mesh.find(loop[i], loop[(i + 1) % loop.length]);
      scratch.across(points, loop[i], mesh.to(edge), mesh.apex(edge));
      agreement += scratch.normalize().dot(normal);
    }
    return agreement > LEAST_AGREEMENT * loop.length;
  }

  /** Adds the cheapest triangulation that repeats no edge of the mesh, if there is one. */
  private void patch(int[] loop) {
    int size = loop.length;
    double[][] cost = new double[size][size];
    int[][] apex = new int[size][size];
    for (int span = 2; span < size; span++) {
      for (int i = 0, j = span; j < size; i++, j++) {
        cost[i][j] = Double.POSITIVE_INFINITY;
        boolean free = span == size - 1 || !isJoined(loop[i], loop[j]);
        for (int k = i + 1; free && k < j; k++) {
          double total = cost[i][k] + cost[k][j] + cost(loop[j], loop[k], loop[i]);
          if (total < cost[i][j]) {
            cost[i][j] = total;
            apex[i][j] = k;
          }
        }
      }
    }
    if (Double.isFinite(cost[0][size - 1])) {
      add(loop, apex, 0, size - 1);
    }
  }

  private boolean isJoined(int a, int b) {
    return mesh.find(a, b) != HalfEdgeMesh.NONE || mesh.find(b, a) != HalfEdgeMesh.NONE;
  }

  /**
   * Area keeps a patch taut and free of folds. On a flat hole that ties, and short edges decide.
   */
  private double cost(int a, int b, int c) {
    double side = scratch.between(points, a, c).dot(scratch);
    return scratch.across(points, a, b, c).length() + side / 10;
  }

  private void add(int[] loop, int[][] apex, int i, int j) {
    if (j - i > 1) {
      mesh.add(loop[j], loop[apex[i][j]], loop[i]);
      add(loop, apex, i, apex[i][j]);
      add(loop, apex, apex[i][j], j);
    }
  }
}
