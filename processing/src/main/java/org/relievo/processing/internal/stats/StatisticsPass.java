package org.relievo.processing.internal.stats;

import java.util.Objects;
import java.util.function.UnaryOperator;
import org.joml.Vector3d;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.BoundsBuilder;
import org.relievo.processing.internal.scene.PointStream;
import org.relievo.processing.internal.scene.Scene;

/**
 * The first pass over a scene, which finds its {@link SceneStatistics} and its working frame.
 * {@code render} runs it on the files, and the window on a sample of octree nodes and then on all
 * of them.
 *
 * @param points the stream that was read, whose cache saves later passes from decoding again
 */
public record StatisticsPass(SceneStatistics statistics, PointStream points) {
  /**
   * The most points for which an extra pass finds the scene's corner. A grid aligned to that corner
   * makes a moved scene give the very same picture. With more points the pass would add much to the
   * time, so the grid is aligned to the world's origin instead.
   */
  private static final long MAX_ALIGNED_POINTS = 8_000_000;

  /** Scans are stored in round steps, which this offset keeps off the edges of cells. */
  private static final double ANCHOR_OFFSET = 0.0006180339887;

  /**
   * Runs the pass.
   *
   * @param points says which parts to read, and which columns to cache besides those for colours
   * @param forMap whether to anchor the grid to the world, as tiles do, and record the parts'
   *     bounds
   * @param addColumns gives a scene, whose frame is then known, any derived columns that its
   *     colours need
   */
  public static StatisticsPass run(
      PointStream points, boolean forMap, UnaryOperator<Scene> addColumns) {
    Scene stated = FrameChooser.byCrs(points);
    StatisticsPass pass = read(points, addColumns.apply(stated), forMap);
    if (points.scene().frame().unit() == null
        && DegreeCoordinates.areLikely(stated, pass.statistics.trimmed().heightToWidth())) {
      return read(points, addColumns.apply(DegreeCoordinates.project(points)), forMap);
    }
    // Only now is it known whether an ordinary grid is so far from its zone as to be distorted.
    BoundingBox bulk = pass.statistics.trimmed().bounds();
    Vector3d middle = new Vector3d(bulk.center(0), bulk.center(1), bulk.center(2));
    Scene placed = FrameChooser.about(stated, stated.frame().toFile(middle));
    return Objects.equals(placed, stated) ? pass : read(points, addColumns.apply(placed), forMap);
  }

  private static StatisticsPass read(PointStream parts, Scene chosen, boolean forMap) {
    Scene scene = forMap ? chosen.forMap() : chosen;
    PointStream points = parts.withScene(scene, scene.colorColumnsAnd(parts.columns()));
    double[] anchor =
        forMap || scene.estimatedPoints() > MAX_ALIGNED_POINTS ? new double[3] : corner(points);
    PointStream read = forMap ? points.culledBy(box -> true, points.job().progress()) : points;
    SceneStatistics statistics =
        LayerStatistics.of(read, () -> new LayerStatistics(scene, anchor, false)).finish(scene);
    return new StatisticsPass(
        forMap ? statistics : statistics.withLayout(statistics.layout().settledBy(points)), points);
  }

  private static double[] corner(PointStream points) {
    BoundsBuilder all = new BoundsBuilder();
    points.collect("Opening", true, BoundsBuilder::new, BoundsBuilder::add).forEach(all::add);
    BoundingBox bounds = all.build();
    double[] corner = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      // Measured from a wildly distant outlier, every other point would lose its precision.
      corner[axis] = Math.abs(bounds.min(axis)) < 1e9 ? bounds.min(axis) - ANCHOR_OFFSET : 0;
    }
    return corner;
  }
}
