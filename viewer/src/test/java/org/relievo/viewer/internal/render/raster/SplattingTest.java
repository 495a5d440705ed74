package org.relievo.viewer.internal.render.raster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.relievo.viewer.internal.Pictures.linear;
import static org.relievo.viewer.internal.Pictures.render;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.io.Attribute;
import org.relievo.io.Image;
import org.relievo.io.PointBatch;
import org.relievo.viewer.internal.Clouds;
import org.relievo.viewer.internal.Pictures;

/** Splats and their shading, against geometry whose picture is known. */
class SplattingTest {
  private static final String WHITE =
      "look=plain edl=on edl.strength=1 color=#ffffff size=128x128 ";

  @ParameterizedTest
  @CsvSource({
    "0.5, camera=top camera.height=40",
    "1, camera=top camera.height=120",
    "1, camera=top camera.height=400",
    "1, camera=top camera.height=120 rasterizer=gl",
    "2, camera=top camera.height=120 scale=2",
    "1, camera=top camera.height=120 edl.strength=2"
  })
  void slopeOfPointsHasTheShadeOfItsPlane(double slope, String words) {
    PointBatch plane = Clouds.of(250_000, i -> new double[] {i % 500, i / 500, slope * (i % 500)});
    plane.z()[0] = 1e7;
    Image image = render(plane, WHITE + words);
    double expected = Math.exp(-0.3018 * slope * (words.contains("strength") ? 2 : 1));
    for (int y = 0; y < image.height(); y += 3) {
      for (int x = 0; x < image.width(); x++) {
        assertEquals(expected, linear(image.argb(x, y)), 0.025, x + "," + y);
      }
    }
  }

  @Test
  void slopeHasThatShadeOnTheAxisInPerspective() {
    PointBatch plane = Clouds.of(250_000, i -> new double[] {i % 500, i / 500, i % 500});
    for (int height : new int[] {400, 700}) {
      Image image =
          render(plane, WHITE + "camera.eye=250,250," + height + " camera.target=250,250,250");
      assertEquals(Math.exp(-0.3018), linear(image.argb(64, 64)), 0.02);
    }
  }

  @Test
  void randomSamplesCloseWithoutBloating() {
    Random random = new Random(4);
    PointBatch square =
        Clouds.of(
            10_000, i -> new double[] {100 * random.nextDouble(), 100 * random.nextDouble(), 0});
    Pictures.PixelRegion drawn =
        Pictures.drawn(render(square, "look=plain camera=top camera.height=125 size=500x500"));
    assertTrue(drawn.count() > 0.995 * 400 * 400, drawn.toString());
    assertTrue(drawn.width() < 400 + 2 * 4 * 2, drawn.toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"cpu", "gl"})
  void nearSurfaceHidesAFarOneWithoutBlending(String rasterizer) {
    List<Attribute> rgb = Clouds.attributes(Attribute.Type.UINT8, "red", "green", "blue");
    PointBatch both = Clouds.square(rgb, x -> new double[] {200, 30, 60});
    both.append(
        Clouds.moved(Clouds.square(rgb, x -> new double[] {0, 255, 0}), 0.4, 0.4, -30), 0, 10_000);
    Image image = render(both, "look=plain camera=top camera.height=60 rasterizer=" + rasterizer);
    assertEquals(320 * 240, Pictures.find(image, color -> color == 0xffc81e3c).count());
  }

  @ParameterizedTest
  @CsvSource({"cpu, 12, 1", "gl, 12, 1", "cpu, 12, 2", "cpu, 64, 1"})
  void fixedSizeIsTheDiameterInLogicalPixels(String rasterizer, int size, int scale) {
    PointBatch one = Clouds.of(1, i -> new double[] {5, 6, 7});
    Image image =
        render(
            one, "look=plain rasterizer=" + rasterizer + " point.size=" + size + " scale=" + scale);
    double area = Math.PI * size * size * scale * scale / 4;
    assertEquals(area, Pictures.drawn(image).count(), 0.05 * area);
  }

  @ParameterizedTest
  @ValueSource(strings = {"cpu", "gl"})
  void pointOutsideThePictureStillReachesIntoIt(String rasterizer) {
    PointBatch one = Clouds.of(1, i -> new double[] {-170, 0, 0});
    String words = "look=plain camera=top camera.target=0,0,0 camera.height=240 point.size=40";
    assertEquals(10, Pictures.drawn(render(one, words + " rasterizer=" + rasterizer)).right());
  }

  @Test
  void backgroundKeepsItsColorAndMayBeTransparent() {
    Image tinted = render(Clouds.square(), "background=#0a141e gamma=1.3");
    assertEquals(0xff0a141e, tinted.argb(0, 0));
    Image clear =
        render(Clouds.square(), "look=plain background=transparent color=#c86432 antialias=on");
    assertEquals(0, clear.argb(0, 0));
    assertEquals(0xffc86432, clear.argb(160, 120));
    Pictures.PixelRegion edge =
        Pictures.find(clear, color -> color >>> 24 > 0 && color >>> 24 < 255);
    assertTrue(edge.count() > 100);
    assertEquals(
        0,
        Pictures.find(clear, color -> color != 0 && Math.abs((color >> 16 & 0xff) - 200) > 2)
            .count());
  }
}
