package org.relievo.io.internal.crs;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.relievo.io.Crs;
import org.relievo.io.internal.image.Georeference;
import org.relievo.io.internal.image.PixelType;
import org.relievo.io.internal.image.RasterCrs;
import org.relievo.io.internal.image.RasterGrid;
import org.relievo.io.internal.image.TiffWriter;
import org.relievo.io.internal.util.OutputFile;
import org.relievo.io.internal.util.StringUtils;
import org.relievo.io.internal.util.Workers;

/** Asks GDAL about many coordinate systems in one process, through files in a folder. */
record GdalBatch(Path folder) {
  /** A system, and a position within its area of use. */
  record CrsSample(int code, Crs crs, CrsDefinition system, double[] lonLat, double[] xy) {
    /** Its WKT with no code, so that a reader must use the parameters. */
    String bareWkt() {
      return Wkt.definitionOf(crs).replaceAll(",(AUTHORITY|ID)\\[[^]]*]]$", "]");
    }

    /** Longitude and latitude on its own ellipsoid, to which GDAL applies no datum shift. */
    String ellipsoid() {
      Ellipsoid shape = system.datum().ellipsoid();
      return "+proj=longlat +a=" + shape.semiMajor() + " +b=" + shape.semiMinor();
    }
  }

  /**
   * Writes a GeoTIFF with each code, and one with its parameters, and returns GDAL's WKT of each.
   */
  Map<String, String> readKeysWithGdal(List<CrsSample> samples) throws IOException {
    List<String> names = new ArrayList<>();
    for (CrsSample sample : samples) {
      names.add(writeTiff("c" + sample.code, new RasterCrs(sample.code, null)));
      names.add(writeTiff("u" + sample.code, new RasterCrs(null, sample.bareWkt())));
    }
    Files.write(folder.resolve("tiffs.txt"), names);
    gdal(
        "gdaltindex",
        "-f",
        "CSV",
        "-lyr_name",
        "keys",
        "-src_srs_name",
        "srs",
        "-src_srs_format",
        "WKT",
        "keys.csv",
        "--optfile",
        "tiffs.txt");
    Map<String, String> wkt = new HashMap<>();
    for (String line : Files.readAllLines(folder.resolve("keys.csv"))) {
      int comma = line.indexOf(".tif,\"");
      if (comma > 0) {
        wkt.put(
            line.substring(0, comma),
            line.substring(comma + 6, line.length() - 1).replace("\"\"", "\""));
      }
    }
    return wkt;
  }

  private String writeTiff(String stem, RasterCrs crs) throws IOException {
    RasterGrid grid = new RasterGrid(2, 1, 1, 1, 1);
    try (OutputFile out = OutputFile.create(folder.resolve(stem + ".tif"))) {
      TiffWriter tiff =
          new TiffWriter(
              out, grid.pixels(), PixelType.FLOAT, 0, new Georeference(grid, crs), new Workers(1));
      tiff.write(grid.pixels(), new byte[4]);
      tiff.finish();
      out.commit();
    }
    return stem + ".tif";
  }

  static String layer(String kind, CrsSample sample, String from, String to) {
    return "<OGRVRTWarpedLayer>%s<TargetSRS>%s</TargetSRS></OGRVRTWarpedLayer>\n"
        .formatted(pointLayer(kind, sample, String.valueOf(from)), to);
  }

  private static String pointLayer(String kind, CrsSample sample, String crs) {
    return ("<OGRVRTLayer name='%s%d'><SrcDataSource>p%2$d.csv</SrcDataSource><SrcLayer>p%2$d</SrcLayer>"
            + "<GeometryType>wkbPoint</GeometryType><LayerSRS>%s</LayerSRS>"
            + "<GeometryField encoding='PointFromColumns' x='x' y='y'/></OGRVRTLayer>")
        .formatted(kind, sample.code, StringUtils.escapeXml(crs));
  }

  Map<String, double[]> transformWithGdal(StringBuilder layers, List<CrsSample> samples)
      throws IOException {
    for (CrsSample sample : samples) {
      Files.writeString(
          folder.resolve("p" + sample.code + ".csv"),
          "x,y\n" + sample.xy[0] + "," + sample.xy[1] + "\n");
    }
    Files.writeString(
        folder.resolve("all.vrt"), "<OGRVRTDataSource>" + layers + "</OGRVRTDataSource>");
    Map<String, double[]> found = new HashMap<>();
    String name = "";
    for (String line : gdal("ogrinfo", "-ro", "-al", "-q", "-fields=NO", "all.vrt")) {
      if (line.startsWith("Layer name: ")) {
        name = line.substring(12);
      } else if (line.startsWith("  POINT (")) {
        found.put(
            name,
            Arrays.stream(line.replaceAll("[ A-Z]*\\(|\\)", "").split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray());
      }
    }
    return found;
  }

  /** The .prj that GDAL writes beside a shapefile in each system. */
  Map<Integer, String> esriWkt(List<CrsSample> samples) throws IOException {
    String layers =
        samples.stream()
            .map(sample -> pointLayer("e", sample, "EPSG:" + sample.code))
            .collect(Collectors.joining());
    Files.writeString(
        folder.resolve("esri.vrt"), "<OGRVRTDataSource>" + layers + "</OGRVRTDataSource>");
    gdal("ogr2ogr", "-skipfailures", "-f", "ESRI Shapefile", "esri", "esri.vrt");
    Map<Integer, String> wkt = new HashMap<>();
    for (CrsSample sample : samples) {
      Path prj = folder.resolve("esri").resolve("e" + sample.code + ".prj");
      if (Files.exists(prj)) {
        wkt.put(sample.code, Files.readString(prj));
      }
    }
    assertTrue(wkt.size() >= 0.5 * samples.size());
    return wkt;
  }

  private List<String> gdal(String... command) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().put("GDAL_DISABLE_READDIR_ON_OPEN", "EMPTY_DIR");
    Process process = builder.redirectError(ProcessBuilder.Redirect.DISCARD).start();
    String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    // A layer that fails sets the status, and shows as a missing result.
    process.onExit().join();
    return out.lines().toList();
  }
}
