package org.relievo.processing.internal.surface;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;
import org.relievo.processing.internal.geometry.PositionHash;
import org.relievo.processing.internal.mesh.VertexWelding;
import org.tinfour.common.IQuadEdge;
import org.tinfour.common.Vertex;
import org.tinfour.standard.IncrementalTin;

/**
 * Points readied for triangulation. Each moves to a fine lattice that all tiles share, and then a
 * little way that depends on its node alone. So no four lie on one circle, not even in a grid, and
 * every tile finds the same triangles. The moves only choose triangles, and are never written.
 *
 * @param points of those at each node, the highest; in order of number
 * @param x in units from a node nearby, which is exact
 */
record SnappedPoints(PointBatch points, double[] x, double[] y) {
  /** In units. It is above the distance at which Tinfour merges vertices in an order of its own. */
  private static final double STEP = 0x1p-14;

  private static final double NUDGE = 0.25;
  private static final int FRAME = -1;

  /** Takes indices of points, anticlockwise from the least. */
  interface TriangleIndexSink {
    void accept(int a, int b, int c);
  }

  /** Takes at least one numbered point. */
  static SnappedPoints of(PointBatch unordered, double unit) {
    return inOrder(ArraySorting.byNumber(unordered), unit);
  }

  /** Takes at least one point, and leaves in the batch those that it keeps. */
  static SnappedPoints inOrder(PointBatch points, double unit) {
    PointBatch nodes = new PointBatch(List.of(), points.size());
    nodes.setSize(points.size());
    for (int i = 0; i < points.size(); i++) {
      nodes.x()[i] = Math.rint(points.x()[i] / (unit * STEP));
      nodes.y()[i] = Math.rint(points.y()[i] / (unit * STEP));
    }
    int[] first = VertexWelding.representatives(nodes);
    int[] highest = first.clone();
    for (int i = 0; i < first.length; i++) {
      if (points.z()[i] > points.z()[highest[first[i]]]) {
        highest[first[i]] = i;
      }
    }
    int[] kept = IntStream.range(0, first.length).filter(i -> highest[first[i]] == i).toArray();
    points.gather(points, kept, kept.length);
    double[] x = new double[kept.length];
    double[] y = new double[kept.length];
    for (int i = 0; i < kept.length; i++) {
      double nodeX = nodes.x()[kept[i]];
      double nodeY = nodes.y()[kept[i]];
      long hash = PositionHash.of(nodeX, nodeY, 0);
      x[i] = STEP * (nodeX - nodes.x()[0] + NUDGE * PositionHash.jitter(hash, 0));
      y[i] = STEP * (nodeY - nodes.y()[0] + NUDGE * PositionHash.jitter(hash, 1));
    }
    return new SnappedPoints(points, x, y);
  }

  /**
   * Gives the Delaunay triangles, but perhaps not those whose circles are wider than so many units.
   */
  void forEachTriangle(double widest, TriangleIndexSink sink) {
    for (IQuadEdge edge : network(widest).edgesAndDuals()) {
      int a = indexOf(edge.getA());
      int b = indexOf(edge.getB());
      int c = indexOf(edge.getForward().getB());
      if (a != FRAME && a < b && a < c) {
        sink.accept(a, b, c);
      }
    }
  }

  private static int indexOf(@Nullable Vertex vertex) {
    return vertex == null ? FRAME : vertex.getIndex();
  }

  private IncrementalTin network(double widest) {
    DoubleSummaryStatistics east = Arrays.stream(x).summaryStatistics();
    DoubleSummaryStatistics north = Arrays.stream(y).summaryStatistics();
    double side = Math.max(east.getMax() - east.getMin(), north.getMax() - north.getMin()) + 1;
    // A frame beyond the reach of every kept circle spares Tinfour its search for a first
    // triangle, which is slow among points in a row.
    double clear = side + widest;
    IncrementalTin network = new IncrementalTin(1);
    network.add(new Vertex(east.getMin() - clear, north.getMin() - clear, 0, FRAME));
    network.add(new Vertex(east.getMax() + clear, north.getMin() - clear, 0, FRAME));
    network.add(new Vertex(east.getMax() + clear, north.getMax() + clear, 0, FRAME));
    network.add(new Vertex(east.getMin() - clear, north.getMax() + 2 * clear, 0, FRAME));
    for (int i : curveOrder(east.getMin(), north.getMin(), side)) {
      network.add(new Vertex(x[i], y[i], 0, i));
    }
    return network;
  }

  /** Of the circle through three points, in units. */
  double radiusSquared(int a, int b, int c) {
    double twiceArea = twiceArea(x, y, a, b, c);
    return squared(x, y, a, b)
        * squared(x, y, b, c)
        * squared(x, y, c, a)
        / (4 * twiceArea * twiceArea);
  }

  static double twiceArea(double[] x, double[] y, int a, int b, int c) {
    return (x[b] - x[a]) * (y[c] - y[a]) - (y[b] - y[a]) * (x[c] - x[a]);
  }

  static double squared(double[] x, double[] y, int a, int b) {
    return (x[a] - x[b]) * (x[a] - x[b]) + (y[a] - y[b]) * (y[a] - y[b]);
  }

  /** The points along a Z curve, on which each is found by a short walk from the one before. */
  private int[] curveOrder(double west, double south, double side) {
    long[] keys = new long[x.length];
    double scale = Short.MAX_VALUE / side;
    for (int i = 0; i < keys.length; i++) {
      long code =
          spread((int) ((x[i] - west) * scale)) | (spread((int) ((y[i] - south) * scale)) << 1);
      keys[i] = (code << Integer.SIZE) | i;
    }
    return ArraySorting.order(keys);
  }

  private static long spread(int value) {
    int bits = (value | (value << 8)) & 0x00ff00ff;
    bits = (bits | (bits << 4)) & 0x0f0f0f0f;
    bits = (bits | (bits << 2)) & 0x33333333;
    return (bits | (bits << 1)) & 0x55555555;
  }
}
