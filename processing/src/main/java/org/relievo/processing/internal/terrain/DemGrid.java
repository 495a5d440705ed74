package org.relievo.processing.internal.terrain;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.format.geotiff.DemFile;
import org.relievo.io.internal.format.geotiff.GeoTransform;
import org.relievo.io.internal.image.RasterGrid;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.BoundsBuilder;
import org.relievo.processing.internal.scene.Scene;

/**
 * Finds the grid of a scene's own cells, for a terrain raster of DEMs at their own resolution. On
 * that grid no height is interpolated, so the result can be compared with the DEM cell by cell.
 */
public final class DemGrid {
  /** How much a resolution may differ from the cell size, as when it is typed to five digits. */
  private static final double SIZE_TOLERANCE = 1e-4;

  /** In cells. Programs round the corners of a raster. */
  private static final double EDGE_TOLERANCE = 1e-3;

  private DemGrid() {}

  /**
   * The grid of the cells, if every layer is a north-up DEM with square cells of this size and all
   * their edges line up; otherwise null.
   *
   * @param points the bounds of the points that pass the filters
   */
  public static @Nullable RasterGrid of(Scene scene, BoundingBox points, double resolution) {
    List<DemFile> dems =
        scene.layers().stream()
            .flatMap(layer -> Stream.ofNullable(DemFile.of(layer.source())))
            .sorted(Comparator.comparing(DemFile::path))
            .toList();
    if (dems.size() < scene.layers().size()
        || scene.frame().turnsOrProjects()
        || scene.frame().yUp()) {
      return null;
    }
    GeoTransform first = dems.get(0).transform();
    double size =
        Math.abs(first.cellWidth() / resolution - 1) < 1e-12 ? resolution : first.cellWidth();
    double east = offset(first.x0(), size);
    double north = offset(first.y0(), size);
    if (Math.abs(size / resolution - 1) > SIZE_TOLERANCE
        || !dems.stream().allMatch(dem -> linesUp(dem, size, east, north))) {
      return null;
    }
    BoundsBuilder all = new BoundsBuilder();
    dems.forEach(dem -> all.add(dem.bounds().expanded(-size / 2)));
    boolean filtered = scene.layers().stream().anyMatch(layer -> layer.filter().isSelective());
    return RasterGrid.covering(filtered ? points : all.build(), size, east, north);
  }

  /** How far an edge lies beyond a multiple of the size, in decimal so that it stays round. */
  private static double offset(double edge, double size) {
    BigDecimal multiple =
        BigDecimal.valueOf(Math.rint(edge / size)).multiply(BigDecimal.valueOf(size));
    double offset = BigDecimal.valueOf(edge).subtract(multiple).doubleValue();
    return Math.abs(offset) < 1e-7 * size ? 0 : offset;
  }

  private static boolean linesUp(DemFile dem, double size, double east, double north) {
    GeoTransform cells = dem.transform();
    double drift =
        Math.abs(cells.cellWidth() - size) * dem.columns()
            + Math.abs(cells.cellHeight() - size) * dem.rows()
            + Math.abs(cells.xPerRow()) * dem.rows()
            + Math.abs(cells.yPerColumn()) * dem.columns();
    double apart =
        Math.hypot(
            Math.IEEEremainder(cells.x0() - east, size),
            Math.IEEEremainder(cells.y0() - north, size));
    return drift + apart < EDGE_TOLERANCE * size;
  }
}
