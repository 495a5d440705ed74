package org.relievo.viewer.internal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.relievo.viewer.internal.ExternalTools;

/**
 * A square of ground, 60 m each way, which GDAL has put into some coordinate system.
 *
 * @param site the azimuthal equidistant projection in which it has true metres east and north
 * @param points the file's x, y and z, in rows from the south-west, 1 m apart
 */
record PlacedScan(Path file, String crs, String site, List<String> points) {
  private static final int HALF = 30;
  private static final int SIDE = 2 * HALF + 1;

  /**
   * Writes the scan as CSV.
   *
   * @param place the longitude, the latitude and PROJ's name for the ellipsoid
   * @param zUnit the metres of height in one of the file's z, which is negative for a depth
   */
  static PlacedScan write(
      Path folder, String crs, String place, double zUnit, DoubleBinaryOperator height)
      throws IOException {
    Object[] words = place.split(" ");
    String site = "+proj=aeqd +lon_0=%s +lat_0=%s +ellps=%s".formatted(words);
    StringBuilder local = new StringBuilder();
    for (int north = -HALF; north <= HALF; north++) {
      for (int east = -HALF; east <= HALF; east++) {
        local.append(east + " " + north + " " + height.applyAsDouble(east, north) / zUnit + "\n");
      }
    }
    Path input = Files.writeString(folder.resolve("local.txt"), local);
    String transform = "gdaltransform -s_srs '%s' -t_srs %s < '%s'";
    List<String> points =
        ExternalTools.run("sh", "-c", transform.formatted(site, crs.split("\\+")[0], input))
            .lines()
            .map(line -> line.replace(' ', ','))
            .toList();
    Path file =
        Files.writeString(folder.resolve("scan.csv"), "x,y,z\n" + String.join("\n", points));
    return new PlacedScan(file, crs, site, points);
  }

  /** The file coordinates of a point, as x,y,z. */
  String at(int east, int north) {
    return points.get((north + HALF) * SIDE + east + HALF);
  }

  double[] position(int east, int north) {
    return Arrays.stream(at(east, north).split(",")).mapToDouble(Double::parseDouble).toArray();
  }

  /** An annotation through some points, each given as metres east and north. */
  String annotation(String kind, int... plan) {
    List<String> vertices = new ArrayList<>();
    for (int i = 0; i < plan.length; i += 2) {
      vertices.add("[" + at(plan[i], plan[i + 1]) + "]");
    }
    return "{\"kind\":\"" + kind + "\",\"points\":" + vertices + "}";
  }

  Run run(String command, Object... arguments) {
    return Run.of(
            Stream.concat(Stream.of(command, file, "--crs", crs), Stream.of(arguments)).toArray())
        .assertDone();
  }

  /** The first band of a raster, where GDAL finds a place on the ground. */
  double sample(Path raster, double east, double north) {
    return Double.parseDouble(
        ExternalTools.run(
                "gdallocationinfo", "-valonly", "-b", 1, "-l_srs", site, raster, east, north)
            .strip());
  }
}
