package org.relievo.io.internal.image;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.PlanAxes;

/**
 * A north-up raster grid of square pixels, whose edges lie on multiples of the resolution, unless
 * it follows the cells of a DEM.
 *
 * @param column the number of pixels from x = 0 east to the grid's west edge
 * @param row the number of pixels from y = 0 south to the grid's north edge
 * @param axes the way from east and north to the coordinates of the raster's CRS
 * @param shiftX how far east of the multiples the edges lie, by at most half a pixel
 * @param shiftY the same to the north
 */
public record RasterGrid(
    double resolution,
    long column,
    long row,
    int width,
    int height,
    PlanAxes axes,
    double shiftX,
    double shiftY) {
  /** In pixels. A coordinate that is on an edge in decimal may be a few bits off it in binary. */
  private static final double EDGE_TOLERANCE = 1e-5;

  private static final double MAX_SIDE = 1 << 30;

  /** A grid in a CRS whose x is east and whose y is north. */
  public RasterGrid(double resolution, long column, long row, int width, int height) {
    this(resolution, column, row, width, height, PlanAxes.EAST_NORTH, 0, 0);
  }

  public RasterGrid withAxes(PlanAxes other) {
    return new RasterGrid(resolution, column, row, width, height, other, shiftX, shiftY);
  }

  /** GDAL's geotransform: x, and its steps by column and by row; then the same for y. */
  double[] geoTransform() {
    return new double[] {
      axes.x(west(), north()), axes.x(resolution, 0), axes.x(0, -resolution),
      axes.y(west(), north()), axes.y(resolution, 0), axes.y(0, -resolution)
    };
  }

  /** The smallest grid that covers a box in x and y, or null if it would be too large. */
  public static @Nullable RasterGrid covering(BoundingBox box, double resolution) {
    return covering(box, resolution, 0, 0);
  }

  /** The same, with edges that are shifted east and north of the multiples of the resolution. */
  public static @Nullable RasterGrid covering(
      BoundingBox box, double resolution, double shiftX, double shiftY) {
    double west = Math.floor((box.minX() - shiftX) / resolution + EDGE_TOLERANCE);
    double north = Math.floor((shiftY - box.maxY()) / resolution + EDGE_TOLERANCE);
    double width =
        Math.max(1, Math.ceil((box.maxX() - shiftX) / resolution - EDGE_TOLERANCE) - west);
    double height =
        Math.max(1, Math.ceil((shiftY - box.minY()) / resolution - EDGE_TOLERANCE) - north);
    return width < MAX_SIDE && height < MAX_SIDE && Math.abs(west) + Math.abs(north) < 1e15
        ? new RasterGrid(
            resolution,
            (long) west,
            (long) north,
            (int) width,
            (int) height,
            PlanAxes.EAST_NORTH,
            shiftX,
            shiftY)
        : null;
  }

  public PixelRect pixels() {
    return new PixelRect(0, 0, width, height);
  }

  /** The grid of a rectangle of this grid's pixels, which may extend outside it. */
  public RasterGrid subGrid(PixelRect rect) {
    return new RasterGrid(
        resolution,
        column + rect.x(),
        row + rect.y(),
        rect.width(),
        rect.height(),
        axes,
        shiftX,
        shiftY);
  }

  public double west() {
    return edge(column, shiftX);
  }

  public double north() {
    return edge(-row, shiftY);
  }

  /** Computes an edge in decimal arithmetic, so that it prints as a round number. */
  private double edge(long pixels, double shift) {
    return BigDecimal.valueOf(resolution)
        .multiply(BigDecimal.valueOf(pixels))
        .add(BigDecimal.valueOf(shift))
        .doubleValue();
  }

  /** The grid's bounding box with a horizontal margin. It is unlimited in z. */
  public BoundingBox bounds(double margin) {
    double east = edge(column + width, shiftX);
    double south = edge(-row - height, shiftY);
    return new BoundingBox(west(), south, -Double.MAX_VALUE, east, north(), Double.MAX_VALUE)
        .expanded(margin);
  }
}
