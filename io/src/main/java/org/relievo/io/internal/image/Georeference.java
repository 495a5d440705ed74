package org.relievo.io.internal.image;

import org.relievo.io.internal.util.StringUtils;
import org.relievo.io.internal.util.TextFileWriter;

/** The georeference of a raster: its grid and its CRS. */
public record Georeference(RasterGrid grid, RasterCrs crs) {
  /** The CRS, if it is known, and the geotransform, as GDAL's XML files state them. */
  String gdalXml() {
    String srs = crs.epsg() != null ? "EPSG:" + crs.epsg() : crs.wkt();
    String system = srs == null ? "" : "<SRS>" + StringUtils.escapeXml(srs) + "</SRS>\n  ";

    String numbers = TextFileWriter.plainDecimals(", ", grid.geoTransform());
    return system + "<GeoTransform>" + numbers + "</GeoTransform>";
  }

  /** The contents of a world file, which locates the centre of the first pixel. */
  String worldFile() {
    double[] t = grid.geoTransform();
    double[] numbers = {t[1], t[4], t[2], t[5], t[0] + (t[1] + t[2]) / 2, t[3] + (t[4] + t[5]) / 2};
    return TextFileWriter.plainDecimals("\n", numbers) + "\n";
  }
}
