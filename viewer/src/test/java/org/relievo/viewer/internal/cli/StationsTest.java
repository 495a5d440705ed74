package org.relievo.viewer.internal.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.relievo.viewer.internal.StationScans.THIN_WALL;
import static org.relievo.viewer.internal.StationScans.TWO_ROOMS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.Sources;
import org.relievo.io.internal.util.ShellQuoting;
import org.relievo.processing.internal.geometry.PointVectors;
import org.relievo.viewer.Normals;
import org.relievo.viewer.internal.Clouds;
import org.relievo.viewer.internal.GdalRaster;
import org.relievo.viewer.internal.StationScans;
import org.relievo.viewer.internal.viewfile.RenderCommandLine;
import org.relievo.viewer.internal.viewfile.ViewFile;

/** What the commands make of scans with stations, in scenes whose right sides are known. */
class StationsTest {
  private static final double[] SOUTH = {0.3, -2, 1.5};
  private static final double[] NORTH = {-0.4, 2, 1.4};
  private static final double[] WEST_ROOM = {2.5, 2.5, 1.5};
  private static final double[] EAST_ROOM = {8, 2, 1.5};

  @TempDir Path folder;

  private Path scan(List<double[]> boxes, int rows, double[]... stations) throws IOException {
    return StationScans.write(folder.resolve("scan.ptx"), boxes, rows, stations);
  }

  private PointBatch converted(Object... arguments) {
    Path output = folder.resolve("out.ply");
    Run.of(Stream.concat(Stream.of("convert", "-o", output), Stream.of(arguments)).toArray())
        .assertDone();
    try (PointSource source = Sources.open(output)) {
      return Clouds.readAll(source);
    }
  }

  /** The first scan is from the south and the second from the north. */
  private static void assertEachFaceLooksAtItsStation(PointBatch points, double leastAgreement) {
    assertTrue(points.size() > 1000);
    for (int i = 0; i < points.size(); i++) {
      double toward = points.column("scan").get(i) == 1 ? -1 : 1;
      assertTrue(toward * points.column("ny").get(i) > leastAgreement, "point " + i);
    }
  }

  @Test
  void theTwoFacesOfAThinWallGetOppositeNormals() throws IOException {
    Path wall = scan(THIN_WALL, 60, SOUTH, NORTH);
    assertEachFaceLooksAtItsStation(converted(wall, "--normals"), 0.99);
    assertEachFaceLooksAtItsStation(
        converted(wall, "--normals", "--up", "y", "--crop", "-1.9,-1,0.1,2,1,3"), 0.99);
    try (PointSource source = Sources.open(wall);
        PointSource withNormals = Normals.addTo(source)) {
      PointBatch all = Clouds.readAll(withNormals);
      assertEachFaceLooksAtItsStation(all, 0.99);
      List<Double> alone = new ArrayList<>();
      withNormals.reader(List.of("ny")).read(0, batch -> alone.add(batch.column("ny").get(0)));
      assertEquals(all.column("ny").get(0), alone.get(0));
    }

    PointBatch given = converted(wall, "--normals", "--orient", "0,9,0");
    assertTrue(IntStream.range(0, given.size()).allMatch(i -> given.column("ny").get(i) > 0.99));
  }

  @Test
  void stationsAreReprojectedWithTheirPoints() throws IOException {
    double[] box = {500_000, 5_000_000, 0, 500_004, 5_000_000.002, 3};
    Path wall =
        scan(
            List.of(box),
            60,
            new double[] {500_002, 4_999_998, 1.5},
            new double[] {500_001.7, 5_000_002, 1.4});
    for (String target : List.of("EPSG:32633", "EPSG:4326")) {
      assertEachFaceLooksAtItsStation(
          converted(wall, "--normals", "--crs", "EPSG:32632", "--to-crs", target), 0.9);
    }
  }

  @Test
  void flatnessIsPositiveTowardTheScanner() throws IOException {
    // A plate stands 2 cm proud of the north face, which is not the side that would be guessed.
    List<double[]> boxes = List.of(THIN_WALL.get(0), new double[] {-0.5, 0, 1.3, -0.2, 0.022, 1.6});
    Path wall = scan(boxes, 60, NORTH);
    Run run = Run.of("flatness", wall, "--robust", "--json").assertDone();
    assertEquals("", run.err());
    assertEquals(1, number(((List<?>) run.json(0).get("normal")).get(1)), 1e-6);
    assertEquals(0.02, number(run.json(0).get("max")), 1e-4);
    assertEquals(0, Math.IEEEremainder(number(run.json(0).get("facing")), 360), 0.01);
    assertTrue(Run.of("flatness", wall, "--robust").out().contains("toward the scanner"));

    Map<?, ?> given = Run.of("flatness", wall, "--robust", "--json", "--toward", "0,-9,0").json(0);
    assertEquals(-0.02, number(given.get("min")), 1e-4);
  }

  private static double number(Object value) {
    return ((Number) value).doubleValue();
  }

  private double flatnessNormal(Path file, String crop, int axis) throws IOException {
    Run run = Run.of("flatness", file, "--json", "--crop", crop).assertDone();
    assertEquals("", run.err());
    return number(((List<?>) run.json(0).get("normal")).get(axis));
  }

