package org.relievo.shaders.internal.effect;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.Lens;
import org.relievo.shaders.internal.gl.Texture;

class BloomTest extends Staged {
  private static final Lens LENS = Stage.lens(128, 1, false, 1);

  /** A bright square in the middle of nothing. */
  private static final Raster LAMP =
      Raster.of(
          128,
          (x, y) ->
              Math.max(Math.abs(x - 63.5), Math.abs(y - 63.5)) < 8
                  ? new double[] {1, 0.8, 0.5, 1}
                  : new double[4]);

  private Texture glowing(Bloom bloom, Lens lens, Raster image) {
    Texture color = stage.upload(image);
    return bloom.add(stage.gpu, lens, color, bloom.extract(stage.gpu, lens, color));
  }

  private Raster lampOn(int background) {
    Texture glowing = glowing(new Bloom(0.3, 1, 8), LENS, LAMP);
    GBuffer scene = GBuffer.empty(stage.gpu, LENS);
    return Raster.of(new Gamma(Gamma.SRGB, background).apply(stage.gpu, scene, glowing));
  }

  @ParameterizedTest
  @CsvSource({"0, 1, 4", "0.6, 2.5, 12"})
  void matchesTheReference(double threshold, double strength, double sigma) {
    Lens lens = Stage.lens(64, 5, false, 1);
    Raster noise = Raster.noise(64, 0, 1);
    Raster image =
        Raster.of(64, (x, y) -> noise.times(x, y, (x + 2 * y) / 90.0)).emptiedBy(roughDepths(lens));
    Raster glow = Raster.of(8, (x, y) -> excess(image, threshold, x, y)).blurred(sigma / 8);
    Raster.Painter expected =
        (x, y) -> {
          double[] sum = image.at(x, y);
          for (int j = -1; j <= 8; j++) {
            for (int i = -1; i <= 8; i++) {
              double weight = spline((x - 3.5) / 8 - i) * spline((y - 3.5) / 8 - j);
              Raster.add(sum, strength * weight, glow.at(i, j));
            }
          }
          return sum;
        };
    Raster.of(glowing(new Bloom(threshold, strength, sigma), lens, image))
        .assertMatches(expected, 0.004);
  }

  @Test
  void nothingUnderTheThresholdGlows() {
    Raster.of(glowing(new Bloom(0.9, 8, 8), LENS, LAMP)).assertMatches(LAMP::at, 0.001);
  }

  @Test
  void glowFadesIntoTheExactBackground() {
    Raster picture = lampOn(0xff336699);
    assertTrue(picture.red(73, 64) > 0.4);
    for (int x = 73; x < 127; x++) {
      assertTrue(picture.red(x + 1, 64) <= picture.red(x, 64));
    }
    assertArrayEquals(new double[] {0.2, 0.4, 0.6, 1}, picture.at(127, 64), 1e-6);
  }

  @Test
  void glowOverTransparencyIsPremultiplied() {
    Raster picture = lampOn(0);
    double[] glow = picture.at(76, 64);
    assertTrue(glow[3] > 0.1 && glow[3] < 0.9);
    assertEquals(glow[3], glow[0]);
    assertTrue(glow[2] < glow[1] && glow[1] < glow[0]);
    assertArrayEquals(new double[4], picture.at(127, 64));
  }

  @Test
  void hugeCellsAreNotCutShort() {
    Raster white = Raster.grey(512, (x, y) -> 1);
    Texture color = stage.upload(white);
    Texture glow = new Bloom(0.25, 1, 8).extract(stage.gpu, Stage.lens(512, 1, false, 32), color);
    assertEquals(0.75, glow.download()[0], 0.002);
  }

  private static double[] excess(Raster image, double threshold, int cellX, int cellY) {
    double[] mean = new double[4];
    for (int i = 0; i < 64; i++) {
      int x = 8 * cellX + i % 8;
      int y = 8 * cellY + i / 8;
      double level = image.luminance(x, y);
      Raster.add(mean, level > threshold ? (1 - threshold / level) / 64 : 0, image.at(x, y));
    }
    mean[3] = 0;
    return mean;
  }

  private static double spline(double offset) {
    double far = Math.abs(offset);
    return far < 0.5 ? 0.75 - far * far : 0.5 * Math.pow(Math.max(0, 1.5 - far), 2);
  }
}
