package org.relievo.viewer.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relievo.viewer.internal.ExternalTools;
import org.relievo.viewer.internal.GdalRaster;

/** The same ground gives the same values in every kind of coordinate system. */
class GroundValuesTest {
  private static final double DIP = Math.toDegrees(Math.atan(0.5));
  private static final double DIP_DIRECTION = Math.toDegrees(Math.atan2(0.4, 0.3));
  private static final String MERCATOR_SITE = "10 60 WGS84";

  @TempDir Path folder;

  /** A plane that falls to the north-east. */
  private static double slope(double east, double north) {
    return 50 - 0.4 * east - 0.3 * north;
  }

  private static double numberAfter(String label, String text) {
    Matcher matcher = Pattern.compile(label + "\\s*(-?[\\d.]+)").matcher(text);
    assertTrue(matcher.find(), text);
    return Double.parseDouble(matcher.group(1));
  }

  /** The grids are used near their central meridians, where grid north is true north. */
  @ParameterizedTest
  @CsvSource({
    "EPSG:3857, 10 60 WGS84, 1, ground",
    "EPSG:3395, -70 -45 WGS84, 1, ground",
    "EPSG:3035, -21 64 GRS80, 1, ground",
    "EPSG:5070, -122 38 GRS80, 1, ground",
    "EPSG:6933, 140 55 WGS84, 1, ground",
    "EPSG:4087, 25 65 WGS84, 1, ground",
    "EPSG:3031, 166 -71 WGS84, 1, ground",
    "EPSG:32632, 30 40 WGS84, 1, ground",
    "EPSG:4978, 10 60 WGS84, 1, ground",
    "EPSG:4301, 139.7 35.7 bessel, 1, ground",
    "EPSG:3857+6360, 10 60 WGS84, 0.3048006096, ground",
    "EPSG:3857+5715, 10 60 WGS84, -1, ground",
    "EPSG:2053, 29 -26 WGS84, 1, grid",
    "EPSG:5513, 24.8333333 49.5 bessel, 1, grid",
  })
  void everyCommandGivesTrueValues(String crs, String place, double zUnit, String basis)
      throws IOException {
    PlacedScan scan = PlacedScan.write(folder, crs, place, zUnit, GroundValuesTest::slope);
    double error = basis.equals("grid") ? 2e-4 : 2e-5;

    Run flatness = scan.run("flatness", "--json");
    assertEquals(basis, flatness.json(0).get("measured_on"));
    assertEquals(DIP, numberAfter("\"dip\":", flatness.out()), 50 * error);
    assertEquals(DIP_DIRECTION, numberAfter("\"dip_direction\":", flatness.out()), 0.01);

    int[] square = {-20, -20, 20, -20, 20, 20, -20, 20};
    String volume = scan.annotation("volume", square).replace("}", ",\"base\":" + 20 / zUnit + "}");
    String line = scan.annotation("distance", -20, 0, 20, 30);
    String report = scan.run("annotations", "--annotation", line, "--annotation", volume).out();
    assertEquals(50, numberAfter("Horizontal:", report), 50 * error);
    assertEquals(-25 / Math.abs(zUnit), numberAfter("Height difference:", report), 1e-3);
    assertEquals(DIP_DIRECTION, numberAfter("bearing:", report), 0.01);
    assertEquals(1600, numberAfter("Area in plan:", report), 3200 * error);
    assertEquals(48_000, numberAfter("Net:", report), 150);
    assertEquals(20 / zUnit, numberAfter("Base level:", report), 1e-3);
    ExternalTools.assertHas(report, "Values are on the " + basis);

    Path raster = folder.resolve("map.tif");
    scan.run("relief", "--product", "slope", "--resolution", 1, "-o", raster);
    assertEquals(DIP, scan.sample(raster, 12, -17), 0.01);
    scan.run("relief", "--product", "dem", "--resolution", 0.25, "-o", raster);
    assertEquals(slope(12, -17) / zUnit, scan.sample(raster, 12, -17), 0.15 / Math.abs(zUnit));
  }

  @ParameterizedTest
  @CsvSource({
    "EPSG:25833, 30.5 70 GRS80",
    "EPSG:25832, 14.9 51 GRS80",
    "EPSG:2154, 9.2 41.5 GRS80",
    "EPSG:5179, 127 37.5 GRS80"
  })
  void nationalGridsKeepTheirValuesAtTheirEdges(String crs, String place) throws IOException {
    PlacedScan scan = PlacedScan.write(folder, crs, place, 1, (east, north) -> 7);
    String report =
        scan.run("annotations", "--annotation", scan.annotation("distance", -20, 0, 20, 30)).out();
    double onGrid =
        new Vector3d(scan.position(-20, 0)).distance(new Vector3d(scan.position(20, 30)));
    assertTrue(Math.abs(onGrid - 50) > 0.015);
    assertEquals(onGrid, numberAfter("Length:", report), 1e-3);
    ExternalTools.assertHas(report, "Grid bearing", "Values are on the grid");
  }

