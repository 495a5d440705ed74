package org.relievo.shaders.internal.effect;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.shaders.internal.gl.Texture;

/** Tests denoising against a CPU reference, and that it closes only pinholes. */
class AtrousDenoiseTest extends EffectTestBase {
  private static final int SIDE = 48;
  private static final Viewport LENS = EffectHarness.viewport(SIDE, 1, false, 1);
  private static final AtrousDenoise DEFAULT = new AtrousDenoise(1, 2, 0.08, 1);
  private static final TestImage GREY = TestImage.grey(SIDE, (x, y) -> 0.5);

  private GBuffer denoise(AtrousDenoise denoise, TestImage color, float[] depths) {
    return denoise.apply(harness.gpu, harness.scene(LENS, color, depths));
  }

  private static void assertDepths(float[] expected, GBuffer actual, double tolerance) {
    float[] texels = actual.depth().download();
    for (int i = 0; i < expected.length; i++) {
      assertEquals(expected[i], texels[4 * i], tolerance, "at " + i % SIDE + "," + i / SIDE);
    }
  }

  /** At random, but clear of the picture's edges. */
  private static boolean isPinhole(Random random, double x, double y) {
    return random.nextInt(4) == 0 && Math.max(Math.abs(x), Math.abs(y)) < 20;
  }

  @ParameterizedTest
  @CsvSource({"1, 2, false, false", "3, 1, true, true", "2, 0, false, true"})
  void matchesTheReference(int levels, int radius, boolean perspective, boolean hasNormals) {
    Viewport viewport = EffectHarness.viewport(SIDE, perspective ? 400 : 4, perspective, 1);
    float[] depths = roughDepths(viewport);
    for (int i = 0; i < depths.length; i += 13) {
      depths[i] += (i % 7) * 0.7f;
    }
    TestImage color = TestImage.noise(SIDE, 0.2, 0.4).maskedBy(depths);
    TestImage normals =
        TestImage.of(
                SIDE,
                (x, y) ->
                    hasNormals && x > 5
                        ? new double[] {Math.sin(y / 20.0), 0, -Math.cos(y / 20.0), x / 50.0}
                        : new double[4])
            .maskedBy(depths);
    GBuffer bare = harness.scene(viewport, color, depths);
    AtrousDenoise denoise = new AtrousDenoise(levels, radius, 0.3, 1.5);
    GBuffer result =
        denoise.apply(
            harness.gpu,
            new GBuffer(
                viewport, bare.color(), bare.depth(), hasNormals ? harness.upload(normals) : null));
    DenoiseReference expected =
        new DenoiseReference(viewport, color, depths, normals).denoised(denoise);
    TestImage.of(result.color()).assertMatches(expected.color()::at, 0.003);
    assertDepths(expected.depths(), result, 0.005);
    Texture normal = result.normal();
    assertEquals(hasNormals, normal != null);
    if (normal != null) {
      TestImage.of(normal).assertMatches(expected.normals()::at, 0.004);
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 1e30", "0.7, 1e30", "2, 1e30", "0, 40", "0.7, 5000"})
  void pinholesAndFarPointsCloseOntoThePlane(double slope, float behind) {
    Random random = new Random(3);
    float[] plane = EffectHarness.depths(LENS, (x, y) -> slope * x);
    float[] depths =
        EffectHarness.depths(LENS, (x, y) -> isPinhole(random, x, y) ? behind : slope * x);
    TestImage color =
        TestImage.grey(SIDE, (x, y) -> depths[(int) (y * SIDE + x)] == behind ? 0.05 : 0.5);
    GBuffer result = denoise(DEFAULT, color, depths);
    TestImage.of(result.color()).assertMatches(GREY::at, 0.001);
    assertDepths(plane, result, 0.001 + 0.1 * slope);
  }

  @Test
  void pinholeBesideAStepIsNotFilledInMidAir() {
    float[] step = EffectHarness.depths(LENS, (x, y) -> x < 0 ? 0 : 100);
    float[] depths = step.clone();
    depths[10 * SIDE + 23] = GBuffer.EMPTY;
    depths[30 * SIDE + 24] = GBuffer.EMPTY;
    assertDepths(step, denoise(DEFAULT, GREY, depths), 0.001);
  }

  @ParameterizedTest
  @CsvSource({"1, 2, 1e30", "5, 8, 1e30", "3, 2, 60"})
  void silhouettesDoNotGrow(int levels, int radius, float behind) {
    float[] depths = EffectHarness.depths(LENS, (x, y) -> Math.hypot(x, y) < 13 ? 0 : behind);
    assertDepths(depths, denoise(new AtrousDenoise(levels, radius, 2, 1), GREY, depths), 0.001);
  }

  @ParameterizedTest
  @ValueSource(floats = {GBuffer.EMPTY, 60})
  void realOpeningsStayOpenAndWiresStay(float behind) {
    float[] depths =
        EffectHarness.depths(
            LENS, (x, y) -> x > 0 && x < 11 && x != 5.5 && Math.abs(y) < 9 ? behind : 0);
    GBuffer result = denoise(new AtrousDenoise(4, 2, 0.08, 1), GREY, depths);
    assertDepths(depths, result, 0.001);
    TestImage.of(result.color()).assertMatches(GREY.maskedBy(depths)::at, 0.001);
  }

  @Test
  void noiseFallsAndEdgesInColourStay() {
    TestImage step = TestImage.grey(SIDE, (x, y) -> x < 20 ? 0.1 : 0.6);
    TestImage noise = TestImage.noise(SIDE, 0.93, 1.07);
    TestImage noisy = TestImage.of(SIDE, (x, y) -> step.times(x, y, noise.red(x, y)));
    GBuffer result = denoise(new AtrousDenoise(3, 2, 0.1, 1), noisy, new float[SIDE * SIDE]);
    TestImage.of(result.color()).assertMatches(step::at, 0.02);
  }

  @Test
  void inputGBufferIsLeftUnchanged() {
    Random random = new Random(3);
    float[] depths =
        EffectHarness.depths(LENS, (x, y) -> isPinhole(random, x, y) ? GBuffer.EMPTY : 0);
    GBuffer scene = harness.scene(LENS, GREY, depths);
    AtrousDenoise.free(harness.gpu, new AtrousDenoise(3, 2, 0.1, 1).apply(harness.gpu, scene));
    assertDepths(depths, scene, 0);
    TestImage.of(scene.color()).assertMatches(GREY.maskedBy(depths)::at, 0);
  }
}
