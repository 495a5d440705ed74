package org.relievo.viewer.internal.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.Sources;

class MeshCommandTest {
  @TempDir Path folder;

  /** Gives the line of text for one grid point. */
  private interface Row {
    String at(int i, int j);
  }

  private Path grid(String name, String header, int side, Row row) throws IOException {
    Stream<String> rows = IntStream.range(0, side * side).mapToObj(n -> row.at(n % side, n / side));
    return Files.write(folder.resolve(name), Stream.concat(Stream.of(header), rows).toList());
  }

  private Path out() {
    return folder.resolve("out.ply");
  }

  private Run mesh(Object... arguments) {
    return Run.of(
        Stream.concat(Stream.of("mesh", "-o", out()), Arrays.stream(arguments)).toArray());
  }

  private static Mesh read(Path path) {
    try (PointSource source = Sources.open(path)) {
      return source.mesh();
    }
  }

  private static Vector3d corner(Mesh mesh, int corner) {
    int i = mesh.triangles()[corner];
    return new Vector3d(mesh.vertices().x()[i], mesh.vertices().y()[i], mesh.vertices().z()[i]);
  }

  /** The triangles' normals, each with a length equal to its triangle's area. */
  private static Stream<Vector3d> normals(Mesh mesh) {
    return IntStream.range(0, mesh.triangleCount())
        .mapToObj(
            i ->
                corner(mesh, 3 * i + 1)
                    .sub(corner(mesh, 3 * i))
                    .cross(corner(mesh, 3 * i + 2).sub(corner(mesh, 3 * i)))
                    .mul(0.5));
  }

  private static double area(Mesh mesh) {
    return normals(mesh).mapToDouble(Vector3d::length).sum();
  }

  private static long openEdges(Mesh mesh) {
    int[] corners = mesh.triangles();
    Set<Long> edges = new HashSet<>();
    for (int i = 0; i < corners.length; i++) {
      assertTrue(edges.add(corners[i] * 1_000_000L + corners[i / 3 * 3 + (i + 1) % 3]));
    }
    return edges.stream()
        .filter(e -> !edges.contains(e % 1_000_000 * 1_000_000 + e / 1_000_000))
        .count();
  }

  @Test
  void keepsCoordinatesAndAttributesAcrossFilesAndFilters() throws IOException {
    Row row =
        (i, j) -> (512345.123456789 + i) + "," + (5412345.987654321 + j) + ",7," + (i + 100 * j);
    Path west = grid("west.csv", "x,y,z,intensity", 10, row);
    Path east = grid("east.csv", "x,y,z,intensity", 10, (i, j) -> row.at(i + 10, j));
    Run run = mesh(west, east, "--crop", "512347,0,0,512360,6e6,9").assertDone();
    assertEquals(1, run.out().lines().count());
    assertTrue(
        run.out()
            .startsWith(
                "Wrote 130 vertices and 216 triangles to " + out() + " (chose --method ground"),
        run.out());
    Mesh mesh = read(out());
    PointBatch vertices = mesh.vertices();
    for (int v = 0; v < vertices.size(); v++) {
      int code = (int) vertices.column("intensity").get(v);
      assertEquals(512345.123456789 + code % 100, vertices.x()[v]);
      assertEquals(5412345.987654321 + code / 100, vertices.y()[v]);
    }
    assertTrue(normals(mesh).allMatch(normal -> Math.abs(normal.z - 0.5) < 1e-6));
  }

  @Test
  void takesTheGroundClassUnlessToldOtherwise() throws IOException {
    Path scan =
        grid(
            "scan.csv",
            "x,y,z,classification",
            11,
            (i, j) -> i + "," + j + (i % 2 == 0 ? ",0,2" : ",9,5"));
    assertTrue(mesh(scan, "--method", "ground").assertDone().out().contains("--class 2"));
    assertEquals(100, area(read(out())), 1e-9);
    assertTrue(mesh(scan, "--method", "ground", "--class", "all").out().contains("121 vertices"));
  }

  @Test
  void measuresDegreesInMetres() throws IOException {
    // At this latitude the steps are 1.1 m both ways, so the diagonals are 1.6 m.
    Path scan =
        grid(
            "scan.csv",
            "x,y,z",
            10,
            (i, j) -> (10 + 2e-5 * i) + "," + (60 + 1e-5 * j) + "," + i / 9.0);
    mesh(scan, "--crs", "EPSG:4326", "--max-edge", "1.5").assertRefused(1, "--max-edge");
    mesh(scan, "--crs", "EPSG:4326", "--max-edge", "1.7").assertDone();
    assertEquals(162, read(out()).triangleCount());
    assertEquals(10 + 2e-5, read(out()).vertices().x()[1]);
    assertTrue(mesh(scan, "--max-edge", "1.7").assertDone().err().contains("degrees"));
    assertEquals(162, read(out()).triangleCount());
  }

