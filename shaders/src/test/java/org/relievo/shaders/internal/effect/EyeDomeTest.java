package org.relievo.shaders.internal.effect;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.Lens;

class EyeDomeTest extends Staged {
  private static final double[] WEIGHTS = {1, 0.5, 0.25};
  private static final EyeDome USUAL = new EyeDome(1, 1.5, 0, 90, WEIGHTS, true, false);

  @ParameterizedTest
  @CsvSource({
    "1, 1.5, 0, 90, true, true",
    "2.5, 1, 300, 50, true, false",
    "0.4, 3.2, 45, 20, false, true"
  })
  void matchesTheReference(
      double strength,
      double radius,
      double azimuth,
      double elevation,
      boolean smooth,
      boolean perspective) {
    // With the axis here, the cells start at the corner, as those of the reference do.
    Lens lens = new Lens(37, 37, 16, 16, perspective ? 500 : 5, perspective, 1);
    float[] depths = roughDepths(lens);
    EyeDome edl = new EyeDome(strength, radius, azimuth, elevation, WEIGHTS, smooth, false);
    float[] shades = stage.shade(edl, lens, depths);
    EyeDomeReference reference = new EyeDomeReference(edl, lens, depths);
    for (int i = 0; i < depths.length; i++) {
      double expected = depths[i] == GBuffer.EMPTY ? 0 : reference.at(i % 37, i / 37);
      assertEquals(expected, shades[i], 0.003, "pixel " + i);
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 1, 1", "0.3, 1000, 1", "1, 0.001, 1", "1, 7, 2", "4, 1, 1.5", "8, 50, 3"})
  void orthographicPlaneHasItsShadeEverywhere(double slope, double focal, double scale) {
    int side = (int) (64 * scale);
    Lens lens = Stage.lens(side, focal, false, scale);
    float[] shades = stage.shade(USUAL, lens, Stage.depths(lens, (x, y) -> slope * y / focal));
    int inset = (int) (USUAL.reach() * scale);
    for (int y = inset; y < side - inset; y++) {
      for (int x = inset; x < side - inset; x++) {
        assertEquals(Math.exp(-0.3018 * slope), shades[y * side + x], 0.002);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 0.01", "1, 10000", "5, 3"})
  void perspectivePlaneHasItsShadeOnTheAxisWhateverElseIsThere(double slope, double distance) {
    Lens lens = Stage.lens(65, 2000, true, 1);
    float[] depths = Stage.depths(lens, (x, y) -> distance / (1 - slope * x / 2000));
    depths[0] = (float) (distance * 1e6);
    assertEquals(Math.exp(-0.3018 * slope), stage.shade(USUAL, lens, depths)[32 * 65 + 32], 0.003);
  }

  @Test
  void planeThatFacesATiltedLightIsUnshaded() {
    Lens lens = Stage.lens(64, 1, false, 1);
    EyeDome fromTheRight = new EyeDome(3, 1.5, 90, 45, WEIGHTS, true, false);
    assertEquals(1, stage.shade(fromTheRight, lens, Stage.depths(lens, (x, y) -> x))[2080], 0.002);
    assertTrue(stage.shade(fromTheRight, lens, Stage.depths(lens, (x, y) -> -x))[2080] < 0.2);
  }

  @Test
  void shadeFallsBehindAnEdgeAndEndsWithinTheReach() {
    Lens lens = Stage.lens(96, 1, false, 1);
    float[] shades = stage.shade(USUAL, lens, Stage.depths(lens, (x, y) -> x < 0 ? 0 : 500));
    int edge = 48 * 96 + 48;
    assertEquals(1, shades[edge - 1], 0.002);
    assertTrue(shades[edge] < 0.3);
    assertEquals(1, shades[edge + USUAL.reach()], 1e-3);
  }

  @Test
  void outlineDarkensOnlyTheSilhouette() {
    Lens lens = Stage.lens(32, 1, false, 1);
    float[] depths = Stage.depths(lens, (x, y) -> x < 0 ? 0 : GBuffer.EMPTY);
    float[] shades = stage.shade(new EyeDome(1, 1.5, 0, 90, WEIGHTS, true, true), lens, depths);
    assertTrue(shades[16 * 32 + 15] < 0.1);
    assertEquals(1, shades[16 * 32 + 14], 0.002);
    assertEquals(1, stage.shade(USUAL, lens, depths)[16 * 32 + 15], 0.002);
  }
}
