package org.relievo.shaders.internal.effect;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.shaders.internal.gl.Texture;

/** Tests tone mapping against Reinhard's formula, whole and in tiles. */
class ReinhardToneMapTest extends EffectTestBase {
  private static final Viewport LENS = EffectHarness.viewport(37, 5, false, 1);
  private static final TestImage SCENE = TestImage.noise(37, 0, 3).maskedBy(roughDepths(LENS));

  private TestImage map(ReinhardToneMap toneMap, TestImage image, int margin) {
    Texture color = harness.upload(image);
    return TestImage.of(
        toneMap.apply(harness.gpu, color, LogAverageLuminance.of(harness.gpu, color, margin)));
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
    TestImage.PixelFunction expected =
        (x, y) -> {
          double world = SCENE.luminance(x, y);
          double scaled = exposure * world / average;
          double display = scaled * (1 + scaled / (white * white)) / (1 + scaled);
          return SCENE.times(x, y, world == 0 ? 0 : display / world);
        };
    map(new ReinhardToneMap(exposure, white), SCENE, margin).assertMatches(expected, 0.002);
  }

  @Test
  void blackStaysBlackAndChromaticityHoldsAtTheMostExtreme() {
    TestImage spark =
        TestImage.of(
            32, (x, y) -> x + y == 0 ? new double[] {4, 2, 1, 1} : new double[] {0, 0, 0, 1});
    TestImage mapped = map(new ReinhardToneMap(4, 0.1), spark, 0);
    double[] bright = mapped.at(0, 0);
    assertEquals(2, bright[0] / bright[1], 0.01);
    assertEquals(2, bright[1] / bright[2], 0.01);
    assertArrayEquals(new double[] {0, 0, 0, 1}, mapped.at(9, 9));
  }

  @Test
  void tilesAddUpToTheWhole() {
    LogAverageLuminance sum = new LogAverageLuminance(0, 0);
    for (int tile = 0; tile < 4; tile++) {
      int left = tile % 2 * 17;
      int top = tile / 2 * 17;
      Texture part = harness.upload(TestImage.of(19, (x, y) -> SCENE.at(left + x, top + y)));
      sum = sum.plus(LogAverageLuminance.of(harness.gpu, part, 1));
    }
    LogAverageLuminance whole =
        LogAverageLuminance.of(harness.gpu, harness.upload(TestImage.of(36, SCENE::at)), 1);
    assertEquals(whole.pixels(), sum.pixels());
    assertEquals(whole.luminance(), sum.luminance(), 1e-5);
  }

  @Test
  void emptyPictureStaysEmpty() {
    TestImage empty = TestImage.of(8, (x, y) -> new double[4]);
    map(new ReinhardToneMap(0.36, 1.5), empty, 0).assertMatches(empty::at, 0);
  }
}
