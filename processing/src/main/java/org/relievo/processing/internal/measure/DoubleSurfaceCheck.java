package org.relievo.processing.internal.measure;

import java.util.List;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.geometry.PointBatches;
import org.relievo.processing.internal.neighbors.KdSearcher;
import org.relievo.processing.internal.neighbors.KdTree;

/** Tells whether points seen square-on to a plane lie on two surfaces, one behind the other. */
final class DoubleSurfaceCheck {
  private static final int PROBES = 200;
  private static final int NEIGHBORS = 40;
  private static final double MIN_FRACTION = 0.15;

  /** Rounded coordinates lie in sheets too, which are this many steps apart at the most. */
  private static final double ROUNDING_STEPS = 2.5;

  private DoubleSurfaceCheck() {}

  /** Any prefix of the sample must be a uniform sample too. */
  static boolean finds(List<Vector3dc> sample, FittedPlane plane) {
    Vector3dc normal = plane.normal();
    Vector3d across = Math.abs(normal.z()) < 0.7 ? new Vector3d(0, 0, 1) : new Vector3d(1, 0, 0);
    across.cross(normal).normalize();
    Vector3dc up = normal.cross(across, new Vector3d());
    PointBatch points = new PointBatch(List.of(), sample.size());
    Vector3d offset = new Vector3d();
    for (Vector3dc point : sample) {
      point.sub(plane.centroid(), offset);
      PointBatches.append(points, across.dot(offset), up.dot(offset), normal.dot(offset));
    }
    double minSeparation =
        Math.max(
            ROUNDING_STEPS * RobustPlaneFit.quantizationStep(sample),
            1e-5 * PointBatches.bounds(points, 0, points.size()).size(0));
    KdSearcher searcher = KdTree.inPlace(PointBatches.flattened(points), new Workers(1)).searcher();
    PointBatch near = new PointBatch(List.of(), NEIGHBORS);
    int probes = Math.min(PROBES, points.size());
    int doubled = 0;
    for (int probe = 0; probe < probes; probe++) {
      near.setSize(0);
      int found = searcher.nearest(points.x()[probe], points.y()[probe], 0, NEIGHBORS);
      for (int i = 0; i < found; i++) {
        int at = searcher.index(i);
        PointBatches.append(near, points.x()[at], points.y()[at], points.z()[at]);
      }
      doubled += TwoPlaneFit.of(near, minSeparation).isDouble(minSeparation) ? 1 : 0;
    }
    return doubled > MIN_FRACTION * probes;
  }
}
