package org.relievo.processing.internal.measure;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;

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

  /** Creates a polygon through these corners. It throws if it crosses itself or has no area. */
  SimplePolygon(double[] x, double[] y) {
    this.x = x;
    this.y = y;
    left = Arrays.stream(x).min().orElse(0);
    right = Arrays.stream(x).max().orElse(0);
    bottom = Arrays.stream(y).min().orElse(0);
    top = Arrays.stream(y).max().orElse(0);
    if (crossesItself()) {
      throw new UnmeasurableException("the outline crosses itself; drag a corner to untangle it");
    }
    if (!(area() > MIN_THICKNESS * (width() * width() + height() * height()))) {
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
    double twice = 0;
    for (int i = 0; i < x.length; i++) {
      twice += x[i] * y[next(i)] - x[next(i)] * y[i];
    }
    return Math.abs(twice) / 2;
  }

  double width() {
    return right - left;
  }

  double height() {
    return top - bottom;
  }

  boolean contains(double atX, double atY) {
    if (atX < left || atX > right || atY < bottom || atY > top) {
      return false;
    }
    boolean inside = false;
    for (int i = 0; i < x.length; i++) {
      inside ^= spans(i, atY) && crossing(i, atY) > atX;
    }
    return inside;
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

  private boolean crossesItself() {
    double noise = MIN_THICKNESS * (width() * width() + height() * height()) * MIN_THICKNESS;
    for (int one = 0; one < x.length; one++) {
      for (int other = one + 2; other < x.length; other++) {
        if (straddles(one, other, noise) && straddles(other, one, noise)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether the ends of another edge lie on both sides of an edge's line. */
  private boolean straddles(int edge, int other, double noise) {
    double first = side(edge, other);
    double second = side(edge, next(other));
    return Math.min(first, second) < -noise && Math.max(first, second) > noise;
  }

  private double side(int edge, int corner) {
    int end = next(edge);
    return (x[end] - x[edge]) * (y[corner] - y[edge]) - (y[end] - y[edge]) * (x[corner] - x[edge]);
  }

  private int next(int corner) {
    return corner + 1 == x.length ? 0 : corner + 1;
  }
}
