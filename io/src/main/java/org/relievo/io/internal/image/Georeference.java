package org.relievo.io.internal.image;

import org.relievo.io.internal.util.StringUtils;
import org.relievo.io.internal.util.TextFileWriter;

/** The georeference of a raster: its grid and its CRS. */
public record Georeference(RasterGrid grid, RasterCrs crs) {
  /** The CRS, if it is known, and the geotransform, as GDAL's XML files state them. */
  String gdalXml() {
    String srs = crs.epsg() != null ? "EPSG:" + crs.epsg() : crs.wkt();
    String system = srs == null ? "" : "<SRS>" + StringUtils.escapeXml(srs) + "</SRS>\n  ";
    double size = grid.resolution();
    double[] transform = {grid.west(), size, 0, grid.north(), 0, -size};
    String numbers = TextFileWriter.plainDecimals(", ", transform);
    return system + "<GeoTransform>" + numbers + "</GeoTransform>";
  }

  /** The contents of a world file, which locates the centre of the first pixel. */
  String worldFile() {
    double size = grid.resolution();
    double[] numbers = {size, 0, 0, -size, grid.west() + size / 2, grid.north() - size / 2};
    return TextFileWriter.plainDecimals("\n", numbers) + "\n";
  }
}
