package org.relievo.viewer.internal.pick;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;
import org.relievo.shaders.internal.geometry.Lens;
import org.relievo.viewer.internal.camera.Camera;

/** The points met so far around the cursor, and which of them the user means. */
final class NearPoints {
  /** Within so many pixels of the cursor, a wire or an edge wins over what is far behind it. */
  static final double SNAP = 2.5;

  /** In pixels' lengths: deeper than the roughness of one surface. */
  private static final double FAR_BEHIND = 20;

  /** A point within reach. Its offset from the cursor is in pixels. */
  record Candidate(NodePoints points, int index, double x, double y, double depth) {
    double distance() {
      return Math.sqrt(x * x + y * y);
    }

    Hit.Point hit() {
      return points.hit(index);
    }
  }

  private static final Comparator<Candidate> NEAREST_THE_CURSOR =
      Comparator.comparingDouble(Candidate::distance).thenComparingDouble(Candidate::depth);

  private final Sight sight;
  private final double reach;
  private final DepthPatch patch;
  private final List<Candidate> candidates = new ArrayList<>();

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
    Camera camera = sight.camera();
    Lens lens = sight.lens();
    Vector3dc right = camera.axes().right();
    Vector3dc down = camera.axes().down();
    Vector3dc forward = camera.axes().forward();
    PointBatch batch = points.working();
    double radius = patch.radius();
    for (int i = 0; i < batch.size(); i++) {
      double east = batch.x()[i] - camera.origin().x();
      double north = batch.y()[i] - camera.origin().y();
      double up = (batch.z()[i] - camera.origin().z()) * camera.exaggeration();
      double depth = forward.dot(east, north, up);
      double perUnit = lens.pixelsPerUnit(depth);
      double x = lens.centreX() + right.dot(east, north, up) * perUnit;
      double y = lens.centreY() + down.dot(east, north, up) * perUnit;
      if (x * x + y * y <= radius * radius && depth > camera.nearestDepth()) {
        int pixel = patch.pixel(x, y);
        patch.add(pixel, depth);
        if (x * x + y * y <= reach * reach && !patch.isCovered(pixel, depth)) {
          candidates.add(new Candidate(points, i, x, y, depth));
        }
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
    candidates.sort(NEAREST_THE_CURSOR);
    BitSet gaps = new BitSet();
    Candidate nearest = null;
    for (Candidate each : candidates) {
      if (nearest == null) {
        nearest = shows(each, gaps) && allowed.test(each) ? each : null;
      } else if (each.distance() > SNAP) {
        break;
      } else if (nearest.depth - each.depth > FAR_BEHIND * sight.pixelAt(each.depth)
          && shows(each, gaps)
          && allowed.test(each)) {
        return each;
      }
    }
    return nearest;
  }

  private boolean shows(Candidate candidate, BitSet knownGaps) {
    int pixel = patch.pixel(candidate.x, candidate.y);
    if (!knownGaps.get(pixel) && patch.isInGap(pixel)) {
      knownGaps.set(pixel);
    }
    return !knownGaps.get(pixel);
  }
}
