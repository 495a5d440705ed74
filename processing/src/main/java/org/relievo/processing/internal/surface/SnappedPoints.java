package org.relievo.processing.internal.surface;

import java.util.Arrays;
import java.util.BitSet;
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
 * Points prepared for a Delaunay triangulation that is the same in every tile. Each point is
 * snapped to a fine lattice that all tiles share, and then jittered by an amount that depends only
 * on its lattice node. So no four points are cocircular, even in a regular grid. The moved
 * positions are only used to choose triangles.
 *
 * @param points the highest point at each node, with its original position and in the original
 *     order
 * @param x the moved x, in spacing units and relative to a nearby node, so that it is exact
 */
public record SnappedPoints(PointBatch points, double[] x, double[] y) {
  /** The lattice step, in spacing units. Tinfour would merge closer vertices in its own order. */
  private static final double STEP = 0x1p-14;

  private static final double JITTER = 0.25;

  /** The index of the four vertices of the enclosing frame. */
  private static final int FRAME = -1;

  /** Receives the indices of a triangle's corners, anticlockwise from the smallest. */
  public interface TriangleIndexSink {
    void accept(int a, int b, int c);
  }

  /** Snaps one or more points, and removes from the batch all but the highest at each node. */
  public static SnappedPoints of(PointBatch points, double unit) {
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
      x[i] = STEP * (nodeX - nodes.x()[0] + JITTER * PositionHash.jitter(hash, 0));
      y[i] = STEP * (nodeY - nodes.y()[0] + JITTER * PositionHash.jitter(hash, 1));
    }
    return new SnappedPoints(points, x, y);
  }

  /**
   * Passes on the Delaunay triangles, at least up to a circumdiameter in spacing units.
   *
   * @return the outer points: those that the triangles do not surround completely
   */
  public BitSet forEachTriangle(double maxDiameter, TriangleIndexSink sink) {
    BitSet outer = new BitSet();
    for (IQuadEdge edge : buildTin(maxDiameter).edgesAndDuals()) {
      int a = indexOf(edge.getA());
      int b = indexOf(edge.getB());
      if (a == FRAME && b != FRAME) {
        outer.set(b);
      } else if (a < b) {
        int c = indexOf(edge.getForward().getB());
        if (a < c) {
          sink.accept(a, b, c);
        }
      }
    }
    return outer;
  }

  private static int indexOf(@Nullable Vertex vertex) {
    return vertex == null ? FRAME : vertex.getIndex();
  }

  private IncrementalTin buildTin(double maxDiameter) {
    DoubleSummaryStatistics east = Arrays.stream(x).summaryStatistics();
    DoubleSummaryStatistics north = Arrays.stream(y).summaryStatistics();
    double side = Math.max(east.getMax() - east.getMin(), north.getMax() - north.getMin()) + 1;
    // Start with a frame that lies outside every kept circumcircle. That saves Tinfour its search
    // for a first triangle, which is slow among collinear points.
    double clearance = side + maxDiameter;
    IncrementalTin tin = new IncrementalTin(1);
    tin.add(new Vertex(east.getMin() - clearance, north.getMin() - clearance, 0, FRAME));
    tin.add(new Vertex(east.getMax() + clearance, north.getMin() - clearance, 0, FRAME));
    tin.add(new Vertex(east.getMax() + clearance, north.getMax() + clearance, 0, FRAME));
    tin.add(new Vertex(east.getMin() - clearance, north.getMax() + 2 * clearance, 0, FRAME));
    for (int i : mortonOrder(east.getMin(), north.getMin(), side)) {
      tin.add(new Vertex(x[i], y[i], 0, i));
    }
    return tin;
  }

  /** The squared circumradius of three points, in spacing units. */
  public double radiusSquared(int a, int b, int c) {
    double twiceArea = twiceArea(x, y, a, b, c);
    return distanceSquared(x, y, a, b)
        * distanceSquared(x, y, b, c)
        * distanceSquared(x, y, c, a)
        / (4 * twiceArea * twiceArea);
  }

  /** The squared length in plan of a triangle's longest side, between the original positions. */
  public double longestSideSquared(int a, int b, int c) {
    double[] east = points.x();
    double[] north = points.y();
    double longer =
        Math.max(distanceSquared(east, north, b, c), distanceSquared(east, north, c, a));
    return Math.max(longer, distanceSquared(east, north, a, b));
  }

  static double twiceArea(double[] x, double[] y, int a, int b, int c) {
    return (x[b] - x[a]) * (y[c] - y[a]) - (y[b] - y[a]) * (x[c] - x[a]);
  }

  private static double distanceSquared(double[] x, double[] y, int a, int b) {
    return (x[a] - x[b]) * (x[a] - x[b]) + (y[a] - y[b]) * (y[a] - y[b]);
  }

  /** The points in Morton order, so that Tinfour finds each by a short walk from the last. */
  private int[] mortonOrder(double west, double south, double side) {
    long[] keys = new long[x.length];
    double scale = Short.MAX_VALUE / side;
    for (int i = 0; i < keys.length; i++) {
      long code =
          spreadBits((int) ((x[i] - west) * scale))
              | (spreadBits((int) ((y[i] - south) * scale)) << 1);
      keys[i] = (code << Integer.SIZE) | i;
    }
    return ArraySorting.sortedIndices(keys);
  }

  private static long spreadBits(int value) {
    int bits = (value | (value << 8)) & 0x00ff00ff;
    bits = (bits | (bits << 4)) & 0x0f0f0f0f;
    bits = (bits | (bits << 2)) & 0x33333333;
    return (bits | (bits << 1)) & 0x55555555;
  }
}
