package org.relievo.viewer.internal.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.relievo.viewer.internal.ExternalTools.assertHas;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.relievo.io.Crs;
import org.relievo.io.PointSource;
import org.relievo.io.Sources;
import org.relievo.io.Unit;
import org.relievo.io.internal.crs.VerticalCrs;
import org.relievo.viewer.internal.ExternalTools;

/** Reprojection through the commands. Expected coordinates are GDAL's, or follow from geometry. */
class CoordinateSystemsTest {
  private static final String SITE_GRID =
      """
      PROJCS["Site",GEOGCS["GCS_North_American_1983",DATUM["D_North_American_1983",
      SPHEROID["GRS_1980",6378137.0,298.257222101]],PRIMEM["Greenwich",0.0],
      UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],
      PARAMETER["False_Easting",500000.0],PARAMETER["Central_Meridian",-123.0],
      PARAMETER["Scale_Factor",0.9996],UNIT["Meter",1.0]]
      """;

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  /** A LAS file of these rows of x, y and z. */
  private Path las(String name, String crs, String... rows) throws IOException {
    Path list = file(name + "-list.csv", "x,y,z\n" + String.join("\n", rows) + "\n");
    Path las = folder.resolve(name + ".las");
    assertEquals("", Run.of("convert", list, "--crs", crs, "-o", las).assertDone().err());
    return las;
  }

  /** The rows of numbers that converting with these arguments gives. */
  private List<double[]> rows(Object... arguments) throws IOException {
    List<Object> words = new ArrayList<>(List.of("convert", "-o", folder.resolve("rows.csv")));
    words.addAll(List.of(arguments));
    Run.of(words.toArray()).assertDone();
    return Files.readAllLines(folder.resolve("rows.csv")).stream()
        .skip(1)
        .map(line -> Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray())
        .toList();
  }

  private static Crs crsOf(Path path) {
    try (PointSource source = Sources.open(path)) {
      return source.crs();
    }
  }

  private static void assertStarts(double[] row, double tolerance, double... expected) {
    assertArrayEquals(expected, Arrays.copyOf(row, expected.length), tolerance);
  }

  @Test
  void toCrsMovesPointsAndConvertsHeightUnits() throws IOException {
    Path in = las("in", "EPSG:2263+6360", "990000,200000,3937");
    Path out = folder.resolve("out.las");
    assertEquals("", Run.of("convert", in, "--to-crs", "EPSG:26918", "-o", out).assertDone().err());
    String gdal =
        ExternalTools.run(
            "sh", "-c", "echo 990000 200000 | gdaltransform -s_srs EPSG:2263 -t_srs EPSG:26918");
    String[] xy = gdal.strip().split(" ");
    assertStarts(
        rows(out).get(0), 0.001, Double.parseDouble(xy[0]), Double.parseDouble(xy[1]), 1200);
    assertEquals(26_918, crsOf(out).epsg());
    assertEquals(5703, VerticalCrs.of(crsOf(out)).code());
  }

  @Test
  void degreesInLasKeepMillimetres() throws IOException {
    Path in = las("in", "32632", "500000.001,5400000.002,7", "530000.004,5430000.005,8");
    Path out = folder.resolve("out.las");
    assertEquals("", Run.of("convert", in, "--to-crs", "4326", "-o", out).assertDone().err());
    assertStarts(rows(out, "--to-crs", "32632").get(1), 0.001, 530_000.004, 5_430_000.005, 8);
  }

  @Test
  void normalsTurnWithTheAxes() throws IOException {
    Path cloud = file("n.csv", "x,y,z,nx,ny,nz\n500000,0,0,0,0,1\n500000,0,5,1,0,0\n");
    // On the equator at 3° E, up points away from the Earth's centre.
    List<double[]> turned = rows(cloud, "--crs", "32631", "--to-crs", "4978");
    double cos = Math.cos(Math.toRadians(3));
    double sin = Math.sin(Math.toRadians(3));
    assertStarts(turned.get(0), 1e-3, 6_378_137 * cos, 6_378_137 * sin, 0, cos, sin, 0);
    assertArrayEquals(new double[] {-sin, cos, 0}, Arrays.copyOfRange(turned.get(1), 3, 6), 1e-4);
  }

  @Test
  void depthsBecomeHeightsAndAMeshKeepsItsFront() throws IOException {
    Path mesh =
        file(
            "bed.obj",
            "v 500000 0 9\nv 500001 0 9\nv 500000 1 9\n"
                + "vn 0 0 -1\n".repeat(3)
                + "f 1//1 3//3 2//2\n");
    Path out = folder.resolve("up.obj");
    Run.of("convert", mesh, "--crs", "32631+5715", "--to-crs", "32631+5714", "-o", out)
        .assertDone();
    String text = Files.readString(out).replace("-0 ", "0 ");
    assertHas(text, "v 500000 0 -9", "vn 0 0 1", "f 1//1 2//2 3//3");
  }

  @Test
  void cropStaysInTheInputsCoordinates() throws IOException {
    Path in = las("in", "32631", "500000,0,1", "500100,0,2");
    List<double[]> kept = rows(in, "--to-crs", "4326", "--crop", "499990,-5,0,500010,5,9");
    assertEquals(1, kept.size());
    assertStarts(kept.get(0), 1e-9, 3, 0, 1);
  }