  @Test
  void onlyTheStationsThatSawAPlaneDecideItsSide() throws IOException {
    Path rooms = scan(TWO_ROOMS, 60, WEST_ROOM, EAST_ROOM);
    assertEquals(-1, flatnessNormal(rooms, "5.9,0.5,0.5,6.01,4,2.5", 0), 1e-6);
    assertEquals(1, flatnessNormal(rooms, "6.01,0.5,0.5,6.1,4,2.5", 0), 1e-6);
    assertEquals(-1, flatnessNormal(rooms, "1,1,2.9,5,5,3.1", 2), 1e-6);

    Run both = Run.of("flatness", scan(THIN_WALL, 60, SOUTH, NORTH), "--json").assertDone();
    assertTrue(both.err().contains("scanned from both sides"), both.err());
  }

  /** The share of a mesh's triangles that face a position. */
  private double shareFacing(double[] station, Object... arguments) {
    Path output = folder.resolve("mesh.ply");
    Run.of(Stream.concat(Stream.of("mesh", "-o", output), Stream.of(arguments)).toArray())
        .assertDone();
    try (PointSource source = Sources.open(output)) {
      Mesh mesh = source.mesh();
      int[] corners = mesh.triangles();
      int facing = 0;
      for (int i = 0; i < corners.length; i += 3) {
        Vector3d normal =
            PointVectors.areaNormal(
                mesh.vertices(), corners[i], corners[i + 1], corners[i + 2], new Vector3d());
        Vector3d corner = PointVectors.position(mesh.vertices(), corners[i], new Vector3d());
        facing += new Vector3d(station).sub(corner).dot(normal) > 0 ? 1 : 0;
      }
      return facing / (double) mesh.triangleCount();
    }
  }

  @Test
  void meshesFaceTheScanner() throws IOException {
    for (double[] station : List.of(NORTH, SOUTH)) {
      Path wall = scan(THIN_WALL, 40, station);
      assertEquals(1, shareFacing(station, wall), 0.01);
      assertEquals(1, shareFacing(station, wall, "--method", "3d"), 0.01);
    }
    assertEquals(0, shareFacing(SOUTH, folder.resolve("scan.ptx"), "--toward", "0,9,0"), 0.01);

    Path room = scan(TWO_ROOMS, 40, WEST_ROOM);
    assertEquals(1, shareFacing(WEST_ROOM, room, "--method", "3d"), 0.03);
    assertEquals(1, shareFacing(WEST_ROOM, room, "--crop", "1,1,2.9,4,4,3.1"), 0.01);
  }

  @Test
  void manyScansGiveEachWarningOnce() throws IOException {
    double[][] stations =
        IntStream.range(0, 200)
            .mapToObj(i -> new double[] {0.01 * i - 1, -1, 1.5})
            .toArray(double[][]::new);
    Path wall = scan(THIN_WALL, 6, stations);
    String text = Files.readString(wall);
    Files.writeString(wall, text.substring(0, text.length() - 100));
    Run run = Run.of("render", wall, "--size", "64x48", "-o", folder.resolve("a.png")).assertDone();
    assertEquals(1, run.err().lines().count(), run.err());
    assertFalse(run.err().contains("199"), run.err());
  }

  private Path viewHiding(String scan) throws IOException {
    return Files.writeString(
        folder.resolve("view.json"),
        "{\"version\": 1, \"inputs\": [{\"path\": \"scan.ptx\", \"scans\": [{\"name\": \"%s\", \"visible\": false, \"later\": 7}]}]}"
            .formatted(scan));
  }

  @Test
  void aViewHidesAScanInPicturesAndTiles() throws IOException {
    scan(TWO_ROOMS, 40, WEST_ROOM, EAST_ROOM);
    Path alone = StationScans.write(folder.resolve("west.ptx"), TWO_ROOMS, 40, WEST_ROOM);
    Path view = viewHiding("Scan 2");
    List<GdalRaster> pictures = new ArrayList<>();
    List<GdalRaster> maps = new ArrayList<>();
    for (Path input : List.of(view, alone)) {
      Path output = folder.resolve("out" + pictures.size());
      Run.of("render", input, "--size", "96x64", "-o", output + ".tif").assertDone();
      pictures.add(GdalRaster.read(Path.of(output + ".tif")));
      Run.of(
              "tiles",
              input,
              "--product",
              "dsm",
              "--resolution",
              0.25,
              "--crop",
              "0,0,-1,10,6,0.1",
              "-o",
              output)
          .assertDone();
      maps.add(GdalRaster.read(output.resolve("mosaic.vrt")));
    }
    assertArrayEquals(pictures.get(1).values(), pictures.get(0).values());
    assertArrayEquals(maps.get(1).values(), maps.get(0).values());

    Path saved = folder.resolve("saved.json");
    Run.of("render", view, "--save-view", saved).assertDone();
    assertEquals(ViewFile.read(view).inputs().get(0).hiddenScans(), List.of("Scan 2"));
    assertTrue(
        Files.readString(saved).replaceAll("\\s", "").contains("\"visible\":false,\"later\":7"));
    assertThrows(
        RelievoException.class,
        () -> RenderCommandLine.of(ViewFile.read(saved), "a.png", ShellQuoting.forCurrentSystem()));

    Run mistyped =
        Run.of("render", viewHiding("Scan 9"), "--size", "32x32", "-o", folder.resolve("b.png"));
    assertTrue(mistyped.assertDone().err().contains("no scan named 'Scan 9'"), mistyped.err());
  }
}
