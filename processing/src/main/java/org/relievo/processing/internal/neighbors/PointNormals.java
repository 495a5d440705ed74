package org.relievo.processing.internal.neighbors;

import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.geometry.Covariance;
import org.relievo.processing.internal.geometry.Eigensolver;

/** Estimates unoriented unit normals by PCA: three floats a point, or zeros if no plane fits. */
public final class PointNormals {
  private static final int POINTS_PER_TASK = 2048;

  private PointNormals() {}

  /** Estimates from an existing {@link NeighborTable}, skipping entries of -1. */
  public static float[] of(PointBatch points, int[] neighbors, int k, Workers workers) {
    int size = points.size();
    float[] normals = new float[Math.multiplyExact(3, size)];
    workers.forEach(
        (size + POINTS_PER_TASK - 1) / POINTS_PER_TASK,
        Covariance::new,
        (covariance, task) -> {
          int end = Math.min(size, (task + 1) * POINTS_PER_TASK);
          for (int i = task * POINTS_PER_TASK; i < end; i++) {
            covariance.setToNeighborhood(
                points.x(), points.y(), points.z(), i, neighbors, i * k, i * k + k);
            store(covariance.solve(), normals, i);
          }
        });
    return normals;
  }

  /** Estimates without a table, which is faster when nothing else needs one. */
  public static float[] of(PointBatch points, int k, Workers workers) {
    float[] normals = new float[Math.multiplyExact(3, points.size())];
    KdTree tree = KdTree.of(points, workers);
    tree.forEachPoint(k, workers, point -> store(point.principalAxes(), normals, point.index()));
    return normals;
  }

  private static void store(Eigensolver axes, float[] normals, int index) {
    if (axes.hasPlane()) {
      normals[3 * index] = (float) axes.normalX();
      normals[3 * index + 1] = (float) axes.normalY();
      normals[3 * index + 2] = (float) axes.normalZ();
    }
  }
}
