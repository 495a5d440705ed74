package org.relievo.viewer.internal.pick;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.relievo.shaders.internal.geometry.Lens;

/** The points met so far around the cursor, and which of them the user means. */
final class NearPoints {
  /** Within so many pixels of the cursor, a wire or an edge wins over what is far behind it. */
  static final double SNAP = 2.5;

  /** In pixels' lengths: deeper than the roughness of one surface. */
  private static final double FAR_BEHIND = 20;

  /** A point within reach. Its offset from the cursor is in pixels. */
  record Candidate(NodePoints points, int index, double x, double y, double depth, double distance)
      implements Comparable<Candidate> {
    Hit.Point hit() {
      return points.hit(index);
    }

    @Override
    public int compareTo(Candidate other) {
      int order = Double.compare(distance, other.distance);
      return order == 0 ? Double.compare(depth, other.depth) : order;
    }
  }

  private final Sight sight;
  private final double reach;
  private final DepthPatch patch;
  private final List<Candidate> candidates = new ArrayList<>();
  private double[][] eye = new double[3][0];

  NearPoints(Sight sight, double reach) {
    this.sight = sight;
    this.reach = reach;
    patch = new DepthPatch(sight, reach);
  }

  /** How far from the cursor points can still bear on the choice, in pixels. */
  double radius() {
    return patch.radius();
  }

  void add(NodePoints points) {
    Lens lens = sight.lens();
    int size = points.working().size();
    if (eye[0].length < size) {
      eye = new double[3][size + size / 2];
    }
    sight.camera().toEye(points.working(), eye[0], eye[1], eye[2]);
    double[] across = eye[0];
    double[] down = eye[1];
    double[] depths = eye[2];
    double slopeX = lens.centreX() / lens.focal();
    double slopeY = lens.centreY() / lens.focal();
    double spread = patch.radius() / lens.focal();
    boolean perspective = lens.perspective();
    // Most points are far from the cursor, so this test has no division.
    for (int i = 0; i < size; i++) {
      double distance = perspective ? depths[i] : 1;
      double x = across[i] + slopeX * distance;
      double y = down[i] + slopeY * distance;
      if (x * x + y * y <= spread * spread * distance * distance) {
        double perUnit = lens.pixelsPerUnit(depths[i]);
        add(points, i, x * perUnit, y * perUnit, depths[i]);
      }
    }
  }

  private void add(NodePoints points, int index, double x, double y, double depth) {
    if (depth > sight.camera().nearestDepth()) {
      int pixel = patch.pixel(x, y);
      patch.add(pixel, depth);
      if (x * x + y * y <= reach * reach && !patch.isCovered(pixel, depth)) {
        candidates.add(new Candidate(points, index, x, y, depth, Math.sqrt(x * x + y * y)));
      }
    }
  }

  /** Whether the points make a surface over the cursor, in front of a depth. */
  boolean hide(double depth) {
    return depth > sight.camera().nearestDepth() && patch.isInGap(patch.pixel(0, 0), depth);
  }

  /** The nearest to the cursor of those that neither points hide nor the caller refuses. */
  @Nullable Candidate choose(Predicate<Candidate> allowed) {
    candidates.removeIf(each -> patch.isCovered(patch.pixel(each.x, each.y), each.depth));
    BitSet gaps = new BitSet();
    Predicate<Candidate> eligible = each -> shows(each, gaps) && allowed.test(each);
    Candidate nearest = first(candidates, eligible);
    if (nearest == null) {
      return null;
    }
    List<Candidate> ahead = new ArrayList<>();
    for (Candidate each : candidates) {
      if (each.distance <= SNAP
          && nearest.depth - each.depth > FAR_BEHIND * sight.pixelAt(each.depth)) {
        ahead.add(each);
      }
    }
    Candidate snapped = first(ahead, eligible);
    return snapped == null ? nearest : snapped;
  }

  /** A heap, since as a rule the very first of many thousands will do. */
  private static @Nullable Candidate first(List<Candidate> among, Predicate<Candidate> eligible) {
    PriorityQueue<Candidate> queue = new PriorityQueue<>(among);
    Candidate next = queue.poll();
    while (next != null && !eligible.test(next)) {
      next = queue.poll();
    }
    return next;
  }

  private boolean shows(Candidate candidate, BitSet knownGaps) {
    int pixel = patch.pixel(candidate.x, candidate.y);
    if (!knownGaps.get(pixel) && patch.isInGap(pixel)) {
      knownGaps.set(pixel);
    }
    return !knownGaps.get(pixel);
  }
}
