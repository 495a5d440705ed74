package org.relievo.shaders.internal.effect;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.shaders.internal.gl.Texture;

/** Tests bloom against a CPU reference, and over opaque and transparent backgrounds. */
class BloomTest extends EffectTestBase {
  private static final Viewport LENS = EffectHarness.viewport(128, 1, false, 1);

  /** A bright square in the middle of nothing. */
  private static final TestImage LAMP =
      TestImage.of(
          128,
          (x, y) ->
              Math.max(Math.abs(x - 63.5), Math.abs(y - 63.5)) < 8
                  ? new double[] {1, 0.8, 0.5, 1}
                  : new double[4]);

  private Texture glowing(Bloom bloom, Viewport viewport, TestImage image) {
    Texture color = harness.upload(image);
    return bloom.add(harness.gpu, viewport, color, bloom.extract(harness.gpu, viewport, color));
  }

  private TestImage lampOn(int background) {
    Texture glowing = glowing(new Bloom(0.3, 1, 8), LENS, LAMP);
    GBuffer scene = GBuffer.empty(harness.gpu, LENS);
    return TestImage.of(
        new GammaEncode(GammaEncode.SRGB, background).apply(harness.gpu, scene, glowing));
  }

  @ParameterizedTest
  @CsvSource({"0, 1, 4", "0.6, 2.5, 12"})
  void matchesTheReference(double threshold, double strength, double sigma) {
    Viewport viewport = EffectHarness.viewport(64, 5, false, 1);
    TestImage noise = TestImage.noise(64, 0, 1);
    TestImage image =
        TestImage.of(64, (x, y) -> noise.times(x, y, (x + 2 * y) / 90.0))
            .maskedBy(roughDepths(viewport));
    TestImage glow = TestImage.of(8, (x, y) -> excess(image, threshold, x, y)).blurred(sigma / 8);
    TestImage.PixelFunction expected =
        (x, y) -> {
          double[] sum = image.at(x, y);
          for (int j = -1; j <= 8; j++) {
            for (int i = -1; i <= 8; i++) {
              double weight = spline((x - 3.5) / 8 - i) * spline((y - 3.5) / 8 - j);
              TestImage.add(sum, strength * weight, glow.at(i, j));
            }
          }
          return sum;
        };
    TestImage.of(glowing(new Bloom(threshold, strength, sigma), viewport, image))
        .assertMatches(expected, 0.004);
  }

  @Test
  void nothingUnderTheThresholdGlows() {
    TestImage.of(glowing(new Bloom(0.9, 8, 8), LENS, LAMP)).assertMatches(LAMP::at, 0.001);
  }

  @Test
  void glowFadesIntoTheExactBackground() {
    TestImage picture = lampOn(0xff336699);
    assertTrue(picture.red(73, 64) > 0.4);
    for (int x = 73; x < 127; x++) {
      assertTrue(picture.red(x + 1, 64) <= picture.red(x, 64));
    }
    assertArrayEquals(new double[] {0.2, 0.4, 0.6, 1}, picture.at(127, 64), 1e-6);
  }

  @Test
  void glowOverTransparencyIsPremultiplied() {
    TestImage picture = lampOn(0);
    double[] glow = picture.at(76, 64);
    assertTrue(glow[3] > 0.1 && glow[3] < 0.9);
    assertEquals(glow[3], glow[0]);
    assertTrue(glow[2] < glow[1] && glow[1] < glow[0]);
    assertArrayEquals(new double[4], picture.at(127, 64));
  }

  @Test
  void hugeCellsStayWithinTheDriversLoopLimit() {
    TestImage white = TestImage.grey(512, (x, y) -> 1);
    Texture color = harness.upload(white);
    Texture glow =
        new Bloom(0.25, 1, 8)
            .extract(harness.gpu, EffectHarness.viewport(512, 1, false, 32), color);
    assertEquals(0.75, glow.download()[0], 0.002);
  }

  private static double[] excess(TestImage image, double threshold, int cellX, int cellY) {
    double[] mean = new double[4];
    for (int i = 0; i < 64; i++) {
      int x = 8 * cellX + i % 8;
      int y = 8 * cellY + i / 8;
      double level = image.luminance(x, y);
      TestImage.add(mean, level > threshold ? (1 - threshold / level) / 64 : 0, image.at(x, y));
    }
    mean[3] = 0;
    return mean;
  }

  private static double spline(double offset) {
    double far = Math.abs(offset);
    return far < 0.5 ? 0.75 - far * far : 0.5 * Math.pow(Math.max(0, 1.5 - far), 2);
  }
}
