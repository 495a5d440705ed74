package org.relievo.shaders.internal.effect;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.gl.Texture;

/** A square RGBA image of floats, sampled with clamping at its edges. */
record TestImage(int side, float[] rgba) {
  /** Gives the four channels of a pixel. */
  interface PixelFunction {
    double[] at(int x, int y);
  }

  static TestImage of(int side, PixelFunction function) {
    float[] rgba = new float[4 * side * side];
    for (int i = 0; i < side * side; i++) {
      double[] pixel = function.at(i % side, i / side);
      for (int c = 0; c < 4; c++) {
        rgba[4 * i + c] = (float) pixel[c];
      }
    }
    return new TestImage(side, rgba);
  }

  static TestImage of(Texture texture) {
    return new TestImage(texture.width(), texture.download());
  }

  static TestImage grey(int side, DoubleBinaryOperator level) {
    return of(
        side,
        (x, y) -> {
          double grey = level.applyAsDouble(x, y);
          return new double[] {grey, grey, grey, 1};
        });
  }

  /** Opaque colours, with each channel at random between two levels. */
  static TestImage noise(int side, double least, double most) {
    Random random = new Random(5);
    return of(
        side,
        (x, y) ->
            new double[] {
              random.nextDouble(least, most),
              random.nextDouble(least, most),
              random.nextDouble(least, most),
              1
            });
  }

  TestImage maskedBy(float[] depths) {
    return of(side, (x, y) -> depths[y * side + x] == GBuffer.EMPTY ? new double[4] : at(x, y));
  }

  int clamp(int index) {
    return Math.max(0, Math.min(side - 1, index));
  }

  int index(int x, int y) {
    return clamp(y) * side + clamp(x);
  }

  double[] at(int x, int y) {
    int at = 4 * index(x, y);
    return new double[] {rgba[at], rgba[at + 1], rgba[at + 2], rgba[at + 3]};
  }

  double red(int x, int y) {
    return at(x, y)[0];
  }

  double luminance(int x, int y) {
    double[] color = at(x, y);
    return 0.2126 * color[0] + 0.7152 * color[1] + 0.0722 * color[2];
  }

  double luma(int x, int y) {
    double[] color = at(x, y);
    return 0.299 * color[0] + 0.587 * color[1] + 0.114 * color[2];
  }

  /** A pixel with its colour, but not its alpha, multiplied. */
  double[] times(int x, int y, double gain) {
    double[] color = at(x, y);
    return new double[] {gain * color[0], gain * color[1], gain * color[2], color[3]};
  }

  static void add(double[] sum, double weight, double[] pixel) {
    for (int c = 0; c < 4; c++) {
      sum[c] += weight * pixel[c];
    }
  }

  /** Blurred by a two-dimensional Gaussian, out to three sigma. */
  TestImage blurred(double sigma) {
    int radius = (int) Math.ceil(3 * sigma);
    return of(
        side,
        (x, y) -> {
          double[] sum = new double[4];
          double total = 0;
          for (int j = -radius; j <= radius; j++) {
            for (int i = -radius; i <= radius; i++) {
              double weight = Math.exp(-(i * i + j * j) / (2 * sigma * sigma));
              add(sum, weight, at(x + i, y + j));
              total += weight;
            }
          }
          double[] mean = new double[4];
          add(mean, 1 / total, sum);
          return mean;
        });
  }

  /** The tolerance is absolute up to 1, and relative beyond. */
  void assertMatches(PixelFunction expected, double tolerance) {
    for (int i = 0; i < side * side; i++) {
      double[] wanted = expected.at(i % side, i / side);
      for (int c = 0; c < 4; c++) {
        String where = "channel " + c + " at " + i % side + "," + i / side;
        assertEquals(wanted[c], rgba[4 * i + c], tolerance * Math.max(1, wanted[c]), where);
      }
    }
  }
}