  @Test
  void whatCannotBeReprojectedIsRefusedByName() throws IOException {
    Path out = folder.resolve("out.las");
    Path bare = file("bare.csv", "x,y,z\n1,2,3\n");
    Run.of("convert", bare, "--to-crs", "4326", "-o", out).assertRefused(1, "bare.csv", "--crs");
    Run.of("convert", bare, "--crs", "8441", "--to-crs", "4326", "-o", out)
        .assertRefused(1, "Laborde", "EPSG:8441");
    Run.of("convert", bare, "--to-crs", "EPSG:1", "-o", out).assertRefused(2, "--to-crs");
    assertFalse(Files.exists(out));
  }

  @Test
  void verticalDatumsAreNeverJoinedInSilence() throws IOException {
    Path plain = las("plain", "6339", "550000,5272000,1");
    Path navd = las("navd", "6339+5703", "550001,5272000,1");
    Path ngvd = las("ngvd", "6339+7968", "550002,5272000,1");
    Path out = folder.resolve("out.las");
    assertHas(
        Run.of("convert", plain, navd, ngvd, "-o", out).assertDone().err(), "NAVD88", "NGVD29");
    assertHas(
        Run.of("convert", navd, "--to-crs", "6339+7968", "-o", out).assertDone().err(),
        "NAVD88",
        "NGVD29");
    assertEquals(5703, VerticalCrs.of(crsOf(out)).code());
    Run.of("convert", navd, "--crs", "6339+6360", "-o", out).assertDone();
    assertEquals(Unit.US_SURVEY_FOOT, crsOf(out).verticalUnit());
  }

  @Test
  void importsTakeTheShiftOfTheirAreaAndStateItsAccuracy() throws IOException {
    Path alaska = las("alaska", "26706", "344280,6788370,1", "344300,6788380,2");
    Path note = file("note.geojson", "{\"type\":\"Point\",\"coordinates\":[-149.9,61.2,10]}");
    Path out = folder.resolve("notes.csv");
    assertHas(
        Run.of("annotations", alaska, "--import", note, "-o", out).assertDone().err(),
        "about 12 m");
    assertHas(Files.readString(out), "344289.66", "6788375.29");
  }

  @Test
  void regionsAreReprojectedToAGridWithNoCode() throws IOException {
    Path in = las("in", SITE_GRID, "500000,0,1", "501000,0,1");
    Path region =
        file(
            "r.geojson",
            "{\"type\":\"Polygon\",\"coordinates\":[[[-123.001,-0.001],[-122.999,-0.001],[-123,0.001],[-123.001,-0.001]]]}");
    assertEquals(1, rows(in, "--region", region).size());
    for (String command : List.of("info", "flatness")) {
      Path site = las("site", SITE_GRID, "500000,0,1", "500001,0,1", "500000,1,1", "500001,1,1.1");
      assertHas(Run.of(command, site, "--region", region).err(), "r.geojson", "is reprojected");
    }
  }

  @Test
  void anyFormatsPrjIsRead() throws IOException {
    Path grid =
        file(
            "grid.asc", "ncols 2\nnrows 1\nxllcorner 500000\nyllcorner 5000000\ncellsize 1\n1 2\n");
    file("grid.prj", " ".repeat(40_000) + SITE_GRID);
    assertEquals(26_910, crsOf(grid).epsg());
    Files.writeString(folder.resolve("grid.prj"), SITE_GRID, StandardCharsets.UTF_16);
    assertEquals(26_910, crsOf(file("grid.csv", "x,y,z\n500000,5000000,1\n")).epsg());
    file("grid.prj", "Projection    UTM\nZone 11\nDatum WGS84\nUnits METERS\nParameters\n");
    assertEquals(32_611, crsOf(grid).epsg());
    file("grid.prj", "nonsense");
    assertHas(Run.of("info", grid).assertDone().err(), "grid.prj is ignored");
  }

  @Test
  void demStatesItsHeights() throws IOException {
    Path in = las("in", "6339+6360", "550000,5272000,1", "550004,5272000,1", "550000,5272004,1");
    Path dem = folder.resolve("dem.tif");
    Run.of("relief", in, "--product", "dsm", "--resolution", 1, "-o", dem).assertDone();
    assertHas(
        ExternalTools.run("gdalinfo", dem),
        "Unit Type: US survey foot",
        "ID[\"EPSG\",6360]",
        "ID[\"EPSG\",6339]");
  }

  @Test
  void lasHoldsAWktWithNoShiftOfItsOwn() throws IOException {
    Path las = las("austria", "31256", "2800,340000,1");
    String wkt = crsOf(las).wkt();
    assertFalse(wkt.contains("TOWGS84"));
    assertHas(ExternalTools.run("gdalsrsinfo", "-o", "epsg", wkt), "EPSG:31256");
  }

  /** GDAL leaves out the rotation of EPSG:31300, which EPSG defines to equal EPSG:31370. */
  @Test
  void belgiumsTwoDefinitionsAgree() throws IOException {
    assertStarts(
        rows(las("in", "31300", "150000,170000,0"), "--to-crs", "31370").get(0),
        0.06,
        150_000,
        170_000);
  }
}
