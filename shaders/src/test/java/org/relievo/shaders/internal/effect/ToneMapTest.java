package org.relievo.shaders.internal.effect;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relievo.shaders.internal.geometry.Lens;
import org.relievo.shaders.internal.gl.Texture;

class ToneMapTest extends Staged {
  private static final Lens LENS = Stage.lens(37, 5, false, 1);
  private static final Raster SCENE = Raster.noise(37, 0, 3).emptiedBy(roughDepths(LENS));

  private Raster map(ToneMap toneMap, Raster image, int margin) {
    Texture color = stage.upload(image);
    return Raster.of(toneMap.apply(stage.gpu, color, LogAverage.of(stage.gpu, color, margin)));
  }

  @ParameterizedTest
  @CsvSource({"0.18, 2, 0", "0.72, 100, 3", "2, 0.5, 16"})
  void matchesTheReferenceOverCoveredPixelsInsideTheMargin(
      double exposure, double white, int margin) {
    double sum = 0;
    double covered = 0;
    for (int y = margin; y < 37 - margin; y++) {
      for (int x = margin; x < 37 - margin; x++) {
        sum += SCENE.at(x, y)[3] * Math.log(0.0001 + SCENE.luminance(x, y));
        covered += SCENE.at(x, y)[3];
      }
    }
    double average = Math.exp(sum / covered);
    Raster.Painter expected =
        (x, y) -> {
          double world = SCENE.luminance(x, y);
          double scaled = exposure * world / average;
          double display = scaled * (1 + scaled / (white * white)) / (1 + scaled);
          return SCENE.times(x, y, world == 0 ? 0 : display / world);
        };
    map(new ToneMap(exposure, white), SCENE, margin).assertMatches(expected, 0.002);
  }

  @Test
  void blackStaysBlackAndChromaticityHoldsAtTheMostExtreme() {
    Raster spark =
        Raster.of(32, (x, y) -> x + y == 0 ? new double[] {4, 2, 1, 1} : new double[] {0, 0, 0, 1});
    Raster mapped = map(new ToneMap(4, 0.1), spark, 0);
    double[] bright = mapped.at(0, 0);
    assertEquals(2, bright[0] / bright[1], 0.01);
    assertEquals(2, bright[1] / bright[2], 0.01);
    assertArrayEquals(new double[] {0, 0, 0, 1}, mapped.at(9, 9));
  }

  @Test
  void tilesAddUpToTheWhole() {
    LogAverage sum = new LogAverage(0, 0);
    for (int tile = 0; tile < 4; tile++) {
      int left = tile % 2 * 17;
      int top = tile / 2 * 17;
      Texture part = stage.upload(Raster.of(19, (x, y) -> SCENE.at(left + x, top + y)));
      sum = sum.plus(LogAverage.of(stage.gpu, part, 1));
    }
    LogAverage whole = LogAverage.of(stage.gpu, stage.upload(Raster.of(36, SCENE::at)), 1);
    assertEquals(whole.pixels(), sum.pixels());
    assertEquals(whole.luminance(), sum.luminance(), 1e-5);
  }

  @Test
  void emptyPictureStaysEmpty() {
    Raster empty = Raster.of(8, (x, y) -> new double[4]);
    map(new ToneMap(0.36, 1.5), empty, 0).assertMatches(empty::at, 0);
  }
}
