package org.relievo.viewer.internal.render.output;

import java.util.List;
import java.util.Locale;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.image.RasterCrs;
import org.relievo.io.internal.image.RasterGrid;
import org.relievo.processing.internal.geometry.LocalProjection;
import org.relievo.viewer.internal.scene.PartBounds;
import org.relievo.viewer.internal.scene.Scene;

/** Where a map of a scene lies. */
public final class MapGrids {
  /** Strays are left off a map that they would make so many times as large. */
  private static final double MOST_SWELLING = 4;

  private static final double MOST_PIXELS = 2e11;

  private MapGrids() {}

  /**
   * The grid of a map in one file. It adds to the warnings.
   *
   * @param bulk a box around the points that are no strays
   */
  public static RasterGrid gridOf(
      Scene scene, PartBounds partBounds, double[] bulk, double resolution, List<String> warnings) {
    double[] box = partBounds.bounds().box();
    double[] cut = box.clone();
    for (int axis = 0; axis < 2; axis++) {
      cut[axis] = Math.max(box[axis], bulk[axis]);
      cut[axis + 3] = Math.min(box[axis + 3], bulk[axis + 3]);
    }
    if (pixelsIn(box, resolution) > Math.max(1e7, MOST_SWELLING * pixelsIn(cut, resolution))) {
      warnings.add(
          scene.name()
              + ": a few points lie far from the rest, and are left off the map; relievo tiles maps them all");
      box = cut;
    }
    return around(scene, box, resolution, MOST_PIXELS);
  }

  public static RasterGrid around(Scene scene, double[] box, double resolution, double mostPixels) {
    RasterGrid grid =
        pixelsIn(box, resolution) > mostPixels ? null : RasterGrid.covering(box, resolution);
    if (grid == null) {
      throw new RelievoException(
          String.format(
              Locale.ROOT,
              "%s: the map would be %.0f x %.0f pixels; choose a coarser --resolution, or a part with --crop",
              scene.name(),
              (box[3] - box[0]) / resolution,
              (box[4] - box[1]) / resolution));
    }
    return grid;
  }

  private static double pixelsIn(double[] box, double resolution) {
    return ((box[3] - box[0]) / resolution + 1) * ((box[4] - box[1]) / resolution + 1);
  }

  /** The system of the working frame. It adds to the warnings. */
  public static RasterCrs crsOf(Scene scene, List<String> warnings) {
    LocalProjection local = scene.frame().map();
    if (local != null) {
      return RasterCrs.localEquidistant(local.longitude(), local.latitude());
    }
    RasterCrs crs =
        scene.frame().yUp() ? new RasterCrs(null, null) : RasterCrs.of(scene.crs(), scene.layers());
    if (!crs.isKnown() && scene.isGeoreferenced()) {
      warnings.add(
          scene.name()
              + ": its coordinate system has no definition that a map can carry; give its code with --crs");
    }
    return crs;
  }
}
