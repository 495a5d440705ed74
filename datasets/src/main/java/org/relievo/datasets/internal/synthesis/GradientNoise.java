package org.relievo.datasets.internal.synthesis;

import static org.relievo.datasets.internal.synthesis.ShapingFunctions.mix;

/** Smooth gradient noise over the plane, from about -1 to 1. */
public final class GradientNoise {
  private static final int PERIOD = 64;
  private static final int MASK = PERIOD - 1;

  /** Makes coordinates positive, so that a cast rounds down. */
  private static final double SHIFT = 1 << 20;

  private static final float[] GRADIENTS = gradients();

  private GradientNoise() {}

  /** Noise whose features are about {@code size} across. */
  public static double at(double x, double y, double size) {
    // Rotated, so that the lattice lines up with no wall, road or pixel row.
    double u = x * (0.8 / size) + y * (0.6 / size) + SHIFT;
    double v = y * (0.8 / size) - x * (0.6 / size) + SHIFT;
    int column = (int) u;
    int row = (int) v;
    u -= column;
    v -= row;
    double across = u * u * (3 - 2 * u);
    double below = mix(ramp(column, row, u, v), ramp(column + 1, row, u - 1, v), across);
    double above =
        mix(ramp(column, row + 1, u, v - 1), ramp(column + 1, row + 1, u - 1, v - 1), across);
    return mix(below, above, v * v * (3 - 2 * v));
  }

  /** Sums octaves of noise, each under half the size and half the amplitude of the last. */
  public static double fractal(double x, double y, double size, int octaves) {
    double sum = 0;
    double height = 1;
    double octaveSize = size;
    for (int i = 0; i < octaves; i++) {
      sum += height * at(x + 7.3 * size * i, y, octaveSize);
      height *= 0.5;
      octaveSize *= 0.43;
    }
    return sum;
  }

  private static double ramp(int column, int row, double u, double v) {
    int at = 2 * ((row & MASK) * PERIOD + (column & MASK));
    return GRADIENTS[at] * u + GRADIENTS[at + 1] * v;
  }

  private static float[] gradients() {
    float[] gradients = new float[2 * PERIOD * PERIOD];
    for (int i = 0; i < gradients.length; i += 2) {
      double angle = 2 * Math.PI * SplitMix64.hash(i, 0);
      gradients[i] = (float) (1.6 * Math.cos(angle));
      gradients[i + 1] = (float) (1.6 * Math.sin(angle));
    }
    return gradients;
  }
}
