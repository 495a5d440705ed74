package org.relievo.datasets.internal.relief;

import static org.relievo.datasets.internal.synthesis.ShapingFunctions.bump;
import static org.relievo.datasets.internal.synthesis.ShapingFunctions.smoothstep;
import static org.relievo.datasets.internal.synthesis.ShapingFunctions.wave;

/**
 * A lobed, veined leaf that grows from a position on a stem.
 *
 * @param tipX from its stalk to its tip, were it not curled; likewise {@code reachZ}
 * @param curl how far the tip bends to the left, as a fraction of the length
 */
record CarvedLeaf(double x, double z, double tipX, double tipZ, double curl) {
  private static final double HEIGHT = 0.007;

  static CarvedLeaf growing(double x, double z, double direction, double length, double curl) {
    return new CarvedLeaf(x, z, length * Math.cos(direction), length * Math.sin(direction), curl);
  }

  double heightAt(double atX, double atZ) {
    double squaredLength = tipX * tipX + tipZ * tipZ;
    double along = ((atX - x) * tipX + (atZ - z) * tipZ) / squaredLength;
    if (along <= 0 || along >= 1) {
      return 0;
    }
    double left = ((atZ - z) * tipX - (atX - x) * tipZ) / squaredLength;
    double across = Math.abs(left - curl * along * along);
    if (across > 0.26) {
      return 0;
    }
    double lobes = wave(along - 1.1 * across, 0.2);
    double halfWidth = 0.8 * along * (1 - along) * (1 + 0.1 * lobes) + 0.015 * (1 - along);
    double edge =
        smoothstep(-0.025, 0.06, halfWidth - across)
            * smoothstep(1, 0.9, along)
            * smoothstep(0, 0.05, along);
    double veins = 0.3 * bump(across, 0.035) + 0.14 * smoothstep(-0.3, -1, lobes);
    return HEIGHT * edge * (0.6 + 0.4 * along + 0.9 * across - veins);
  }
}