  @Test
  void measuresASlopeInOneUnitWhereHeightsHaveAnother() throws IOException {
    // Steps of 1 ft east and 0.3048 m up are 1.41 ft long, so the diagonals are 1.73 ft.
    Path scan = grid("scan.csv", "x,y,z", 10, (i, j) -> i + "," + j + "," + 0.3048 * i);
    String crs = "EPSG:2903+5703";
    mesh(scan, "--crs", crs, "--method", "plane", "--max-edge", "1.7").assertRefused(1, "longer");
    mesh(scan, "--crs", crs, "--method", "plane", "--max-edge", "1.75").assertDone();
    assertEquals(162, read(out()).triangleCount());
    assertEquals(0.3048, read(out()).vertices().z()[1]);
  }

  @Test
  void upAndTowardTurnTheFaces() throws IOException {
    Path sheet = grid("sheet.csv", "x,y,z", 10, (i, j) -> (1000 + i) + ",5," + j);
    assertTrue(mesh(sheet, "--up", "y").assertDone().out().contains("--method ground"));
    assertTrue(normals(read(out())).allMatch(normal -> normal.y > 0));
    assertTrue(mesh(sheet).assertDone().out().contains("azimuth 180"));
    assertTrue(normals(read(out())).allMatch(normal -> normal.y < 0));
    mesh(sheet, "--toward", "0,50,0").assertDone();
    assertTrue(normals(read(out())).allMatch(normal -> normal.y > 0));
    mesh(sheet, "--method", "ground").assertRefused(1, "--method plane");
  }

  @Test
  void takesEveryVertexOfAMeshAndWritesObj() throws IOException {
    Path model = grid("model.obj", "", 5, (i, j) -> "v " + i + " " + j + " 0 1 0 0");
    Files.writeString(model, Files.readString(model) + "f 1 25 5\n");
    Path obj = folder.resolve("out.obj");
    Run.of("mesh", model, "-o", obj, "--strict").assertDone();
    assertEquals(32, read(obj).triangleCount());
    assertTrue(read(obj).vertices().column("red").get(24) > 0);
  }

  @Test
  void memoryAndThreadsDoNotChangeTheFile() throws IOException {
    Random random = new Random(1);
    Path scan =
        grid(
            "scan.csv",
            "x,y,z",
            270,
            (i, j) -> random.nextInt(9999) + "," + random.nextInt(9999) + "," + i % 2);
    mesh(scan, "--threads", "3").assertDone();
    byte[] roomy = Files.readAllBytes(out());
    mesh(scan, "--threads", "1", "--memory", "1M").assertDone();
    assertArrayEquals(roomy, Files.readAllBytes(out()));
    mesh(scan, "--method", "3d", "--memory", "1M").assertRefused(1, "72,900", "--spacing");
    assertArrayEquals(roomy, Files.readAllBytes(out()));
    assertEquals(2, folder.toFile().list().length);
  }

  @Test
  void refusesWhatSpansNoSurfaceAndWritesNothing() throws IOException {
    Path one = grid("one.csv", "x,y,z", 1, (i, j) -> "1,2,3");
    Path same = grid("same.csv", "x,y,z", 5, (i, j) -> "1,2,3");
    Path line = grid("line.csv", "x,y,z", 5, (i, j) -> i + "," + 2 * i + "," + i);
    for (String method : new String[] {"ground", "plane", "3d"}) {
      mesh(one, "--method", method).assertRefused(1, "one.csv", "is 1 point");
      mesh(same, "--method", method).assertRefused(1, "25 points at 1 place");
      mesh(line, "--method", method).assertRefused(1, "one line");
    }
    mesh(line, "--crop", "50,50,50,60,60,60").assertRefused(1, "0 points", "filters");
    assertEquals(3, folder.toFile().list().length);
  }

  @Test
  void refusesWrongUsage() throws IOException {
    Path scan = grid("scan.csv", "x,y,z", 3, (i, j) -> i + "," + j + ",0");
    mesh(scan, "--method", "poisson").assertRefused(2, "ground, plane or 3d");
    mesh(scan, "--max-edge", "-1").assertRefused(2, "above 0");
    mesh(scan, "--toward", "1,2").assertRefused(2, "x,y,z");
    mesh(scan, "--method", "3d", "--max-edge", "1").assertRefused(2, "cannot be used with");
    Run.of("mesh", scan, "-o", folder.resolve("out.las")).assertRefused(2, ".ply or .obj");
  }

  @Test
  @EnabledIfEnvironmentVariable(named = "RELIEVO_CORPUS", matches = ".+")
  void verticesAloneGiveTheBunnyAndTheArmadillo() {
    for (String name : new String[] {"stanford_bunny.ply", "armadillo.obj"}) {
      Path original = Path.of(System.getenv("RELIEVO_CORPUS"), "scenes", name);
      assertTrue(mesh(original, "--up", "y").assertDone().out().contains("chose --method 3d"));
      Mesh mesh = read(out());
      assertTrue(openEdges(mesh) <= openEdges(read(original)), openEdges(mesh) + " open edges");
      assertEquals(1, area(mesh) / area(read(original)), 0.025);
    }
  }
}
