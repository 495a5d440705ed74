package org.relievo.processing.internal.measure;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.relievo.processing.internal.geometry.PolygonIndex;

/** A 2D polygon that does not cross itself. For precision, use an origin near its corners. */
public final class SimplePolygon {
  /** A polygon thinner than this, relative to its length, counts as a line. */
  private static final double MIN_THICKNESS = 1e-6;

  private final double[] x;
  private final double[] y;
  final double left;
  private final double right;
  final double bottom;
  private final double top;
  private final Geometry polygon;

  /** Built on first use, since an area needs none. Threads that race build equal ones. */
  private volatile @Nullable PolygonIndex index;

  /** Creates a polygon through these corners. It throws if it crosses itself or has no area. */
  SimplePolygon(double[] x, double[] y) {
    this.x = x;
    this.y = y;
    left = Arrays.stream(x).min().orElse(0);
    right = Arrays.stream(x).max().orElse(0);
    bottom = Arrays.stream(y).min().orElse(0);
    top = Arrays.stream(y).max().orElse(0);
    double[] xy = new double[2 * x.length];
    Arrays.setAll(xy, i -> i % 2 == 0 ? x[i / 2] : y[i / 2]);
    GeometryFactory factory = new GeometryFactory();
    polygon = factory.createPolygon(PolygonIndex.ring(factory, xy));
    double noise = MIN_THICKNESS * (width() * width() + height() * height());
    // An outline that only touches itself, such as one with a slit to a hole, has a true area.
    if (!polygon.isValid() && !(Math.abs(GeometryFixer.fix(polygon).getArea() - area()) <= noise)) {
      throw new UnmeasurableException("the outline crosses itself; drag a corner to untangle it");
    }
    if (!(area() > noise)) {
      throw new UnmeasurableException(
          "the corners lie on one line, and enclose nothing; drag one of them aside");
    }
  }

  /** Projects 3D corners onto two axes, with the first corner as the origin. */
  static SimplePolygon of(List<? extends Vector3dc> positions, Vector3dc across, Vector3dc up) {
    Vector3dc origin = positions.get(0);
    List<Vector3d> offsets = positions.stream().map(at -> at.sub(origin, new Vector3d())).toList();
    return new SimplePolygon(
        offsets.stream().mapToDouble(across::dot).toArray(),
        offsets.stream().mapToDouble(up::dot).toArray());
  }

  public double area() {
    return polygon.getArea();
  }

  double width() {
    return right - left;
  }

  double height() {
    return top - bottom;
  }

  boolean contains(double atX, double atY) {
    PolygonIndex known = index;
    if (known == null) {
      known = new PolygonIndex(List.of(polygon));
      index = known;
    }
    return known.contains(atX, atY);
  }

  /** The x values at which a horizontal line enters and leaves the polygon, in order. */
  double[] crossings(double atY) {
    return IntStream.range(0, x.length)
        .filter(edge -> spans(edge, atY))
        .mapToDouble(edge -> crossing(edge, atY))
        .sorted()
        .toArray();
  }

  /**
   * Interpolates values at the corners by mean value coordinates (Floater 2003). The result is
   * linear along each edge, and is a plane if the values lie on one.
   */
  double interpolate(double[] values, double atX, double atY) {
    double sum = 0;
    double total = 0;
    for (int i = 0; i < x.length; i++) {
      int j = next(i);
      double fromX = x[i] - atX;
      double fromY = y[i] - atY;
      double toX = x[j] - atX;
      double toY = y[j] - atY;
      double from = Math.sqrt(fromX * fromX + fromY * fromY);
      double to = Math.sqrt(toX * toX + toY * toY);
      double opening = from * to + fromX * toX + fromY * toY;
      if (opening <= 1e-12 * from * to) {
        return from == 0 ? values[i] : (values[i] * to + values[j] * from) / (from + to);
      }
      double halfTangent = (fromX * toY - fromY * toX) / opening;
      sum += halfTangent * (values[i] / from + values[j] / to);
      total += halfTangent * (1 / from + 1 / to);
    }
    return sum / total;
  }

  private boolean spans(int edge, double atY) {
    return (y[edge] > atY) != (y[next(edge)] > atY);
  }

  private double crossing(int edge, double atY) {
    int end = next(edge);
    return x[edge] + (atY - y[edge]) / (y[end] - y[edge]) * (x[end] - x[edge]);
  }

  private int next(int corner) {
    return corner + 1 == x.length ? 0 : corner + 1;
  }
}
