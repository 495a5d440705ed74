package org.relievo.processing.internal.surface;

import static org.relievo.processing.internal.geometry.PointVectors.edge;
import static org.relievo.processing.internal.geometry.PointVectors.position;

import java.util.Arrays;
import java.util.List;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.geometry.Covariance;
import org.relievo.processing.internal.geometry.Eigensolver;
import org.relievo.processing.internal.geometry.MinHashSample;
import org.relievo.processing.internal.geometry.PointBatches;
import org.relievo.processing.internal.neighbors.NeighborTable;

/**
 * The overall shape of a cloud, measured on a sample without its far outliers. It gives the
 * best-fit plane, and chooses the meshing method when the user names none.
 */
public final class CloudShape {
  /** In degrees. A plane that is steeper than this is a wall, with no upper side. */
  public static final double WALL_DIP = 80;

  /** An outlier is this many times farther from the centre than the 90th percentile. */
  private static final double OUTLIER_FACTOR = 20;

  private static final int MAX_SHEET_SAMPLES = 8000;
  private static final int NEIGHBORS = 6;

  /** The fraction of points that may lie over others in what still counts as a single sheet. */
  private static final double MAX_OVERLAPPING_FRACTION = 0.25;

  /** A level cloud whose thickness over width is below this is terrain, whatever stands on it. */
  private static final double LANDSCAPE_THICKNESS = 0.2;

  private final Vector3d center;
  private final PointBatch inliers;
  private final Eigensolver axes;

  /** Takes at least one point, shuffled as in a {@link MinHashSample}. */
  public CloudShape(PointBatch sample) {
    int size = sample.size();
    center = ArraySorting.median(sample);
    Vector3d offset = new Vector3d();
    double[] distances = new double[size];
    Arrays.setAll(distances, i -> position(sample, i, offset).sub(center).length());
    double limit = OUTLIER_FACTOR * ArraySorting.quantile(distances, 0.9);
    inliers = PointBatches.filter(sample, i -> distances[i] <= limit);
    Covariance covariance = new Covariance();
    for (int i = 0; i < inliers.size(); i++) {
      position(inliers, i, offset).sub(center);
      covariance.add(offset.x, offset.y, offset.z, 1);
    }
    axes = covariance.solve();
  }

  public boolean isLine() {
    return !axes.hasPlane();
  }

  public double heightToWidth() {
    BoundingBox bounds = PointBatches.bounds(inliers, 0, inliers.size());
    return bounds.size(2) / Math.max(bounds.size(0), bounds.size(1));
  }

  /**
   * The best-fit plane, facing a viewpoint. Without one it faces up, and a wall faces south or
   * east, whichever is closer to its normal.
   */
  public ProjectionPlane bestFitPlane(@Nullable Vector3dc viewpoint) {
    Vector3d normal = axes.normal();
    double side = normal.z;
    if (viewpoint != null) {
      side = new Vector3d(viewpoint).sub(center).dot(normal);
    } else if (new ProjectionPlane(normal.x, normal.y, normal.z).dip() > WALL_DIP) {
      side = Math.abs(normal.x) > Math.abs(normal.y) ? normal.x : -normal.y;
    }
    normal.mul(side < 0 ? -1 : 1);
    return new ProjectionPlane(normal.x, normal.y, normal.z);
  }

  public MeshingMethod suggestMethod(Workers workers) {
    ProjectionPlane fit = bestFitPlane(null);
    boolean thin = axes.smallest() < LANDSCAPE_THICKNESS * LANDSCAPE_THICKNESS * axes.middle();
    if (fit.dip() < 45
        && ((thin && fit.dip() < 20) || isSheetOver(ProjectionPlane.HORIZONTAL, workers))) {
      return MeshingMethod.GROUND;
    }
    return isSheetOver(fit, workers) ? MeshingMethod.PLANE : MeshingMethod.SOLID;
  }

  /** Whether the cloud is a single sheet: neighbours in the projection are neighbours in 3D too. */
  private boolean isSheetOver(ProjectionPlane plane, Workers workers) {
    PointBatch points = new PointBatch(List.of(), 0);
    points.append(inliers, 0, Math.min(MAX_SHEET_SAMPLES, inliers.size()));
    PointBatch flat = points.copy();
    plane.project(flat);
    Arrays.fill(flat.z(), 0);
    int k = Math.min(NEIGHBORS, points.size() - 1);
    int[] inSpace = NeighborTable.nearest(points, k, workers);
    int[] inPlan = NeighborTable.nearest(flat, k, workers);
    Vector3d step = new Vector3d();
    int overlapping = 0;
    for (int i = 0; i < points.size(); i++) {
      double farthest = 0;
      for (int j = i * k; j < i * k + k; j++) {
        farthest = Math.max(farthest, edge(points, i, inPlan[j], step).length());
      }
      overlapping += farthest > 3 * edge(points, i, inSpace[i * k + k - 1], step).length() ? 1 : 0;
    }
    return overlapping < MAX_OVERLAPPING_FRACTION * points.size();
  }
}
