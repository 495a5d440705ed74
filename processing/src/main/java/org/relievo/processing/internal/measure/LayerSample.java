package org.relievo.processing.internal.measure;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.geometry.PointBatches;
import org.relievo.processing.internal.neighbors.KdSearcher;
import org.relievo.processing.internal.neighbors.KdTree;

/** A uniform sample of one layer's surface in an outline, in local coordinates. For one thread. */
final class LayerSample {
  static final int NEIGHBORS = 10;
  private static final int PROBES = 600;

  final int layer;
  final String name;
  final PointBatch points;
  final BoundingBox bounds;

  /** How near it comes to the surface stretched across the outline's corners. */
  final double misfit;

  private final KdSearcher searcher;

  /** The height of a surface at a place, and by how much that may be out. */
  record LocalHeight(double height, double uncertainty) {}

  /** Any prefix of the points must be a uniform sample too. */
  LayerSample(int layer, String name, PointBatch points, VolumeOutline outline, Workers workers) {
    this.layer = layer;
    this.name = name;
    this.points = points;
    bounds = PointBatches.bounds(points, 0, points.size());
    searcher = KdTree.inPlace(PointBatches.flattened(points), workers).searcher();
    double[] misfits =
        IntStream.range(0, probes())
            .mapToDouble(
                i -> Math.abs(points.z()[i] - outline.heightAt(points.x()[i], points.y()[i])))
            .sorted()
            .toArray();
    misfit = misfits[misfits.length / 50];
  }

  /** How many of its first points are the places at which it is compared with other layers. */
  int probes() {
    return Math.min(PROBES, points.size());
  }

  /** The height of the plane through the nearest points, or null unless they surround the place. */
  @Nullable LocalHeight heightAt(double x, double y) {
    HeightPlane plane = new HeightPlane();
    int found = searcher.nearest(x, y, 0, NEIGHBORS);
    for (int i = 0; i < found; i++) {
      int point = searcher.index(i);
      plane.add(points.x()[point] - x, points.y()[point] - y, points.z()[point]);
    }
    // The points of a wire or a wall lie on a line in plan, and say nothing of a surface.
    if (!(plane.leverage(0, 0) < 2
        && plane.minorVariance() > 0.03 * searcher.distanceSquared(found - 1))) {
      return null;
    }
    double nearest = Math.sqrt(searcher.distanceSquared(0));
    return new LocalHeight(plane.heightAt(0, 0), 4 * plane.sigma() + 0.1 * nearest);
  }
}
