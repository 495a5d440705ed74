package org.relievo.viewer.internal.render.camera;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.relievo.viewer.internal.Pictures.drawn;
import static org.relievo.viewer.internal.Pictures.render;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.io.Attribute;
import org.relievo.io.Crs;
import org.relievo.io.Image;
import org.relievo.io.PointBatch;
import org.relievo.io.Unit;
import org.relievo.viewer.internal.Clouds;
import org.relievo.viewer.internal.Pictures;
import org.relievo.viewer.internal.Pictures.PixelRegion;

class CameraTest {
  private static final String DOTS = "look=plain point.size=6 ";

  /** One red point, and a blue one far below so that the colours count as real. */
  private static PointBatch marker(double x, double y, double z) {
    return Clouds.of(
        2,
        Clouds.attributes(Attribute.Type.UINT8, "red", "green", "blue"),
        i -> i == 0 ? new double[] {x, y, z, 255, 0, 0} : new double[] {0, 0, -900, 0, 0, 255});
  }

  private static void assertMarkerAt(double x, double y, Image image) {
    PixelRegion red = Pictures.find(image, color -> color == 0xffff0000);
    assertEquals(160 + x, red.x(), 0.6);
    assertEquals(120 - y, red.y(), 0.6);
  }

  @ParameterizedTest
  @CsvSource({
    "camera=top, 10, 20",
    "camera=front, 10, 30",
    "camera=back, -10, 30",
    "camera=left, -20, 30",
    "camera=right, 20, 30",
    "camera=front exaggeration=3, 10, 90",
    "camera=front up=y, 10, 20",
    "camera=top up=y, 10, -30"
  })
  void axisViewsPutAPointWhereItBelongs(String words, double x, double y) {
    assertMarkerAt(
        x, y, render(marker(10, 20, 30), DOTS + words + " camera.target=0,0,0 camera.height=240"));
  }

  @Test
  void perspectiveFollowsTheFieldOfViewAndKeepsNorthUp() {
    String words = DOTS + "camera.eye=0,0,130 camera.target=0,0,0 camera.fov=90";
    assertMarkerAt(12, 24, render(marker(10, 20, 30), words));
    assertEquals(
        0, Pictures.find(render(marker(10, 20, 230), words), c -> c == 0xffff0000).count());
  }

  @Test
  void heightsInAnotherUnitAreConverted() {
    Crs mixed = new Crs(null, "test", Unit.METRE, Unit.FOOT, null);
    String words = DOTS + "camera=front camera.target=0,0,100 camera.height=240";
    assertMarkerAt(10, 30.48, render(Clouds.source(marker(10, 20, 200), mixed), words));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "camera=iso",
        "camera=top",
        "camera=left",
        "camera.fov=80",
        "size=120x400",
        "exaggeration=9"
      })
  void dataFillsTheFrameDespiteOutliers(String words) {
    Random random = new Random(1);
    PointBatch box =
        Clouds.of(
            20_000,
            i ->
                new double[] {
                  90 * random.nextDouble(), 50 * random.nextDouble(), 20 * random.nextDouble()
                });
    box.append(Clouds.of(5, i -> new double[] {1e5 * i - 2.5e5, -3e6, 4e4}), 0, 5);
    Image image = render(box, "look=plain point.size=2 " + words);
    PixelRegion patch = drawn(image);
    double filled =
        Math.max(patch.width() / (double) image.width(), patch.height() / (double) image.height());
    assertTrue(filled > 0.92 && filled <= 1, patch.toString());
    assertEquals(image.width() / 2.0, patch.x(), 0.08 * image.width());
    assertEquals(image.height() / 2.0, patch.y(), 0.08 * image.height());
  }

  @ParameterizedTest
  @CsvSource({"0.00001, cpu", "1e8, cpu", "0.00001, gl", "1e8, gl"})
  void sceneOfAnySizeIsFramedAlike(double step, String rasterizer) {
    String words = "look=plain rasterizer=" + rasterizer;
    PointBatch scaled = Clouds.of(10_000, i -> new double[] {i % 100 * step, i / 100 * step, 0});
    int expected = drawn(render(Clouds.square(), words)).count();
    assertEquals(expected, drawn(render(scaled, words)).count(), 0.05 * expected);
  }

  @Test
  void planeCameraShowsASlantedWallAtItsTrueShape() {
    PointBatch wall =
        Clouds.of(20_000, i -> new double[] {0.6 * (i % 200), 0.8 * (i % 200), i / 200});
    PixelRegion patch =
        drawn(render(wall, "look=plain camera=plane camera.height=240 point.size=2"));
    assertEquals(200, patch.width(), 2);
    assertEquals(100, patch.height(), 2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"camera=iso", "camera=top", "camera=plane"})
  void pointsWithNoExtentShowInTheMiddle(String words) {
    PixelRegion patch =
        drawn(render(Clouds.of(3, i -> new double[] {5e5, 5e6, 9}), "look=plain " + words));
    assertTrue(patch.count() > 30);
    assertEquals(160, patch.x(), 1);
    assertEquals(120, patch.y(), 1);
  }
}
