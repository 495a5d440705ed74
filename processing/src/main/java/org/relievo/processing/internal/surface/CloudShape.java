package org.relievo.processing.internal.surface;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.util.BoundsBuilder;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.geometry.Covariance;
import org.relievo.processing.internal.geometry.Eigensolver;
import org.relievo.processing.internal.neighbors.NeighborTable;

/** The overall form of a cloud, from a sample of it without its far strays. */
public final class CloudShape {
  /** Steeper than this, a plane has no upper side. */
  public static final double WALL_DIP = 80;

  private static final double STRAY_DISTANCES = 20;
  private static final int PROBES = 8000;
  private static final int NEIGHBOURS = 6;

  /** The share of points that may lie over others in what still counts as one sheet. */
  private static final double MOST_LAYERED = 0.25;

  /** Thickness over width, below which a level cloud is a landscape whatever stands on it. */
  private static final double LANDSCAPE_THICKNESS = 0.2;

  private final Vec centre;
  private final PointBatch core = new PointBatch(List.of(), 0);
  private final Eigensolver axes;

  /** Takes at least one point, in the order of a {@link MinHashSample}. */
  public CloudShape(PointBatch sample) {
    int size = sample.size();
    centre = ArraySorting.median(sample);
    Vec offset = new Vec();
    double[] distances = new double[size];
    Arrays.setAll(distances, i -> offset.set(sample, i).add(centre, -1).length());
    double limit = STRAY_DISTANCES * ArraySorting.quantile(distances, size, 0.9);
    int[] near = IntStream.range(0, size).filter(i -> distances[i] <= limit).toArray();
    core.gather(sample, near, near.length);
    Covariance spread = new Covariance();
    for (int i = 0; i < core.size(); i++) {
      offset.set(core, i).add(centre, -1);
      spread.add(offset.x, offset.y, offset.z, 1);
    }
    axes = spread.solve();
  }

  public boolean isLine() {
    return !axes.hasPlane();
  }

  /** Height over width. */
  public double heightToWidth() {
    BoundsBuilder box = new BoundsBuilder();
    box.add(core);
    return (box.max(2) - box.min(2)) / Math.max(box.max(0) - box.min(0), box.max(1) - box.min(1));
  }

  /**
   * The best-fit plane, facing a viewpoint. With none it faces up, and a wall faces whichever of
   * south and east is nearer to square with it.
   */
  public ProjectionPlane bestFitPlane(double @Nullable [] toward) {
    Vec normal = new Vec().set(axes.normalX(), axes.normalY(), axes.normalZ());
    double side = normal.z;
    if (toward != null) {
      side = new Vec().set(toward[0], toward[1], toward[2]).add(centre, -1).dot(normal);
    } else if (new ProjectionPlane(normal.x, normal.y, normal.z).dip() > WALL_DIP) {
      side = Math.abs(normal.x) > Math.abs(normal.y) ? normal.x : -normal.y;
    }
    normal.scale(side < 0 ? -1 : 1);
    return new ProjectionPlane(normal.x, normal.y, normal.z);
  }

  /** The method that suits the cloud. */
  public MeshingMethod suggestMethod(Workers workers) {
    ProjectionPlane fit = bestFitPlane(null);
    boolean thin = axes.smallest() < LANDSCAPE_THICKNESS * LANDSCAPE_THICKNESS * axes.middle();
    if (fit.dip() < 45
        && ((thin && fit.dip() < 20) || isSheetOver(ProjectionPlane.HORIZONTAL, workers))) {
      return MeshingMethod.GROUND;
    }
    return isSheetOver(fit, workers) ? MeshingMethod.PLANE : MeshingMethod.SOLID;
  }

  /** Whether points that are neighbours when seen square to a plane are neighbours in space too. */
  private boolean isSheetOver(ProjectionPlane plane, Workers workers) {
    PointBatch probes = new PointBatch(List.of(), 0);
    probes.append(core, 0, Math.min(PROBES, core.size()));
    PointBatch flat = probes.copy();
    plane.project(flat);
    Arrays.fill(flat.z(), 0);
    int k = Math.min(NEIGHBOURS, probes.size() - 1);
    int[] inSpace = NeighborTable.nearest(probes, k, workers);
    int[] inPlan = NeighborTable.nearest(flat, k, workers);
    Vec step = new Vec();
    int layered = 0;
    for (int i = 0; i < probes.size(); i++) {
      double farthest = 0;
      for (int j = i * k; j < i * k + k; j++) {
        farthest = Math.max(farthest, step.between(probes, i, inPlan[j]).length());
      }
      layered += farthest > 3 * step.between(probes, i, inSpace[i * k + k - 1]).length() ? 1 : 0;
    }
    return layered < MOST_LAYERED * probes.size();
  }
}
