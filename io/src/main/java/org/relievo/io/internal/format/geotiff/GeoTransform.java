package org.relievo.io.internal.format.geotiff;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.format.text.TextEncoding;
import org.relievo.io.internal.image.tiff.TiffTags;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.BoundsBuilder;
import org.relievo.io.internal.util.StringUtils;

/**
 * The affine transform from a raster's columns and rows to map coordinates, as in GDAL. Column 0
 * and row 0 are at the outer corner of the first cell, so its centre is at 0.5, 0.5.
 */
public record GeoTransform(
    double x0, double xPerColumn, double xPerRow, double y0, double yPerColumn, double yPerRow) {
  static final int PIXEL_SCALE = 33_550;
  static final int TIE_POINTS = 33_922;
  private static final int MATRIX = 34_264;
  private static final int MAX_WORLD_FILE_BYTES = 4096;

  /** The transform in a TIFF's tags, or else in its world file; null if it has neither. */
  static @Nullable GeoTransform read(InputFile file, TiffTags tags, boolean pixelIsPoint) {
    GeoTransform stated = ofTags(tags);
    GeoTransform found =
        stated == null ? ofWorldFile(file.path()) : pixelIsPoint ? stated.fromCenter() : stated;
    if (found == null && tags.count(TIE_POINTS) > 6) {
      throw file.error(
          "is placed by control points, which Relievo does not read; rectify it with: gdalwarp IN.tif OUT.tif");
    }
    if (found != null
        && !Double.isFinite(found.x0 + found.y0 + found.determinant() + 1 / found.determinant())) {
      throw file.error(
          "the raster's cell size or position is not a usable number; export it again");
    }
    return found;
  }

  private static @Nullable GeoTransform ofTags(TiffTags tags) {
    double[] scale = tags.numbers(PIXEL_SCALE);
    double[] tie = tags.numbers(TIE_POINTS);
    if (scale.length >= 2 && tie.length >= 6 && scale[0] != 0 && scale[1] != 0) {
      // A negative scale is a common mistake for north up, and GDAL too takes it so.
      double height = Math.abs(scale[1]);
      return new GeoTransform(
          tie[3] - tie[0] * scale[0], scale[0], 0, tie[4] + tie[1] * height, 0, -height);
    }
    double[] m = tags.numbers(MATRIX);
    return m.length < 16 ? null : new GeoTransform(m[3], m[0], m[1], m[7], m[4], m[5]);
  }

  private static @Nullable GeoTransform ofWorldFile(Path raster) {
    String stem = String.valueOf(raster.getFileName()).replaceFirst("\\.[^.]*$", "");
    for (String extension : List.of("tfw", "TFW", "tifw", "TIFW", "tiffw", "wld", "WLD")) {
      Path path = raster.resolveSibling(stem + "." + extension);
      if (Files.isRegularFile(path)) {
        return readWorldFile(path);
      }
    }
    return null;
  }

  private static GeoTransform readWorldFile(Path path) {
    try (InputFile file = InputFile.open(path)) {
      String text =
          TextEncoding.headText(
              file.read(0, (int) Math.min(file.size(), MAX_WORLD_FILE_BYTES)).array());
      double[] v =
          StringUtils.splitWords(text.replaceAll("\\s", " ")).stream()
              .limit(6)
              .mapToDouble(word -> GdalMetadata.parse(word.replace(',', '.')))
              .toArray();
      if (v.length < 6 || !Arrays.stream(v).allMatch(Double::isFinite)) {
        throw file.error("the world file does not hold six numbers; export it again");
      }
      return new GeoTransform(v[4], v[0], v[2], v[5], v[1], v[3]).fromCenter();
    }
  }

  /** The same cells, where this transform's origin is the centre of the first. */
  private GeoTransform fromCenter() {
    return new GeoTransform(x(-0.5, -0.5), xPerColumn, xPerRow, y(-0.5, -0.5), yPerColumn, yPerRow);
  }

  private double determinant() {
    return xPerColumn * yPerRow - xPerRow * yPerColumn;
  }

  public double x(double column, double row) {
    return x0 + column * xPerColumn + row * xPerRow;
  }

  public double y(double column, double row) {
    return y0 + column * yPerColumn + row * yPerRow;
  }

  public double column(double x, double y) {
    return ((x - x0) * yPerRow - (y - y0) * xPerRow) / determinant();
  }

  public double row(double x, double y) {
    return ((y - y0) * xPerColumn - (x - x0) * yPerColumn) / determinant();
  }

  /** The distance between neighbouring columns. */
  public double cellWidth() {
    return Math.hypot(xPerColumn, yPerColumn);
  }

  /** The distance between neighbouring rows. */
  public double cellHeight() {
    return Math.hypot(xPerRow, yPerRow);
  }

  /** The box around a raster of this size, at a height of 0. */
  public BoundingBox bounds(int columns, int rows) {
    BoundsBuilder bounds = new BoundsBuilder();
    for (int corner = 0; corner < 4; corner++) {
      int column = corner % 2 * columns;
      int row = corner / 2 * rows;
      bounds.add(x(column, row), y(column, row), 0);
    }
    return bounds.build();
  }
}
