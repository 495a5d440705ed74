package org.relievo.shaders.internal.effect;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.Viewport;

/** Tests ambient occlusion against a CPU reference, and on simple shapes. */
class AmbientOcclusionTest extends EffectTestBase {
  private static final AmbientOcclusion DEFAULT = new AmbientOcclusion(1, 24);
  private static final int SIDE = 96;
  private static final Viewport LENS = EffectHarness.viewport(SIDE, 1, false, 1);

  @ParameterizedTest
  @CsvSource({"1, 12, false", "2, 30, true"})
  void matchesTheReference(double strength, double radius, boolean perspective) {
    Viewport viewport = EffectHarness.viewport(40, perspective ? 300 : 3, perspective, 1);
    float[] depths = roughDepths(viewport);
    AmbientOcclusion occlusion = new AmbientOcclusion(strength, radius);
    TestImage shades = new OcclusionReference(occlusion, viewport, depths).shades();
    TestImage color = TestImage.noise(40, 0.5, 1).maskedBy(depths);
    harness
        .run(occlusion, viewport, color, depths)
        .assertMatches((x, y) -> color.times(x, y, shades.red(x, y)), 0.003);
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0, false, 1",
    "1, -0.4, false, 1",
    "-30, 12, false, 2",
    "0.5, 0.5, true, 1",
    "-2, 3, true, 1.3",
    "1, 1, true, 0.5"
  })
  void planeAtAnySlopeIsUnshadedUpToItsEdges(
      double slopeX, double slopeY, boolean perspective, double scale) {
    Viewport viewport = EffectHarness.viewport(SIDE, 300, perspective, scale);
    float[] depths =
        EffectHarness.depths(
            viewport,
            (x, y) -> {
              double rise = (slopeX * x + slopeY * y) / 300;
              return x > 30 ? GBuffer.EMPTY : perspective ? 50 / (1 - rise) : rise;
            });
    float[] shades = harness.shade(new AmbientOcclusion(8, 40), viewport, depths);
    for (int i = 0; i < shades.length; i++) {
      assertEquals(depths[i] == GBuffer.EMPTY ? 0 : 1, shades[i], 0.001, "pixel " + i);
    }
  }

  @Test
  void groundDarkensTowardAWallWithNoBandsOrNoise() {
    float[] shades =
        harness.shade(DEFAULT, LENS, EffectHarness.depths(LENS, (x, y) -> x < 0 ? -15 : 0));
    int foot = 48 * SIDE + 48;
    assertEquals(1, shades[foot - 3], 0.005);
    assertTrue(shades[foot + 1] < 0.55);
    for (int at = foot + 2; at < foot + 30; at++) {
      assertEquals(0.025, shades[at + 1] - shades[at], 0.027, "at " + (at - foot));
      for (int row = 1; row < 4; row++) {
        assertEquals(shades[at], shades[at + row * SIDE], 0.004);
      }
    }
    assertEquals(1, shades[foot + DEFAULT.reach()], 0.001);
  }

  @Test
  void valleyIsShadedAndRidgeIsNot() {
    int middle = 48 * SIDE + 48;
    assertTrue(
        harness.shade(DEFAULT, LENS, EffectHarness.depths(LENS, (x, y) -> -Math.abs(x)))[middle]
            < 0.6);
    assertEquals(
        1,
        harness.shade(DEFAULT, LENS, EffectHarness.depths(LENS, (x, y) -> Math.abs(x)))[middle],
        0.002);
  }

  @Test
  void objectFarInFrontCastsNoHalo() {
    float[] depths = EffectHarness.depths(LENS, (x, y) -> Math.hypot(x, y) < 20 ? -60 : 0);
    for (float shade : harness.shade(DEFAULT, LENS, depths)) {
      assertEquals(1, shade, 0.001);
    }
  }
}
