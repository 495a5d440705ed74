package org.relievo.viewer.internal.render.raster;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.relievo.viewer.internal.Pictures.linear;
import static org.relievo.viewer.internal.Pictures.render;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.datasets.Datasets;
import org.relievo.io.Attribute;
import org.relievo.io.Image;
import org.relievo.io.PointBatch;
import org.relievo.viewer.internal.Clouds;
import org.relievo.viewer.internal.Pictures;

class LightingTest {
  private static final String DARK =
      "look=plain color=#ffffff lighting=on lighting.headlight=0 lighting.ambient=0 lighting.specular=0 ";
  private static final String SUN =
      DARK + "lighting.sun=1 lighting.azimuth=90 lighting.elevation=30 ";

  private static PointBatch sphere(boolean withNormals) {
    return Clouds.of(
        60_000,
        withNormals ? Clouds.attributes(Attribute.Type.FLOAT32, "nx", "ny", "nz") : List.of(),
        i -> {
          double z = 1 - (i + 0.5) / 30_000;
          double x = Math.sqrt(1 - z * z) * Math.cos(i * 2.399963229728653);
          double y = Math.sqrt(1 - z * z) * Math.sin(i * 2.399963229728653);
          // Half of them point inward, and must be lit all the same.
          int side = i % 2 * 2 - 1;
          return new double[] {x + 5e5, y + 5e6, z, side * x, side * y, side * z};
        });
  }

  @ParameterizedTest
  @CsvSource({
    "true, rasterizer=cpu",
    "true, rasterizer=gl",
    "false, rasterizer=cpu",
    "false, rasterizer=gl",
    "false, lighting.normals=depth"
  })
  void sphereOfPointsMatchesLambert(boolean withNormals, String words) {
    Image image =
        render(
            sphere(withNormals),
            SUN + "camera=top camera.target=5e5,5e6,0 camera.height=2 size=120x120 " + words);
    Vector3d sun = new Vector3d(Math.sqrt(0.75), 0, 0.5);
    for (int i = 0; i < 120 * 120; i++) {
      double x = (i % 120 + 0.5) / 60 - 1;
      double y = 1 - (i / 120 + 0.5) / 60;
      if (x * x + y * y < (words.endsWith("depth") ? 0.6 : 0.8)) {
        double expected = Math.max(0, sun.dot(x, y, Math.sqrt(1 - x * x - y * y)));
        assertEquals(expected, linear(image.argb(i % 120, i / 120)), 0.05, x + "," + y);
      }
    }
  }

  /** Off the view axis, a plane's slope in pixels is not its slope in space. */
  @Test
  void planeInPerspectiveIsEvenlyLit() {
    PointBatch slope =
        Clouds.of(250_000, i -> new double[] {i % 500 / 5.0, i / 500 / 5.0, -0.3 * (i % 500) / 5});
    Image image =
        render(
            slope,
            SUN + "camera.projection=perspective camera.eye=50,45,35 camera.target=50,50,-15");
    double expected = (0.3 * Math.sqrt(0.75) + 0.5) / Math.hypot(1, 0.3);
    for (int i = 0; i < 320 * 240; i += 37) {
      assertEquals(expected, linear(image.argb(i % 320, i / 320)), 0.015, "pixel " + i);
    }
  }

  @Test
  void normalsOfTheFileWinUnlessOthersAreAskedFor() {
    PointBatch tilted =
        Clouds.square(
            Clouds.attributes(Attribute.Type.FLOAT32, "nx", "ny", "nz"),
            x -> new double[] {3, 0, 3});
    String top = SUN + "camera=top ";
    assertEquals(Math.cos(Math.toRadians(15)), linear(render(tilted, top).argb(160, 120)), 0.01);
    assertEquals(
        0.5, linear(render(tilted, top + "lighting.normals=neighbors").argb(160, 120)), 0.01);
  }

  @Test
  void sunStaysInTheWorldOrFollowsAWallsFace() {
    assertEquals(0.5, linear(render(Clouds.square(), SUN + "camera=iso").argb(160, 120)), 0.01);
    PointBatch wall = Clouds.of(10_000, i -> new double[] {i % 100, 0, i / 100});
    assertEquals(0, linear(render(wall, SUN).argb(160, 120)), 0.01);
    assertEquals(0.5, linear(render(wall, SUN + "lighting.horizon=surface").argb(160, 120)), 0.01);
  }

  @Test
  void pointLightFallsOffAndLightsAddUpInTheirColours() {
    String top = DARK + "camera=top camera.target=50,50,0 camera.height=80 lighting.reach=30 ";
    Image one = render(Clouds.square(), top + "lighting.point=50,50,30,#00ff00");
    assertEquals(0.5, linear(one.argb(160, 120)), 0.01);
    assertEquals(0.6 / (1 + 2500 / 900.0), linear(one.argb(280, 120)), 0.01);
    assertEquals(0, one.argb(160, 120) & 0xff00ff);
    String many =
        IntStream.range(0, 80)
            .mapToObj(i -> "lighting.directional=" + 4 * i + ",30,#ffffff,0.02")
            .collect(Collectors.joining(" "));
    assertEquals(0.8, linear(render(Clouds.square(), top + many).argb(160, 120)), 0.01);
  }

  @ParameterizedTest
  @ValueSource(strings = {"lighting=on", "unsharp=on"})
  void litPictureDependsOnNeitherOrderNorRasteriserNorScale(String words) {
    PointBatch scan = Clouds.readAll(Datasets.airborne(120_000, 3));
    Image image = render(scan, words + " threads=3");
    assertArrayEquals(image.rgba(), render(Clouds.shuffled(scan), words + " threads=1").rgba());
    assertEquals(0, Pictures.difference(image, render(scan, words + " rasterizer=gl")), 0.3);
    assertEquals(
        0,
        Pictures.difference(image, render(Clouds.moved(scan, -578_000, -5_742_000, 0), words)),
        0.05);
    // Dots have hard edges, which alias differently at each scale, and pixels hide other points of
    // walls.
    String close = words + " camera=top camera.height=150";
    assertEquals(0, changeWithScale(scan, close), words.startsWith("unsharp") ? 5 : 3.3);
    assertEquals(0, changeWithScale(scan, close + " class=2 color=#a0a0a0"), 0.6);
  }

  private static double changeWithScale(PointBatch scan, String words) {
    return Pictures.difference(
        render(scan, words), Pictures.halved(render(scan, words + " scale=2")));
  }
}
