package org.relievo.processing.internal.surface;

import static org.relievo.processing.internal.geometry.PointVectors.areaNormal;
import static org.relievo.processing.internal.geometry.PointVectors.edge;
import static org.relievo.processing.internal.geometry.PointVectors.normalizeOrZero;
import static org.relievo.processing.internal.geometry.PointVectors.unitNormal;
import static org.relievo.processing.internal.surface.HalfEdgeMesh.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.joml.Vector3d;
import org.relievo.io.PointBatch;

/** Finds the small holes of a mesh and fills them with triangles, adding no vertices. */
final class HoleFiller {
  private static final int MAX_EDGES = 60;

  /** In local spacings. A hole with a longer perimeter is a gap in the scan, and stays open. */
  private static final double MAX_PERIMETER = 45;

  /** With a lower mean cosine to the faces around it, a loop outlines an island, not a hole. */
  private static final double MIN_MEAN_COSINE = -0.3;

  private final PointBatch points;
  private final double[] spacing;
  private final HalfEdgeMesh mesh;
  private final Vector3d normal = new Vector3d();
  private final Vector3d scratch = new Vector3d();

  HoleFiller(SmoothedCloud cloud, HalfEdgeMesh mesh) {
    points = cloud.points();
    spacing = cloud.spacing();
    this.mesh = mesh;
  }

  void fillSmallHoles() {
    for (int[] loop : boundaryLoops()) {
      if (isSmall(loop) && isHole(loop)) {
        fill(loop);
      }
    }
  }

  /** The short loops of boundary edges, as vertices. A loop that touches itself is split there. */
  private List<int[]> boundaryLoops() {
    List<int[]> loops = new ArrayList<>();
    BitSet boundary = new BitSet();
    for (int edge = 0; edge < mesh.edgeCount(); edge++) {
      if (mesh.isBoundary(edge)) {
        boundary.set(edge);
      }
    }
    int[] path = new int[points.size()];
    int[] indexInPath = new int[points.size()];
    for (int start = boundary.nextSetBit(0); start >= 0; start = boundary.nextSetBit(start)) {
      int length = 0;
      for (int edge = start; edge != NONE; ) {
        boundary.clear(edge);
        indexInPath[mesh.from(edge)] = length;
        path[length++] = mesh.from(edge);
        int next = mesh.to(edge);
        if (indexInPath[next] < length && path[indexInPath[next]] == next) {
          if (length - indexInPath[next] <= MAX_EDGES) {
            loops.add(Arrays.copyOfRange(path, indexInPath[next], length));
          }
          length = indexInPath[next];
        }
        edge = length == 0 ? NONE : nextBoundaryEdge(edge, boundary);
      }
    }
    return loops;
  }

  /** The next edge of a loop. Where loops touch at a vertex, it is in another fan of triangles. */
  private int nextBoundaryEdge(int arriving, BitSet boundary) {
    int vertex = mesh.to(arriving);
    int ownFan = mesh.find(vertex, mesh.apex(arriving));
    while (!mesh.isBoundary(ownFan)) {
      ownFan = mesh.find(vertex, mesh.apex(mesh.find(mesh.to(ownFan), vertex)));
    }
    for (int edge = mesh.firstFrom(vertex); edge != NONE; edge = mesh.nextFrom(edge)) {
      if (edge != ownFan && boundary.get(edge)) {
        return edge;
      }
    }
    return boundary.get(ownFan) ? ownFan : NONE;
  }

  private boolean isSmall(int[] loop) {
    double perimeter = 0;
    for (int i = 0; i < loop.length; i++) {
      perimeter +=
          edge(points, loop[i], loop[(i + 1) % loop.length], scratch).length() / spacing[loop[i]];
    }
    return perimeter <= MAX_PERIMETER;
  }

  private boolean isHole(int[] loop) {
    normal.set(0, 0, 0);
    for (int i = 2; i < loop.length; i++) {
      normal.add(areaNormal(points, loop[0], loop[i], loop[i - 1], scratch));
    }
    normalizeOrZero(normal);
    double cosineSum = 0;
    for (int i = 0; i < loop.length; i++) {
      int edge = mesh.find(loop[i], loop[(i + 1) % loop.length]);
      cosineSum += unitNormal(points, loop[i], mesh.to(edge), mesh.apex(edge), scratch).dot(normal);
    }
    return cosineSum > MIN_MEAN_COSINE * loop.length;
  }

  /** Adds the minimum-cost triangulation that repeats no edge of the mesh, if there is one. */
  private void fill(int[] loop) {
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
    return mesh.find(a, b) != NONE || mesh.find(b, a) != NONE;
  }

  /** Minimising area keeps a patch free of folds. On a flat hole that ties, and short edges win. */
  private double cost(int a, int b, int c) {
    double edgeSquared = edge(points, a, c, scratch).lengthSquared();
    return areaNormal(points, a, b, c, scratch).length() + edgeSquared / 10;
  }

  private void add(int[] loop, int[][] apex, int i, int j) {
    if (j - i > 1) {
      mesh.add(loop[j], loop[apex[i][j]], loop[i]);
      add(loop, apex, i, apex[i][j]);
      add(loop, apex, apex[i][j], j);
    }
  }
}
