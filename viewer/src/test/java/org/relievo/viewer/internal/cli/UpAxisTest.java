package org.relievo.viewer.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.datasets.Datasets;
import org.relievo.io.Mesh;
import org.relievo.io.PointSource;
import org.relievo.io.Sources;
import org.relievo.io.internal.source.MemorySource;
import org.relievo.viewer.internal.Clouds;
import org.relievo.viewer.internal.Meshes;
import org.relievo.viewer.internal.Pictures;
import org.relievo.viewer.internal.options.AutomaticUp;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.viewfile.ViewFile;

class UpAxisTest {
  private static final Mesh STATUE = Meshes.ellipsoid(1, 2, 0.8);

  private final Path folder;
  private final Path statue;

  UpAxisTest(@TempDir Path folder) throws IOException {
    this.folder = folder;
    statue = Meshes.writeObj(folder.resolve("statue.obj"), STATUE);
  }

  private static boolean standsUp(PointSource... sources) {
    return AutomaticUp.choosesY(Settings.defaults(), List.of(sources));
  }

  private static PointSource source(Mesh mesh) {
    return MemorySource.ofMesh("mesh", mesh);
  }

  private static double bumps(double u, double v) {
    return Math.sin(9 * u) * Math.cos(7 * v);
  }

  @Test
  void objectsStandUpButTerrainPanelsAndCloudsDoNot() {
    assertTrue(standsUp(source(STATUE)));
    assertTrue(standsUp(source(Meshes.ellipsoid(0.25, 0.9, 0.15))), "a slim figure");
    assertTrue(standsUp(source(Meshes.surface((u, v) -> new double[] {u, bumps(u, v) / 20, -v}))));

    assertFalse(standsUp(source(Meshes.surface((u, v) -> new double[] {u, v, bumps(u, v) / 2}))));
    assertFalse(standsUp(source(Meshes.surface((u, v) -> new double[] {v, u, u / 2}))));
    assertFalse(standsUp(source(Meshes.surface((u, v) -> new double[] {u, bumps(u, v) / 20, v}))));
    assertFalse(standsUp(source(Meshes.ellipsoid(1, 1, 0.15))), "a closed medallion");
    assertFalse(standsUp(Datasets.carvedRelief(20_000, 1)));
    assertFalse(standsUp(Clouds.source(STATUE.vertices())));
    assertFalse(standsUp(source(STATUE), Clouds.source(Clouds.square())));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "up=z", "camera=top", "camera.eye=5,5,5", "camera.target=0,0,0", "camera.height=3",
        "label=0,0,0,A", "crop=0,0,0,1,1,1", "resolution=0.1", "print-scale=1:10", "contours=1",
        "exaggeration=2", "lighting.point=0,0,3,#ffffff,1", "color.range=0,1"
      })
  void aSettingThatDependsOnTheAxisKeepsZ(String word) {
    assertFalse(AutomaticUp.choosesY(Pictures.settings(word), List.of(source(STATUE))));
  }

  private Path render(String name, String expectedError, Object... words) {
    List<Object> all = new ArrayList<>(List.of("render", "--size=120x90", "--strict"));
    all.addAll(List.of(words));
    all.addAll(List.of("-o", folder.resolve(name)));
    String error = Run.of(all.toArray()).assertDone().err();
    assertEquals(expectedError.isEmpty() ? 0 : 1, error.lines().count(), error);
    assertTrue(error.startsWith(expectedError), error);
    return folder.resolve(name);
  }

  @Test
  void theAxisIsNotedAndStoredAndOldViewsKeepZ() throws IOException {
    Path view = folder.resolve("v.json");
    Path upright = render("y.png", "", statue, "--up=y");
    assertEquals(-1, Files.mismatch(upright, render("auto.png", "note: ", statue)));
    assertEquals("y", ViewFile.read(folder.resolve("auto.png")).settings().text(Options.UP));
    assertEquals(
        -1, Files.mismatch(upright, render("s.png", "note: ", statue, "--save-view", view)));
    assertEquals(-1, Files.mismatch(upright, render("again.png", "", view)));

    Path lying = render("z.png", "", statue, "--up=z");
    assertNotEquals(-1, Files.mismatch(upright, lying));
    Files.writeString(view, "{\"version\": 1, \"inputs\": [{\"path\": \"statue.obj\"}]}");
    assertEquals(-1, Files.mismatch(lying, render("old.png", "", view)));
    assertEquals(-1, Files.mismatch(upright, render("asked.png", "note: ", view, "--up=auto")));
    render("unit.png", "", statue, "--crs=EPSG:25832", "--save-view", view);
    assertFalse(Files.readString(view).contains("\"up\""));
  }

  @Test
  void commandsThatExportKeepZ() throws IOException {
    for (String axis : List.of("auto", "z", "y")) {
      Run.of(
              "convert",
              statue,
              "--features=slope",
              "--up",
              axis,
              "-o",
              folder.resolve(axis + ".csv"))
          .assertDone();
    }
    assertEquals(-1, Files.mismatch(folder.resolve("auto.csv"), folder.resolve("z.csv")));
    assertNotEquals(-1, Files.mismatch(folder.resolve("auto.csv"), folder.resolve("y.csv")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"stanford_bunny.ply", "armadillo.obj"})
  @EnabledIfEnvironmentVariable(named = "RELIEVO_CORPUS", matches = ".+")
  void realStatuesStandUp(String name) {
    try (PointSource source =
        Sources.open(Path.of(System.getenv("RELIEVO_CORPUS"), "scenes", name))) {
      assertTrue(standsUp(source));
    }
  }

  /** Points on a floor that is 5 along y. */
  private Path gltfFloor() throws IOException {
    ByteBuffer points = ByteBuffer.allocate(12 * 400).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < 400; i++) {
      points.putFloat(i % 20).putFloat(5).putFloat(Math.floorDiv(i, 20));
    }
    Files.write(folder.resolve("floor.bin"), points.array());
    return Files.writeString(
        folder.resolve("floor.gltf"),
        """
        {"asset": {"version": "2.0"}, "buffers": [{"uri": "floor.bin", "byteLength": 4800}],
         "bufferViews": [{"buffer": 0, "byteLength": 4800}],
         "accessors": [{"bufferView": 0, "componentType": 5126, "type": "VEC3", "count": 400}],
         "meshes": [{"primitives": [{"mode": 0, "attributes": {"POSITION": 0}}]}]}""");
  }

  @Test
  void gltfHasYUpEverywhereUnlessTold() throws IOException {
    Path floor = gltfFloor();
    Path view = folder.resolve("v.json");
    Path upright = render("y.png", "", floor, "--up=y", "--camera=top");
    assertEquals(-1, Files.mismatch(upright, render("auto.png", "", floor, "--camera=top")));
    Files.writeString(view, "{\"version\": 1, \"inputs\": [{\"path\": \"floor.gltf\"}]}");
    assertEquals(-1, Files.mismatch(upright, render("view.png", "", view, "--camera=top")));
    Path lying = render("z.png", "", floor, "--up=z", "--save-view", view);
    assertEquals(-1, Files.mismatch(lying, render("again.png", "", view)));
    for (String axis : List.of("auto", "y")) {
      Run.of(
              "convert",
              floor,
              "--features=slope",
              "--up",
              axis,
              "-o",
              folder.resolve(axis + ".csv"))
          .assertDone();
    }
    assertEquals(-1, Files.mismatch(folder.resolve("auto.csv"), folder.resolve("y.csv")));
  }
}
