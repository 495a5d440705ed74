package org.relievo.shaders.internal.effect;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.Viewport;

/** Tests the bilateral filter against a CPU reference, and for halos. */
class MultiscaleBilateralTest extends EffectTestBase {
  private static final Viewport LENS = EffectHarness.viewport(40, 5, false, 1);
  private static final MultiscaleBilateral STRONG = new MultiscaleBilateral(4, 0.4, 3, 3, 3);

  @ParameterizedTest
  @CsvSource({"1, 2.5", "3, 2.5 0.5 4", "5, 2.5 1.5 0.5 2.25 4"})
  void matchesTheReference(int levels, String gains) {
    float[] depths = roughDepths(LENS);
    TestImage image = TestImage.noise(40, 0.2, 0.5).maskedBy(depths);
    TestImage input =
        TestImage.grey(40, (x, y) -> Math.log(0.003 + image.luminance((int) x, (int) y)));
    double[] bands = new double[depths.length];
    TestImage level = input;
    for (int j = 0; j < levels; j++) {
      TestImage next = filtered(level, depths, 1 << j, 0.6 / (1 << j));
      double gain = Double.parseDouble(gains.split(" ", -1)[j]);
      for (int i = 0; i < bands.length; i++) {
        bands[i] += gain * (level.rgba()[4 * i] - next.rgba()[4 * i]);
      }
      level = next;
    }
    TestImage last = level;
    harness
        .run(new MultiscaleBilateral(levels, 0.6, 2.5, 0.5, 4), LENS, image, depths)
        .assertMatches(
            (x, y) ->
                image.times(x, y, Math.exp(last.red(x, y) + bands[40 * y + x] - input.red(x, y))),
            0.002);
  }

  @Test
  void gainsOfOneReturnTheInput() {
    TestImage image = TestImage.noise(40, 0, 1);
    harness.run(new MultiscaleBilateral(6, 0.4, 1, 1, 1), image).assertMatches(image::at, 0.0005);
  }

  @Test
  void faintReliefStandsOut() {
    TestImage ripples = TestImage.grey(40, (x, y) -> 0.4 + 0.01 * Math.cos(x * Math.PI / 4));
    TestImage result = harness.run(STRONG, ripples);
    assertEquals(0.06, result.red(16, 20) - result.red(20, 20), 0.005);
  }

  @Test
  void stepInColourHasNoHalo() {
    TestImage step = TestImage.grey(40, (x, y) -> x < 20 ? 0.1 : 0.5);
    harness.run(STRONG, step).assertMatches(step::at, 0.002);
  }

  @Test
  void faintStepHasNoHaloWhereDepthStepsOrEnds() {
    TestImage step = TestImage.grey(40, (x, y) -> x < 20 ? 0.4 : 0.45);
    float[] depths = EffectHarness.depths(LENS, (x, y) -> y > 9 ? GBuffer.EMPTY : x < 0 ? 0 : 50);
    harness.run(STRONG, LENS, step, depths).assertMatches(step.maskedBy(depths)::at, 0.001);
  }

  @Test
  void gainsUnderOneReduceNoiseAndKeepEdges() {
    TestImage step = TestImage.grey(40, (x, y) -> x < 20 ? 0.1 : 0.8);
    TestImage noise = TestImage.noise(40, 0.95, 1.05);
    TestImage noisy = TestImage.of(40, (x, y) -> step.times(x, y, noise.red(x, y)));
    harness.run(new MultiscaleBilateral(4, 0.4, 0, 0, 0), noisy).assertMatches(step::at, 0.02);
  }

  private static TestImage filtered(TestImage level, float[] depths, int spacing, double range) {
    return TestImage.grey(
        level.side(),
        (column, row) -> {
          int x = (int) column;
          int y = (int) row;
          double sum = 0;
          double total = 0;
          for (int tap = 0; tap < 25; tap++) {
            int at = level.index(x + (tap % 5 - 2) * spacing, y + (tap / 5 - 2) * spacing);
            double value = level.rgba()[4 * at];
            double colorDistance = (value - level.red(x, y)) / range;
            double depthDistance =
                (depths[at] - depths[level.index(x, y)]) * LENS.focal() / (4 * spacing);
            double weight =
                SPLINE[tap % 5]
                    * SPLINE[tap / 5]
                    * Math.exp(
                        -(colorDistance * colorDistance + depthDistance * depthDistance) / 2);
            sum += weight * value;
            total += weight;
          }
          return sum / total;
        });
  }
}
