package org.relievo.shaders.internal.effect;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests the filters that work on the encoded picture against CPU references. */
class ImageFiltersTest extends EffectTestBase {
  private static final double LEVEL = 1 / 255.0;
  private static final TestImage NOISE = TestImage.noise(23, 0, 1);
  private static final TestImage STEP = TestImage.grey(23, (x, y) -> x < 11 ? 0.2 : 0.6);

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 1.5, 9})
  void blurMatchesTheReference(double sigma) {
    harness
        .run(new GaussianBlur(sigma), NOISE)
        .assertMatches(NOISE.blurred(sigma)::at, 0.8 * LEVEL);
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "0.8, 1.5", "3, 4"})
  void sharpenMatchesTheReference(double amount, double sigma) {
    TestImage blurred = NOISE.blurred(sigma);
    TestImage.PixelFunction expected =
        (x, y) -> {
          double[] sum = new double[4];
          TestImage.add(sum, 1 + amount, NOISE.at(x, y));
          TestImage.add(sum, -amount, blurred.at(x, y));
          return clamped(sum);
        };
    harness.run(new UnsharpMask(amount, sigma), NOISE).assertMatches(expected, 1.5 * LEVEL);
  }

  @Test
  void sharpenLeavesHalosAtAStepButNoneAgainstTransparency() {
    TestImage sharp = harness.run(new UnsharpMask(1, 2), STEP);
    assertTrue(sharp.red(10, 5) < 0.1 && sharp.red(11, 5) > 0.7);
    TestImage cutOut = TestImage.of(23, (x, y) -> x < 11 ? new double[4] : STEP.at(x, y));
    harness.run(new UnsharpMask(1, 2), cutOut).assertMatches(cutOut::at, LEVEL);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 20})
  void kuwaharaMatchesTheReference(int radius) {
    harness
        .run(new KuwaharaFilter(radius), NOISE)
        .assertMatches((x, y) -> kuwahara(NOISE, radius, x, y), LEVEL);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4, 20})
  void kuwaharaKeepsACleanStepSharp(int radius) {
    harness.run(new KuwaharaFilter(radius), STEP).assertMatches(STEP::at, 0.1 * LEVEL);
  }

  @Test
  void kuwaharaAveragesTheTiedSquaresOnly() {
    // Around the middle column, the left squares have the variance of the right; the lower do not.
    TestImage ramp = TestImage.grey(9, (x, y) -> y > 4 ? 1 : x / 16);
    assertEquals(4 / 16.0, harness.run(new KuwaharaFilter(2), ramp).red(4, 4), LEVEL);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.3, 1})
  void edgesMatchTheReference(double threshold) {
    double[] ink = {1, 0.2, 0, 1};
    harness
        .run(new SobelEdges(threshold, 0xffff3300), NOISE)
        .assertMatches((x, y) -> sobel(NOISE, x, y) > threshold ? ink : NOISE.at(x, y), LEVEL);
  }

  @Test
  void gradientOfAStepIsFourTimesItsHeight() {
    assertEquals(0, harness.run(new SobelEdges(1.59, 0xff000000), STEP).red(11, 5));
    harness.run(new SobelEdges(1.61, 0xff000000), STEP).assertMatches(STEP::at, LEVEL);
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 1", "1.3, 1, 1", "1, 0.4, 1", "1, 1, 0", "0.7, 1.6, 2.5"})
  void gradeMatchesTheReference(double brightness, double contrast, double saturation) {
    TestImage spread =
        TestImage.of(
            23,
            (x, y) ->
                Arrays.stream(NOISE.at(x, y))
                    .map(c -> 0.5 + contrast * (brightness * c - 0.5))
                    .toArray());
    TestImage.PixelFunction expected =
        (x, y) -> {
          double grey = spread.luma(x, y);
          double[] color = spread.at(x, y);
          Arrays.setAll(color, c -> c == 3 ? 1 : grey + saturation * (color[c] - grey));
          return clamped(color);
        };
    harness
        .run(new ColorGrade(brightness, contrast, saturation, 0xff000000), NOISE)
        .assertMatches(expected, 0.6 * LEVEL);
  }

  private static double[] clamped(double[] color) {
    return Arrays.stream(color).map(c -> Math.max(0, Math.min(1, c))).toArray();
  }

  private static double sobel(TestImage image, int x, int y) {
    double across = 0;
    double down = 0;
    for (int k = -1; k <= 1; k++) {
      int weight = k == 0 ? 2 : 1;
      across += weight * (image.luma(x + 1, y + k) - image.luma(x - 1, y + k));
      down += weight * (image.luma(x + k, y + 1) - image.luma(x + k, y - 1));
    }
    return Math.hypot(across, down);
  }

  private static double[] kuwahara(TestImage image, int radius, int x, int y) {
    int count = (radius + 1) * (radius + 1);
    double[][] means = new double[4][4];
    double[] variances = new double[4];
    for (int square = 0; square < 4; square++) {
      double mean = 0;
      for (int i = 0; i < count; i++) {
        int tapX = x - square % 2 * radius + i % (radius + 1);
        int tapY = y - square / 2 * radius + i / (radius + 1);
        TestImage.add(means[square], 1.0 / count, image.at(tapX, tapY));
        mean += image.luma(tapX, tapY) / count;
        variances[square] += Math.pow(image.luma(tapX, tapY), 2) / count;
      }
      variances[square] -= mean * mean;
    }
    double tie = Arrays.stream(variances).min().orElseThrow() * 1.0001 + 1e-11;
    double tied = (double) Arrays.stream(variances).filter(variance -> variance <= tie).count();
    double[] result = new double[4];
    for (int square = 0; square < 4; square++) {
      TestImage.add(result, variances[square] <= tie ? 1 / tied : 0, means[square]);
    }
    return result;
  }
}
