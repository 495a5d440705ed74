package org.relievo.viewer.internal.render.output;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.datasets.Datasets;
import org.relievo.io.Image;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.viewer.internal.Clouds;
import org.relievo.viewer.internal.Pictures;

class TiledPictureTest {
  private static final PointBatch SCAN = Clouds.readAll(Datasets.airborne(150_000, 1));
  private static final String VIEW = "size=420x280 camera.target=578300,5742230,100 ";

  private static void assertSeamless(PointSource source, String words, int side) {
    Image whole = Pictures.render(source, words);
    Image tiled = Pictures.render(source, words + " tile-size=" + side);
    int differing = 0;
    int worst = 0;
    for (int at = 0; at < whole.rgba().length; at += 4) {
      int difference = 0;
      for (int i = at; i < at + 4; i++) {
        difference =
            Math.max(difference, Math.abs((whole.rgba()[i] & 255) - (tiled.rgba()[i] & 255)));
      }
      differing += difference > 2 ? 1 : 0;
      worst = Math.max(worst, difference);
    }
    assertTrue(Pictures.drawn(whole).count() > whole.rgba().length / 16);
    assertTrue(
        differing <= whole.rgba().length / 4000, differing + " pixels differ, by up to " + worst);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "look=edl",
        "look=edl rasterizer=gl",
        "look=edl scale=1.5 antialias=on background=transparent",
        "look=detail",
        "look=photo",
        "look=sketch",
        "look=raking camera.height=150",
        "look=clay camera.height=300",
        "look=detail camera=top camera.height=90",
        "bilateral=on denoise=on bloom=on bloom.threshold=0.2 kuwahara=on blur=on sharpen=on"
      })
  void noEffectShowsASeam(String words) {
    assertSeamless(Clouds.source(SCAN), VIEW + words, 173);
  }

  @Test
  void aMeshShowsNoSeam() {
    assertSeamless(Datasets.carvedRelief(20_000, 1), "size=420x280 look=detail", 150);
  }

  @Test
  void overlaysCrossSeamsAndStayDimmedWhereHidden() {
    String hidden =
        " label=578300,5742230,20,Buried-deep-under-the-village label=578330,5742260,150,In-the-air";
    String line =
        " annotation={\"kind\":\"distance\",\"points\":[[578100,5742100,120],[578500,5742400,90]]}";
    assertSeamless(
        Clouds.source(SCAN),
        VIEW + "color=elevation legend=on scale-bar=on title=Survey contours=5" + hidden + line,
        64);
  }

  @Test
  void aPictureWiderThanOpenGlAllowsIsDrawnWhole() {
    Image wide =
        Pictures.render(
            Clouds.square(),
            "look=plain color=#ffffff point.size=12 size=20000x40 camera=top camera.target=49.5,50,0 camera.height=0.2");
    for (int x = 0; x < 100; x++) {
      assertEquals(0xffffffff, wide.argb(100 + 200 * x, 20));
      assertEquals(Pictures.BACKGROUND, wide.argb(200 * x, 20));
    }
  }
}
