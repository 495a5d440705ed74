package org.relievo.viewer.internal.render.color;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.relievo.viewer.internal.Pictures.render;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relievo.io.Attribute.Type;
import org.relievo.io.Image;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.processing.internal.scene.LayerStyle.ColorMapName;
import org.relievo.viewer.internal.Clouds;
import org.relievo.viewer.internal.Pictures;
import org.relievo.viewer.internal.render.output.RenderResult;

class SceneColorsTest {
  /** Column 2x + 1 of the picture is at x. */
  private static final String MAP =
      "look=plain camera=top camera.target=49.25,50,0 camera.height=20 size=200x40 ";

  private static PointBatch halves(Type type, double scale) {
    return Clouds.square(
        Clouds.attributes(type, "red", "green", "blue"),
        x ->
            x < 50
                ? new double[] {200 * scale, 90 * scale, scale}
                : new double[] {0, 30 * scale, 0});
  }

  @ParameterizedTest
  @CsvSource({
    "UINT8, 1",
    "UINT16, 1",
    "UINT16, 256",
    "UINT16, 257",
    "FLOAT32, 1",
    "FLOAT32, 0.003921569"
  })
  void storedColoursComeOutAsStoredAtAnyDepth(Type type, double scale) {
    Image image = render(halves(type, scale), MAP);
    assertEquals(0xffc85a01, image.argb(40, 20));
    assertEquals(0xff001e00, image.argb(160, 20));
  }

  @Test
  void depthIsDecidedForEachFile() {
    PointSource eight = Clouds.source(halves(Type.UINT16, 1));
    PointSource sixteen = Clouds.source(Clouds.moved(halves(Type.UINT16, 257), 0, 100, 0));
    Image image = Pictures.picture(List.of(eight, sixteen), "look=plain camera=top").image();
    assertEquals(0xffc85a01, image.argb(140, 60));
    assertEquals(0xffc85a01, image.argb(140, 180));
  }

  @Test
  void defaultLookLiftsDarkColoursOfAnyDepthAlike() {
    Image eight = render(halves(Type.UINT8, 1), "camera=top");
    assertTrue((eight.argb(100, 120) >> 8 & 0xff) > 100);
    assertArrayEquals(eight.rgba(), render(halves(Type.UINT16, 257), "camera=top").rgba());
  }

  @Test
  void blackFallsBackToElevationUnlessAskedFor() {
    PointBatch black = halves(Type.UINT16, 0);
    System.arraycopy(black.x(), 0, black.z(), 0, black.size());
    assertArrayEquals(render(black, "color=elevation").rgba(), render(black, "").rgba());
    RenderResult insisted = Pictures.picture(List.of(Clouds.source(black)), MAP + "color=rgb");
    assertEquals(0xff000000, insisted.image().argb(40, 20));
    assertTrue(insisted.warnings().get(0).contains("all black"));
  }

  @Test
  void rangeIgnoresWildValuesAndFollowsTheFlag() {
    PointBatch ramp =
        Clouds.square(Clouds.attributes(Type.FLOAT64, "Depth"), x -> new double[] {x});
    ramp.column("Depth").set(0, 1e9);
    ramp.column("Depth").set(1, Double.NaN);
    ColorMap gray = ColorMap.named(ColorMapName.GRAY);
    String words = MAP + "color=depth color.map=gray";
    assertEquals(gray.at(0.75) & 0xff, render(ramp, words).argb(149, 20) & 0xff, 3);
    assertEquals(
        gray.at(0.37) & 0xff, render(ramp, words + " color.range=0,200").argb(149, 20) & 0xff, 2);
    assertEquals(
        gray.at(0.26) & 0xff, render(ramp, words + " color.range=100,0").argb(149, 20) & 0xff, 2);
  }

  @Test
  void classesAndReturnsHaveTheirOwnColoursAndNoiseIsHidden() {
    PointBatch coded =
        Clouds.square(
            Clouds.attributes(Type.UINT8, "classification", "return_number"),
            x -> new double[] {x < 30 ? 2 : x < 60 ? 7 : 200, x < 30 ? 1 : 2});
    Image image = render(coded, MAP + "color=classification");
    assertEquals(0xff000000 | CategoryPalette.CLASSES.of(2).color(), image.argb(20, 20));
    assertEquals(Pictures.BACKGROUND, image.argb(90, 20));
    assertEquals(0xff000000 | CategoryPalette.CLASSES.of(200).color(), image.argb(160, 20));
    Image returns = render(coded, MAP + "color=return noise=on");
    assertEquals(0xff000000 | CategoryPalette.RETURNS.of(2).color(), returns.argb(90, 20));
  }

  @Test
  void featureIsWorkedOutUnlessTheFileHasIt() {
    PointBatch roof =
        Clouds.of(10_000, i -> new double[] {i % 100, i / 100, Math.max(0, i % 100 - 50)});
    ColorMap map = ColorMap.named(ColorMapName.RELIEF);
    String words = MAP + "color=slope color.range=0,60";
    assertEquals(0xff000000 | map.at(0), render(roof, words).argb(40, 20));
    assertEquals(0xff000000 | map.at(0.75), render(roof, words).argb(160, 20));
    PointBatch stored =
        Clouds.square(Clouds.attributes(Type.FLOAT32, "Slope"), x -> new double[] {60});
    assertEquals(0xff000000 | map.at(1), render(stored, words).argb(40, 20));
  }

  @Test
  void unknownAttributeIsRefusedWithTheKnownOnes() {
    PointBatch cloud = halves(Type.UINT8, 1);
    assertEquals(
        "cloud: has no 'intensity'; colour by one of elevation, rgb, red, green, blue, flatness, or a feature: roughness, curvature, planarity, verticality, slope, density, height-above-ground",
        assertThrows(RelievoException.class, () -> render(cloud, "color=intensity")).getMessage());
  }

  @Test
  void defaultMapIsLightEnoughToShadeAndGrayIsEvenInLightness() {
    for (int i = 0; i <= 20; i++) {
      assertTrue(Srgb.luminance(ColorMap.named(ColorMapName.RELIEF).at(i / 20.0)) > 0.2);
      double lightness = Math.cbrt(Srgb.luminance(ColorMap.named(ColorMapName.GRAY).at(i / 20.0)));
      double darkest = Math.cbrt(Srgb.luminance(ColorMap.named(ColorMapName.GRAY).at(0)));
      assertEquals(darkest + (1 - darkest) * i / 20, lightness, 0.004);
    }
  }
}
