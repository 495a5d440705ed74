package org.relievo.io.internal.image;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.relievo.io.internal.util.TextFileWriter;

/** The georeference of a raster: its grid and its CRS. */
public record Georeference(RasterGrid grid, RasterCrs crs) {
  /** The six numbers of GDAL's geotransform, separated by commas. */
  String geoTransform() {
    return join(", ", grid.west(), grid.resolution(), 0, grid.north(), 0, -grid.resolution());
  }

  /** The contents of a world file, which locates the centre of the first pixel. */
  String worldFile() {
    double size = grid.resolution();
    return join("\n", size, 0, 0, -size, grid.west() + size / 2, grid.north() - size / 2) + "\n";
  }

  private static String join(String between, double... numbers) {
    return Arrays.stream(numbers)
        .mapToObj(TextFileWriter::plainDecimal)
        .collect(Collectors.joining(between));
  }
}
