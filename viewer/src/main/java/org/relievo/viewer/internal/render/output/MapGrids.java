package org.relievo.viewer.internal.render.output;

import java.util.List;
import java.util.Locale;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.image.RasterCrs;
import org.relievo.io.internal.image.RasterGrid;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.PlanAxes;
import org.relievo.processing.internal.geometry.GroundProjection;
import org.relievo.processing.internal.geometry.LocalProjection;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.processing.internal.scene.WorkingFrame;
import org.relievo.processing.internal.stats.SceneStatistics;
import org.relievo.processing.internal.terrain.DemGrid;

/** Chooses the raster grid and the coordinate system for a map of a scene. */
public final class MapGrids {
  /** Outliers are left off a map if they would enlarge it by more than this factor. */
  private static final double MAX_ENLARGEMENT = 4;

  private static final double MAX_PIXELS = 2e11;

  private MapGrids() {}

  /**
   * The grid of a map in one file. It may add to the warnings.
   *
   * @param bounds of all the points, in the working frame
   */
  public static RasterGrid gridOf(
      SceneStatistics statistics, BoundingBox bounds, double resolution, List<String> warnings) {
    Scene scene = statistics.scene();
    BoundingBox bulk = statistics.trimmed().bounds();
    BoundingBox trimmed =
        BoundingBox.of(
            axis -> Math.max(bounds.min(axis), bulk.min(axis)),
            axis -> Math.min(bounds.max(axis), bulk.max(axis)));
    boolean enlarged =
        pixelsIn(bounds, resolution)
            > Math.max(1e7, MAX_ENLARGEMENT * pixelsIn(trimmed, resolution));
    if (enlarged) {
      warnings.add(
          scene.name()
              + ": a few points lie far from the rest, and are left off the map; relievo tiles maps them all");
    }
    return around(scene, enlarged ? trimmed : bounds, resolution, MAX_PIXELS);
  }

  public static RasterGrid around(
      Scene scene, BoundingBox box, double resolution, double maxPixels) {
    RasterGrid grid =
        pixelsIn(box, resolution) > maxPixels ? null : RasterGrid.covering(box, resolution);
    if (grid == null) {
      throw new RelievoException(
          String.format(
              Locale.ROOT,
              "%s: the map would be %.0f x %.0f pixels, over the limit of %s; choose a coarser --resolution, or a part with --crop",
              scene.name(),
              box.size(0) / resolution,
              box.size(1) / resolution,
              maxPixels == MAX_PIXELS && pixelsIn(box, resolution) > maxPixels
                  ? "200 billion"
                  : "a billion a side"));
    }
    // A local projection's CRS is in metres, whatever the working unit.
    WorkingFrame frame = scene.frame();
    double size = 1 / frame.unitsPerMeter();
    return grid.withAxes(
        frame.projection() == null ? frame.axes() : new PlanAxes(size, 0, 0, size));
  }

  /**
   * The grid of a terrain raster: that of the scene's DEMs at their own resolution, and otherwise
   * the given one. Filling holes with {@code maxEdge} triangulates, which needs the given one.
   */
  public static RasterGrid forTerrain(
      RasterGrid given, Scene scene, BoundingBox bounds, double maxEdge) {
    RasterGrid own = maxEdge > 0 ? null : DemGrid.of(scene, bounds, given.resolution());
    return own == null ? given : own;
  }

  private static double pixelsIn(BoundingBox box, double resolution) {
    return (box.size(0) / resolution + 1) * (box.size(1) / resolution + 1);
  }

  /** The CRS of the working frame. It may add to the warnings. */
  public static RasterCrs crsOf(Scene scene, List<String> warnings) {
    GroundProjection projection = scene.frame().projection();
    if (projection != null) {
      LocalProjection local = projection.local();
      return RasterCrs.localEquidistant(scene.crs(), local.longitude(), local.latitude());
    }
    RasterCrs crs = scene.frame().yUp() ? new RasterCrs(null, null) : RasterCrs.of(scene.crs());
    if (!crs.isKnown() && scene.isGeoreferenced()) {
      warnings.add(
          scene.name()
              + ": its coordinate system has no definition that a map can carry; give its code with --crs");
    }
    return crs;
  }
}