  @Test
  void aSitesOwnCoordinatesUnderAStaleCrsAreNotRescaled() throws IOException {
    Path file =
        Files.writeString(folder.resolve("site.csv"), "x,y,z\n0,0,0\n10,0,10\n0,10,0\n10,10,10");
    Run run = Run.of("flatness", file, "--crs", "EPSG:31467", "--json").assertDone();
    assertEquals(45, numberAfter("\"dip\":", run.out()), 1e-9);
  }

  @Test
  void projectedCoordinatesThatClaimToBeGeocentricAreLeftAsTheyAre() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("utm.csv"),
            "x,y,z\n515000,5918000,9\n515010,5918000,9\n515000,5918010,9");
    Run run = Run.of("flatness", file, "--crs", "EPSG:4978", "--json").assertDone();
    assertEquals(0, numberAfter("\"dip\":", run.out()), 1e-9);
  }

  /** Normals are in the file's axes, so each is square to the steps between its neighbours. */
  @ParameterizedTest
  @CsvSource({
    "EPSG:4978, 10 60 WGS84, 1",
    "EPSG:3031, 166 -71 WGS84, 1",
    "EPSG:5513+5715, 15 50 bessel, -1"
  })
  void normalsAndSlopesAreTrue(String crs, String place, double zUnit) throws IOException {
    PlacedScan scan = PlacedScan.write(folder, crs, place, zUnit, GroundValuesTest::slope);
    Path output = folder.resolve("features.csv");
    scan.run("convert", "--normals", "--features", "slope", "-o", output);
    List<String> lines = Files.readAllLines(output);
    List<String> names = List.of(lines.get(0).split(","));
    double[] row =
        Pattern.compile(",")
            .splitAsStream(lines.get(1000))
            .mapToDouble(Double::parseDouble)
            .toArray();
    Vector3d normal =
        new Vector3d(row[names.indexOf("nx")], row[names.indexOf("ny")], row[names.indexOf("nz")]);
    Vector3d middle = new Vector3d(scan.position(0, 0));
    assertEquals(DIP, row[names.indexOf("slope")], 0.01);
    assertEquals(0, normal.dot(new Vector3d(scan.position(10, 0)).sub(middle)), 2e-3);
    assertEquals(0, normal.dot(new Vector3d(scan.position(0, 10)).sub(middle)), 2e-3);
    assertTrue(normal.dot(crs.equals("EPSG:4978") ? middle : new Vector3d(0, 0, zUnit)) > 0);
  }

  @ParameterizedTest
  @CsvSource({"EPSG:3857, 2", "EPSG:4978, 3"})
  void profilesHaveTrueStations(String crs, int coordinates) throws IOException {
    PlacedScan scan = PlacedScan.write(folder, crs, MERCATOR_SITE, 1, GroundValuesTest::slope);
    String line = scan.at(-25, 5) + "," + scan.at(25, 5);
    line = coordinates == 3 ? line : line.replaceAll("([^,]+,[^,]+),[^,]+(,?)", "$1$2");
    Run run = scan.run("profile", "--line", line, "--width", 2.5, "-o", folder.resolve("cut.csv"));
    ExternalTools.assertHas(run.out(), "along 50.000 m on the ground");
    assertEquals(3 * 50, numberAfter("Wrote", run.out()), 3);
  }

  /** The sun is in the true north-west, though the grid's north is nearly south. */
  @Test
  void aPolarHillshadeIsLitFromItsTrueAzimuth() throws IOException {
    PlacedScan scan =
        PlacedScan.write(folder, "EPSG:3031", "166 -80 WGS84", 1, GroundValuesTest::slope);
    Path raster = folder.resolve("shade.tif");
    scan.run("relief", "--product", "hillshade", "--resolution", 1, "-o", raster);
    double shade = new Vector3d(0.4, 0.3, 1).normalize().dot(-0.5, 0.5, Math.sqrt(0.5));
    assertEquals(1 + 254 * shade, scan.sample(raster, 3, 4), 1);
  }

  @ParameterizedTest
  @CsvSource({"EPSG:6933, 140 55 WGS84", "EPSG:2053, 29 -26 WGS84"})
  void tilesStayInTheFilesCrsAndJoin(String crs, String place) throws IOException {
    PlacedScan scan =
        PlacedScan.write(
            folder, crs, place, 1, (east, north) -> 3 * Math.sin(east / 9) + north / 4);
    Path whole = folder.resolve("whole.tif");
    Path mosaic = folder.resolve("tiles").resolve("mosaic.vrt");
    scan.run("relief", "--product", "slope", "--resolution", 0.2, "-o", whole);
    scan.run(
        "tiles",
        "--product",
        "slope",
        "--resolution",
        0.2,
        "--tile-size",
        256,
        "-o",
        mosaic.getParent());
    GdalRaster joined = GdalRaster.read(mosaic);
    ExternalTools.assertHas(joined.info(), "ID[\"EPSG\"," + crs.substring(5) + "]]");
    assertEquals(0, GdalRaster.read(whole).fractionDiffering(joined, 1e-3));
    double gradient = Math.hypot(Math.cos(20.5 / 9) / 3, 0.25);
    assertEquals(Math.toDegrees(Math.atan(gradient)), scan.sample(mosaic, 20.5, -11.5), 0.1);
  }

  /** The picture has a high corner in the north-east, and a world file that GDAL follows. */
  @ParameterizedTest
  @CsvSource({
    "EPSG:2053, 29 -26 WGS84",
    "EPSG:5513, 24.83 49.5 bessel",
    "EPSG:4978, 10 60 WGS84",
    "EPSG:3857, 10 60 WGS84"
  })
  void mapsHaveNorthUpAndLieWhereTheyBelong(String crs, String place) throws IOException {
    PlacedScan scan =
        PlacedScan.write(folder, crs, place, 1, (east, north) -> east > 5 && north > 15 ? 9 : 5);
    Path map = folder.resolve("map.png");
    scan.run(
        "render",
        "--resolution",
        1,
        "--look",
        "plain",
        "--color",
        "elevation",
        "--color.map",
        "gray",
        "-o",
        map);
    assertTrue(scan.sample(map, 12, 24) > 200);
    assertTrue(scan.sample(map, 24, 9) < 120);
    int width = (int) numberAfter("Size is", ExternalTools.run("gdalinfo", map));
    assertTrue(pixel(map, width * 3 / 4, width / 10) > 200);
  }

  /** The plane is fitted on the ground, so the map of a true plane has one colour all over. */
  @Test
  void aMapOfFlatnessLiesWhereItBelongs() throws IOException {
    PlacedScan scan =
        PlacedScan.write(folder, "EPSG:3857", MERCATOR_SITE, 1, GroundValuesTest::slope);
    Path map = folder.resolve("flatness.tif");
    scan.run(
        "render",
        "--resolution",
        1,
        "--look",
        "plain",
        "--color",
        "flatness",
        "--color.range",
        "-1,1",
        "-o",
        map);
    assertTrue(scan.sample(map, 25, 25) > 200);
    assertEquals(scan.sample(map, 25, 25), scan.sample(map, -25, -25), 2);
  }

  @Test
  void annotationsOnAMapAreDrawnAtTheirOwnCoordinates() throws IOException {
    PlacedScan scan = PlacedScan.write(folder, "EPSG:3857", MERCATOR_SITE, 1, (east, north) -> 5);
    Path map = folder.resolve("map.tif");
    String line = scan.annotation("distance", -28, -20, 28, -20);
    scan.run("render", "--resolution", 0.25, "--color", "#0000ff", "--annotation", line, "-o", map);
    assertTrue(scan.sample(map, 24, -20) > 200);
    assertEquals(0, scan.sample(map, 24, -23), 20);
  }

  /**
   * A view's height is in the file's units, so one that was stored earlier shows the same place.
   */
  @Test
  void aCamerasHeightIsInTheGridsUnits() throws IOException {
    PlacedScan scan =
        PlacedScan.write(
            folder, "EPSG:3857", MERCATOR_SITE, 1, (east, north) -> north > 10 ? 9 : 5);
    Path view = folder.resolve("view.png");
    scan.run(
        "render",
        "--camera",
        "top",
        "--camera.target",
        scan.at(0, 0),
        "--camera.height",
        80,
        "--size",
        "40x40",
        "--look",
        "plain",
        "--color",
        "elevation",
        "--color.map",
        "gray",
        "-o",
        view);
    // 80 units of the grid are 40 m, so the step at 10.5 m north is 9.5 pixels from the top.
    assertTrue(pixel(view, 20, 7) > 200);
    assertTrue(pixel(view, 20, 12) < 120);
  }

  private static int pixel(Path picture, int column, int row) {
    return Integer.parseInt(
        ExternalTools.run("gdallocationinfo", "-valonly", "-b", 1, picture, column, row).strip());
  }
}
