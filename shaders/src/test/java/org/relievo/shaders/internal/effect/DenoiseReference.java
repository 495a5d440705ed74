package org.relievo.shaders.internal.effect;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.Viewport;

/**
 * A CPU reference for the denoising filter, pixel by pixel at a scale of 1.
 *
 * @param color with reliability in alpha between rounds
 */
record DenoiseReference(Viewport viewport, TestImage color, float[] depths, TestImage normals) {
  DenoiseReference denoised(AtrousDenoise denoise) {
    float[] front = extreme(extreme(depths, denoise.radius(), -1), denoise.radius(), 1);
    DenoiseReference state = withAlpha(i -> reliability(depths[i], front[i]));
    for (int round = 0; round < denoise.levels(); round++) {
      state = state.round(denoise, 1 << round, front);
    }
    float[] filled = state.depths;
    return state.withAlpha(i -> filled[i] == GBuffer.EMPTY ? 0.0 : 1.0);
  }

  private DenoiseReference withAlpha(IntFunction<Double> alpha) {
    float[] rgba = color.rgba().clone();
    for (int i = 0; i < depths.length; i++) {
      rgba[4 * i + 3] = alpha.apply(i).floatValue();
    }
    return new DenoiseReference(viewport, new TestImage(color.side(), rgba), depths, normals);
  }

  private float[] extreme(float[] input, int radius, int sign) {
    float[] output = new float[input.length];
    for (int at = 0; at < input.length; at++) {
      float most = -GBuffer.EMPTY;
      for (int j = -radius; j <= radius; j++) {
        for (int i = -radius; i <= radius; i++) {
          int tap = color.index(at % color.side() + i, at / color.side() + j);
          most = Math.max(most, sign * input[tap]);
        }
      }
      output[at] = sign * most;
    }
    return output;
  }

  private double reliability(float depth, float front) {
    double t = Math.max(0, Math.min(1, ((depth - front) * viewport.pixelsPerUnit(front) - 6) / 6));
    return depth == GBuffer.EMPTY ? 0 : 1 - t * t * (3 - 2 * t);
  }

  private DenoiseReference round(AtrousDenoise denoise, int spacing, float[] front) {
    int side = color.side();
    Pixel[] pixels = new Pixel[depths.length];
    float[] newDepths = new float[depths.length];
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] = filtered(denoise, spacing, front[i], i % side, i / side);
      newDepths[i] = (float) pixels[i].depth;
    }
    return new DenoiseReference(
        viewport,
        TestImage.of(side, (x, y) -> pixels[y * side + x].color),
        newDepths,
        TestImage.of(side, (x, y) -> pixels[y * side + x].normal));
  }

  private record Pixel(double[] color, double depth, double[] normal) {}

  private Pixel filtered(AtrousDenoise denoise, int spacing, float front, int x, int y) {
    Pixel own = new Pixel(color.at(x, y), depths[color.index(x, y)], normals.at(x, y));
    double reliability = own.color[3];
    double depth = reliability * own.depth + (1 - reliability) * front;
    double narrow = denoise.depthWidth() * spacing;
    double depthWidth =
        (reliability * narrow + (1 - reliability) * Math.max(6, narrow))
            / viewport.pixelsPerUnit(depth);
    double colorWidth =
        denoise.colorWidth() / spacing * 2 * Math.sqrt(color.luminance(x, y) + 0.01);
    double[][] taps = new double[25][];
    double total = 0;
    for (int k = 0; k < 25; k++) {
      int tapX = color.clamp(x + (k % 5 - 2) * spacing);
      int tapY = color.clamp(y + (k / 5 - 2) * spacing);
      double deeper = depths[color.index(tapX, tapY)] - depth;
      double distanceSquared =
          Math.pow(deeper / depthWidth, 2)
              + reliability * Math.pow(distance(color.at(tapX, tapY), own.color) / colorWidth, 2)
              + reliability * Math.pow(distance(normals.at(tapX, tapY), own.normal) / 0.3, 2);
      double kernel = EffectTestBase.SPLINE[k % 5] * EffectTestBase.SPLINE[k / 5];
      double weight = kernel * color.at(tapX, tapY)[3] * Math.exp(-distanceSquared / 2);
      taps[k] = new double[] {tapX - x, tapY - y, deeper, weight};
      total += weight;
    }
    if (front == GBuffer.EMPTY || total <= 1e-5) {
      return own;
    }
    double[] meanColor = new double[4];
    double[] normal = new double[4];
    for (double[] tap : taps) {
      tap[3] /= total;
      TestImage.add(meanColor, tap[3], color.at(x + (int) tap[0], y + (int) tap[1]));
      TestImage.add(normal, tap[3], normals.at(x + (int) tap[0], y + (int) tap[1]));
    }
    meanColor[3] = 1;
    double size = distance(normal, new double[3]);
    Arrays.setAll(normal, c -> c == 3 ? normal[c] : size > 0.5 ? normal[c] / size : 0);
    return new Pixel(meanColor, depth + fittedPlane(taps), normal);
  }

  /** Ridge regression of z on x and y, at the origin, for rows of x, y, z and share. */
  private static double fittedPlane(double[][] taps) {
    double[] mean = new double[4];
    double ridge = 0.002;
    for (double[] tap : taps) {
      TestImage.add(mean, tap[3], tap);
      ridge += 0.002 * tap[3] * (tap[0] * tap[0] + tap[1] * tap[1]);
    }
    double[][] cov = {{ridge, 0, 0}, {0, ridge, 0}};
    for (double[] tap : taps) {
      for (int k = 0; k < 6; k++) {
        cov[k / 3][k % 3] += tap[3] * (tap[k / 3] - mean[k / 3]) * (tap[k % 3] - mean[k % 3]);
      }
    }
    double determinant = cov[0][0] * cov[1][1] - cov[0][1] * cov[1][0];
    double slopeX = (cov[1][1] * cov[0][2] - cov[0][1] * cov[1][2]) / determinant;
    double slopeY = (cov[0][0] * cov[1][2] - cov[1][0] * cov[0][2]) / determinant;
    return mean[2] - slopeX * mean[0] - slopeY * mean[1];
  }

  private static double distance(double[] a, double[] b) {
    return Math.hypot(Math.hypot(a[0] - b[0], a[1] - b[1]), a[2] - b[2]);
  }
}
