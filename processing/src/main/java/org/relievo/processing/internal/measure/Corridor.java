package org.relievo.processing.internal.measure;

import java.util.ArrayList;
import java.util.List;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.BoundsBuilder;

/**
 * A strip along a polyline in plan, with square ends and round bends, as used for profiles. A
 * position in it belongs to the nearest segment. A station is a distance along the line.
 */
public final class Corridor {
  private final List<PlanSegment> segments = new ArrayList<>();
  private final double halfWidth;
  private final BoundingBox bounds;

  /** A segment, given by its start, its unit direction, its starting station and its length. */
  private record PlanSegment(
      double x, double y, double east, double north, double station, double length) {
    double along(double atX, double atY) {
      return (atX - x) * east + (atY - y) * north;
    }

    double right(double atX, double atY) {
      return (atX - x) * north - (atY - y) * east;
    }
  }

  /** Creates a strip of this total width. It throws if the line has no length in plan. */
  public Corridor(List<? extends Vector3dc> line, double width) {
    halfWidth = width / 2;
    BoundsBuilder vertices = new BoundsBuilder();
    double station = 0;
    for (int i = 0; i < line.size(); i++) {
      Vector3dc from = line.get(i);
      Vector3d step = line.get(Math.min(i + 1, line.size() - 1)).sub(from, new Vector3d());
      double length = Math.hypot(step.x, step.y);
      if (length > 0) {
        step.set(step.x / length, step.y / length, 0);
        segments.add(new PlanSegment(from.x(), from.y(), step.x, step.y, station, length));
        station += length;
      }
      vertices.add(new double[] {from.x(), from.y(), 0});
    }
    if (segments.isEmpty()) {
      throw new UnmeasurableException("the line has no length in plan; move one of its ends");
    }
    BoundingBox plan = vertices.build().expanded(width);
    double far = Double.MAX_VALUE;
    bounds = new BoundingBox(plan.minX(), plan.minY(), -far, plan.maxX(), plan.maxY(), far);
  }

  public double length() {
    PlanSegment last = segments.get(segments.size() - 1);
    return last.station + last.length;
  }

  /** The stations at which the line bends. */
  public double[] bends() {
    return segments.stream().skip(1).mapToDouble(PlanSegment::station).toArray();
  }

  public BoundingBox bounds() {
    return bounds;
  }

  /** Whether a position is in the strip or on its edge. Stores its station and its offset. */
  public boolean locate(double x, double y, double[] found) {
    if (x < bounds.minX() || x > bounds.maxX() || y < bounds.minY() || y > bounds.maxY()) {
      return false;
    }
    // A point that is on an edge in decimals may be a few bits off it in binary.
    double tolerance = 4 * Math.ulp(Math.abs(x) + Math.abs(y));
    double nearest = halfWidth + tolerance;
    boolean inside = false;
    for (int i = 0; i < segments.size(); i++) {
      PlanSegment segment = segments.get(i);
      double along = segment.along(x, y);
      double offset = segment.right(x, y);
      if (along < -tolerance || along > segment.length + tolerance) {
        offset = i > 0 && along < 0 ? aroundBend(segments.get(i - 1), segment, x, y) : Double.NaN;
      }
      if (Math.abs(offset) < nearest) {
        nearest = Math.abs(offset);
        inside = true;
        found[0] = segment.station + Math.max(0, Math.min(segment.length, along));
        found[1] = offset;
      }
    }
    return inside;
  }

  /** The offset from a bend's vertex, or NaN unless the position is past the previous segment. */
  private static double aroundBend(PlanSegment before, PlanSegment segment, double x, double y) {
    if (before.along(x, y) > before.length) {
      double side = before.right(x, y) + segment.right(x, y);
      return Math.copySign(Math.hypot(x - segment.x, y - segment.y), side);
    }
    return Double.NaN;
  }

  /** Cuts triangles with vertical planes on the line. Each result is two (station, z) pairs. */
  public List<double[]> intersect(TriangleSource triangles) {
    List<double[]> cuts = new ArrayList<>();
    triangles.forEach((a, b, c) -> segments.forEach(each -> cut(each, List.of(a, b, c), cuts)));
    return cuts;
  }

  private static void cut(PlanSegment segment, List<Vector3dc> corners, List<double[]> cuts) {
    double[] ends = new double[4];
    int found = 0;
    for (int i = 0; i < 3; i++) {
      Vector3dc from = corners.get(i);
      Vector3dc to = corners.get((i + 1) % 3);
      double before = segment.right(from.x(), from.y());
      double after = segment.right(to.x(), to.y());
      if ((before > 0) != (after > 0)) {
        Vector3d at = from.lerp(to, before / (before - after), new Vector3d());
        ends[found++] = segment.along(at.x, at.y);
        ends[found++] = at.z;
      }
    }
    if (found == 4
        && Math.max(ends[0], ends[2]) >= 0
        && Math.min(ends[0], ends[2]) <= segment.length) {
      double rise = ends[2] == ends[0] ? 0 : (ends[3] - ends[1]) / (ends[2] - ends[0]);
      for (int end = 0; end < 4; end += 2) {
        double along = Math.max(0, Math.min(segment.length, ends[end]));
        ends[end + 1] += (along - ends[end]) * rise;
        ends[end] = segment.station + along;
      }
      cuts.add(ends);
    }
  }
}
