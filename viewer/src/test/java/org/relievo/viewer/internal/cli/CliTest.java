package org.relievo.viewer.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relievo.io.internal.util.Workers;
import org.relievo.viewer.internal.Meshes;
import org.relievo.viewer.internal.options.Option;
import org.relievo.viewer.internal.options.Options;

class CliTest {
  private static final String HEADER =
      """
      ply
      format ascii 1.0
      element vertex 3
      property double x
      property double y
      property double z
      property uchar classification
      end_header
      """;
  private static final List<String> NO_EGL =
      List.of("env", "__EGL_VENDOR_LIBRARY_FILENAMES=none.json");

  @TempDir Path folder;
  private Path scan;
  private Path picture;

  @BeforeEach
  void writeScan() throws IOException {
    scan =
        Files.writeString(folder.resolve("@a ${scan}.ply"), HEADER + "0 0 1 2\n4 0 2 2\n2 9 6 7\n");
    picture = folder.resolve("out.png");
  }

  private void assertNothingWritten() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(
          List.of(), files.filter(file -> !file.toString().matches(".*\\.(ply|bin)")).toList());
    }
  }

  @ParameterizedTest
  @CsvSource({"out.png", "out.JPG"})
  void renderWritesThePictureAndPrintsNothing(String name) throws IOException {
    Run run =
        Run.of(
            "render",
            scan,
            "-o",
            folder.resolve(name),
            "--size=100x60",
            "--scale",
            "1.5",
            "--camera.eye",
            "-9,-9,9");
    assertEquals(new Run(0, "", ""), run);
    BufferedImage image = ImageIO.read(folder.resolve(name).toFile());
    assertEquals(List.of(150, 90), List.of(image.getWidth(), image.getHeight()));
  }

  @Test
  void flagsWinOverALookInEitherOrder() throws IOException {
    Run.of(
            "render",
            scan,
            "-o",
            picture,
            "--scale-bar",
            "on",
            "--look",
            "plain",
            "--size",
            "300x200")
        .assertDone();
    byte[] first = Files.readAllBytes(picture);
    Run.of("render", scan, "-o", picture, "--look", "plain", "--size", "300x200").assertDone();
    assertTrue(first.length > Files.size(picture));
  }

  @Test
  void badFilesGetOneLineAndLeaveNoOutput() throws IOException {
    Path empty = Files.createFile(folder.resolve("empty.ply"));
    Path unknown = Files.write(folder.resolve("unknown.bin"), new byte[] {1, 2, 0, 0, 9, 9, 0, 3});
    Path cut = Files.writeString(folder.resolve("cut.ply"), HEADER.substring(0, 50));
    Run.of("render", folder.resolve("gone.laz"), "-o", picture)
        .assertRefused(1, "gone.laz", "no such file");
    Run.of("render", scan, empty, "-o", picture).assertRefused(1, "empty.ply", "empty");
    Run.of("render", unknown, "-o", picture).assertRefused(1, "unknown.bin", "not a format");
    Run.of("render", cut, "-o", picture).assertRefused(1, "cut.ply");
    Run.of("render", scan, "-o", picture, "--class", "9").assertRefused(1, "no point passes");
    Run.of(
            "render",
            scan,
            "-o",
            picture,
            "--size",
            "90000x10",
            "--tile-size",
            16_000,
            "--antialias",
            "on")
        .assertRefused(1, "pixels a side");
    Run.of("render", scan, "-o", folder.resolve("no/out.png"))
        .assertRefused(1, "out.png", "cannot write");
    assertNothingWritten();
  }

  @Test
  void cutOffPointsAreAWarningAndUnderStrictAnErrorThatKeepsTheOldPicture() throws IOException {
    Path cut = Files.writeString(folder.resolve("cut.ply"), HEADER + "0 0 1 2\n4 0 2 2\n");
    Files.writeString(picture, "old");
    Run.of("render", cut, "-o", picture, "--size", "9x9", "--strict").assertRefused(1, "cut.ply");
    assertEquals("old", Files.readString(picture));
    Run run = Run.of("render", cut, "-o", picture, "--size", "9x9").assertDone();
    assertTrue(run.err().startsWith("warning: " + cut), run.err());
  }

  @Test
  void wrongUsageIsStatusTwo() throws IOException {
    Run.of("render", scan).assertRefused(2, "-o OUT");
    Run.of("render", scan, "--edl", "-o", picture).assertRefused(2, "--edl needs a value");
    Run.of("render", "-o", picture).assertRefused(2, "INPUT");
    Run.of("paint").assertRefused(2, "paint");
    Run.of("render", scan, "-o", picture, "--edl.strenght", "2").assertRefused(2, "--edl.strenght");
    Run.of("render", scan, "-o", picture, "--edl.strength", "NaN").assertRefused(2, "from 0 to 20");
    Run.of("render", scan, "-o", picture, "--camera", "up").assertRefused(2, "iso, top");
    Run.of("render", scan, "-o", folder.resolve("a.gif")).assertRefused(2, ".png, .jpg or .tif");
    Run.of("render", scan, "-o", folder.resolve("a.jpg"), "--background", "transparent")
        .assertRefused(2, "JPEG");
    assertNothingWritten();
    Path misnamed = Files.copy(scan, folder.resolve("scan.jpg"));
    Run.of("render", misnamed, "-o", misnamed).assertRefused(2, "also an input");
    Run.of("render", scan, "--size", "9x9", "-o", picture).assertDone();
    Run.of("render", picture, "-o", picture).assertRefused(2, "also an input");
  }

  @Test
  void infoDescribesEveryFileEvenAfterOneFails() throws IOException {
    Run run = Run.of("info", "--json", folder.resolve("gone.las"), scan);
    run.assertRefused(1, "gone.las");
    assertEquals(List.of("file", "error"), List.copyOf(run.json(0).keySet()));
    Map<?, ?> json = run.json(1);
    assertEquals(scan.toString(), json.get("file"));
    assertEquals(3.0, json.get("points"));
    assertEquals(List.of(2.0, 3.0, 3.0), json.get("mean"));
    assertEquals(List.of(4.0, 9.0, 6.0), json.get("max"));
    assertEquals(Map.of("2", 2.0, "7", 1.0), json.get("classes"));
    assertTrue(json.containsKey("crs") && json.get("crs") == null);
    assertTrue(Run.of("info", scan).assertDone().out().contains("2  Ground"));
  }

  @Test
  void regionKeepsWhatIsInsideItsPolygons() throws IOException {
    Path region =
        Files.writeString(
            folder.resolve("site.geojson"),
            """
            {"type": "FeatureCollection", "features": [{"type": "Feature", "geometry":
              {"type": "MultiPolygon", "coordinates": [[[[3, -1], [5, -1], [4, 1, 7], [3, -1]]]]}}]}
            """);
    assertEquals(
        List.of(4.0, 0.0, 2.0),
        Run.of("info", "--json", scan, "--region", region).json(0).get("mean"));
    Files.writeString(region, "{\"type\": \"Polygon\",\n");
    Run.of("info", scan, "--region", region).assertRefused(1, "site.geojson", "line 2");
  }

  @Test
  void regionInDegreesIsReprojectedToTheSuppliedCrs() throws IOException {
    Path utm =
        Files.writeString(
            folder.resolve("utm.ply"),
            HEADER + "494392.5 4877428.6 1 2\n494450 4877428 2 2\n0 0 3 2\n");
    Path region =
        Files.writeString(
            folder.resolve("site.json"),
            "{\"type\": \"Polygon\", \"coordinates\": [[[-123.0701, 44.0499], [-123.0699, 44.0499], [-123.07, 44.0501]]]}");
    Map<?, ?> json =
        Run.of("info", "--json", utm, "--crs", "epsg:32610", "--region", region).json(0);
    assertEquals(List.of(494392.5, 4877428.6, 1.0), json.get("mean"));
    assertEquals("metre", ((Map<?, ?>) json.get("crs")).get("horizontal_unit"));
    Run.of("info", utm, "--crs", "EPSG:1").assertRefused(2, "--crs");
  }

  @Test
  void runningOutOfMemoryIsOneLineAndLeavesNoOutput() throws Exception {
    Run.inNewProcess(List.of(), List.of("-Xmx48m"), "render", scan, "-o", picture, "--scale", "3")
        .assertRefused(1, "out of memory");
    assertNothingWritten();
  }

  @Test
  void columnsOverrideTheGuess() throws IOException {
    Path list = Files.writeString(folder.resolve("list.txt"), "1 2 3 4\n");
    assertEquals(
        List.of(3.0, 2.0, 4.0),
        Run.of("info", "--json", list, "--columns", "_,y,x,z").json(0).get("min"));
    Run.of("info", list, "--columns", "x,y").assertRefused(2, "--columns");
  }

  @Test
  void parameterOfAnEffectThatIsOffGetsAWarning() {
    Run run =
        Run.of(
            "render",
            scan,
            "-o",
            picture,
            "--size",
            "9x9",
            "--blur.sigma",
            "3",
            "--edl.radius",
            "2");
    assertEquals(
        "warning: --blur.sigma does nothing while blur is off; add --blur on",
        run.assertDone().err().strip());
  }

  @Test
  void listInMetresConvertsToLasWithoutAWarning() throws IOException {
    Path list =
        Files.writeString(
            folder.resolve("list.csv"), "Easting (m),Northing (m),Elevation (m)\n1.5,2,3\n");
    Run.of("convert", list, "--strict", "-o", folder.resolve("list.las")).assertDone();
  }

  @Test
  void warningAboutOtherCoordinatesSuggestsAWorkingColumnsFlag() throws IOException {
    Path list =
        Files.writeString(
            folder.resolve("list.csv"),
            "Easting,Northing,Elevation,X,Y,Z\n1.5,2,3,4157000,671000,4774000\n");
    String warning = Run.of("info", list).assertDone().err().strip();
    String columns = warning.substring(warning.lastIndexOf(' ') + 1);
    assertEquals(
        List.of(1.5, 2.0, 3.0),
        Run.of("info", "--json", list, "--columns", columns).json(0).get("min"));
  }

  @Test
  void threadsFlagSetsTheThreadCountOfTheProcess() {
    Workers before = Workers.configured();
    try {
      new Workers(3).makeDefault();
      Run.of("info", scan, "--threads", 1).assertDone();
      assertEquals(1, Workers.configured().threads());
    } finally {
      before.makeDefault();
    }
  }

  @Test
  void infoNamesTheHorizontalAndVerticalUnits() {
    String out = Run.of("info", scan, "--crs", "EPSG:2903+5703").assertDone().out();
    assertTrue(out.contains("horizontal: US survey foot; vertical: metre"), out);
  }

  @Test
  void helpListsEverySetting() {
    String help = Run.of("render", "--help").assertDone().out();
    for (Option<?> option : Options.all()) {
      assertTrue(help.contains("  " + option.flag() + " "), option.name());
    }
    assertFalse(Run.of("info", "--help").out().contains("--edl"));
  }

  @Test
  void demoAndDoctorWork() {
    assertTrue(
        Run.of("demo", "-o", picture, "--size", "64x64")
            .assertDone()
            .out()
            .contains(picture.toString()));
    assertTrue(Run.of("doctor").assertDone().out().contains("correctly"));
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void machineWithoutOpenGlGetsOneLineWithTheRemedy() throws Exception {
    Run.inNewProcess(NO_EGL, List.of(), "render", scan, "--look=clay", "-o", picture)
        .assertRefused(1, "OpenGL", "--occlusion", "default look", "apt-get install");
    Path mesh = Meshes.writeObj(folder.resolve("egg.obj"), Meshes.ellipsoid(1, 2, 3));
    Run.inNewProcess(NO_EGL, List.of(), "render", mesh, "--up=z", "-o", picture).assertDone();
    assertTrue(Files.size(picture) > 0);
    Files.delete(picture);
    Files.delete(mesh);
    assertNothingWritten();
    Run.inNewProcess(
            List.of(),
            List.of("-Dorg.lwjgl.egl.libname=none"),
            "render",
            scan,
            "--rasterizer=gl",
            "-o",
            picture)
        .assertRefused(1, "no EGL library");
    Run doctor = Run.inNewProcess(NO_EGL, List.of(), "doctor");
    doctor.assertRefused(1, "OpenGL");
    assertTrue(doctor.out().contains("default look"), doctor.out());
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void machineWithoutOpenGlDrawsTheDefaultLook() throws Exception {
    Path expected = folder.resolve("expected.png");
    Run.of("render", scan, "--size=600x400", "--rasterizer=cpu", "-o", expected).assertDone();
    Run.inNewProcess(NO_EGL, List.of(), "render", scan, "--size=600x400", "-o", picture)
        .assertDone();
    assertEquals(-1, Files.mismatch(expected, picture));
    Path tiles = folder.resolve("tiles");
    Run.inNewProcess(NO_EGL, List.of(), "tiles", scan, "--resolution=1", "-o", tiles).assertDone();
    Path frames = folder.resolve("turn.png");
    Run.inNewProcess(NO_EGL, List.of(), "animate", scan, "--size=64x64", "--frames=2", "-o", frames)
        .assertDone();
    assertTrue(Files.exists(folder.resolve("turn-0002.png")));
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void hiddenWindowIsUsedWhenEglIsMissing() throws Exception {
    List<String> prefix = Stream.concat(NO_EGL.stream(), Stream.of("xvfb-run", "-a")).toList();
    assertTrue(
        Run.inNewProcess(prefix, List.of(), "doctor").assertDone().out().contains("hidden window"));
  }
}
