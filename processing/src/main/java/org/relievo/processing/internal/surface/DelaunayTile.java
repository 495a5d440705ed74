package org.relievo.processing.internal.surface;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.Workers;
import org.relievo.processing.internal.neighbours.KdTree;
import org.relievo.processing.internal.neighbours.Searcher;
import org.relievo.processing.internal.summary.Bounds;
import org.tinfour.common.IQuadEdge;
import org.tinfour.common.Vertex;
import org.tinfour.standard.IncrementalTin;

/**
 * One box's share of a Delaunay surface: the triangles whose lowest-numbered corner is in it.
 *
 * <p>A triangle is kept if neither its sides nor the radius of its circle exceed the limit. The
 * radius drops the slivers along an outline, and makes a margin enough to decide every triangle.
 */
final class DelaunayTile {
  /** In units. Within it, the positions of a {@link Lattice} are exact. */
  private static final double WIDEST = 0x1p15;

  /** In units. An empty circle this wide lies beyond an outline or in a gap. */
  private static final double OUTLINE_RADIUS = 8;

  private static final int FRAME = -1;

  private final Lattice lattice;
  private final PointBatch points;
  private final EdgeLimit limit;
  private @Nullable Searcher searcher;

  private DelaunayTile(PointBatch around, EdgeLimit limit) {
    this.limit = limit;
    lattice = Lattice.of(around, limit.unit());
    points = lattice.points();
  }

  /**
   * Gives triples of point numbers, anticlockwise.
   *
   * @param around at least all the numbered points within the limit's margin of the box
   */
  static int[] triangulate(PointBatch around, Box box, EdgeLimit limit) {
    Bounds own = new Bounds();
    own.add(within(around, box));
    if (own.isEmpty()) {
      return new int[0];
    }
    int axis = own.max(0) - own.min(0) >= own.max(1) - own.min(1) ? 0 : 1;
    double cut = own.min(axis) / 2 + own.max(axis) / 2;
    // Strays can stretch a tile beyond what its coordinates resolve.
    if (own.max(axis) - own.min(axis) > WIDEST * limit.unit() && cut > own.min(axis)) {
      return IntStream.concat(
              Arrays.stream(triangulate(around, box.before(axis, cut), limit)),
              Arrays.stream(triangulate(around, box.after(axis, cut), limit)))
          .toArray();
    }
    Box reach = new Box(own.min(0), own.min(1), own.max(0), own.max(1)).grown(limit.margin());
    PointBatch near = within(around, reach);
    return near.size() < 3 ? new int[0] : new DelaunayTile(near, limit).trianglesOf(box);
  }

  private static PointBatch within(PointBatch points, Box box) {
    int[] inside =
        IntStream.range(0, points.size())
            .filter(i -> box.contains(points.x()[i], points.y()[i]))
            .toArray();
    PointBatch chosen = new PointBatch(points.attributes(), inside.length);
    chosen.gather(points, inside, inside.length);
    return chosen;
  }

  private int[] trianglesOf(Box box) {
    int[] numbers = points.column(Triangles.NUMBER.name()).ints();
    int[] corners = new int[6 * points.size()];
    int count = 0;
    for (IQuadEdge edge : network().edgesAndDuals()) {
      int a = indexOf(edge.getA());
      int b = indexOf(edge.getB());
      int c = indexOf(edge.getForward().getB());
      if (a != FRAME
          && a < b
          && a < c
          && box.contains(points.x()[a], points.y()[a])
          && isSmall(a, b, c)) {
        corners[count++] = numbers[a];
        corners[count++] = numbers[b];
        corners[count++] = numbers[c];
      }
    }
    return Arrays.copyOf(corners, count);
  }

  private static int indexOf(@Nullable Vertex vertex) {
    return vertex == null ? FRAME : vertex.getIndex();
  }

  private IncrementalTin network() {
    DoubleSummaryStatistics x = Arrays.stream(lattice.x()).summaryStatistics();
    DoubleSummaryStatistics y = Arrays.stream(lattice.y()).summaryStatistics();
    double side = Math.max(x.getMax() - x.getMin(), y.getMax() - y.getMin()) + 1;
    // A frame beyond the reach of every kept circle spares Tinfour its search for a first
    // triangle, which is slow among points in a row.
    double clear = side + limit.margin() / limit.unit();
    IncrementalTin network = new IncrementalTin(1);
    network.add(new Vertex(x.getMin() - clear, y.getMin() - clear, 0, FRAME));
    network.add(new Vertex(x.getMax() + clear, y.getMin() - clear, 0, FRAME));
    network.add(new Vertex(x.getMax() + clear, y.getMax() + clear, 0, FRAME));
    network.add(new Vertex(x.getMin() - clear, y.getMax() + 2 * clear, 0, FRAME));
    for (int i : lattice.curveOrder(x.getMin(), y.getMin(), side)) {
      network.add(new Vertex(lattice.x()[i], lattice.y()[i], 0, i));
    }
    return network;
  }

  private boolean isSmall(int a, int b, int c) {
    double[] x = lattice.x();
    double[] y = lattice.y();
    double twiceArea = twiceArea(x, y, a, b, c);
    double radiusSquared =
        squared(x, y, a, b)
            * squared(x, y, b, c)
            * squared(x, y, c, a)
            / (4 * twiceArea * twiceArea);
    double trueArea = twiceArea(points.x(), points.y(), a, b, c) / limit.unit() / limit.unit();
    if (radiusSquared > OUTLINE_RADIUS * OUTLINE_RADIUS && trueArea < twiceArea / 2) {
      // A straight row along an outline, to which only the lattice gave an area.
      return false;
    }
    double sideSquared =
        Math.max(
            squared(points.x(), points.y(), a, b),
            Math.max(squared(points.x(), points.y(), b, c), squared(points.x(), points.y(), c, a)));
    double size = Math.max(Math.sqrt(sideSquared), Math.sqrt(radiusSquared) * limit.unit());
    if (size <= limit.usual() || size > limit.greatest()) {
      return size <= limit.usual();
    }
    return size <= limitAt(a) && size <= limitAt(b) && size <= limitAt(c);
  }

  private static double twiceArea(double[] x, double[] y, int a, int b, int c) {
    return (x[b] - x[a]) * (y[c] - y[a]) - (y[b] - y[a]) * (x[c] - x[a]);
  }

  private static double squared(double[] x, double[] y, int a, int b) {
    return (x[a] - x[b]) * (x[a] - x[b]) + (y[a] - y[b]) * (y[a] - y[b]);
  }

  private double limitAt(int point) {
    if (searcher == null) {
      searcher = KdTree.consuming(EdgeLimit.flattened(points), new Workers(1)).searcher();
    }
    int found = searcher.nearest(points.x()[point], points.y()[point], 0, EdgeLimit.NEIGHBOURS + 1);
    return found <= EdgeLimit.NEIGHBOURS
        ? limit.greatest()
        : limit.at(Math.sqrt(searcher.distanceSquared(found - 1)));
  }
}
