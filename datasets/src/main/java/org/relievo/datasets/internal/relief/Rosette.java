package org.relievo.datasets.internal.relief;

import static org.relievo.datasets.internal.synthesis.ShapingFunctions.bump;
import static org.relievo.datasets.internal.synthesis.ShapingFunctions.dome;
import static org.relievo.datasets.internal.synthesis.ShapingFunctions.length;
import static org.relievo.datasets.internal.synthesis.ShapingFunctions.repeat;
import static org.relievo.datasets.internal.synthesis.ShapingFunctions.smoothstep;

/** A carved flower: three rings of concave petals around a beaded centre. */
record Rosette(double x, double z, double radius, int petals, double height) {
  double heightAt(double atX, double atZ) {
    double out = length(atX - x, atZ - z) / radius;
    if (out >= 1) {
      return 0;
    }
    double angle = Math.atan2(atX - x, atZ - z);
    double between = angle + Math.PI / petals;
    double whorls =
        Math.max(
            0.42 * petal(out, between),
            Math.max(0.72 * petal(out / 0.84, angle), 0.95 * petal(out / 0.5, between)));
    return height * Math.max(whorls, boss(out, angle));
  }

  private double petal(double out, double angle) {
    if (out >= 1) {
      return 0;
    }
    double across = Math.abs(repeat(angle * petals / Math.PI, 2));
    double toTip = 1 - 0.2 * across - 0.13 * across * across * across - out;
    double edge = smoothstep(0, 0.12, toTip);
    double dish = bump(across, 0.8) * smoothstep(0.04, 0.24, toTip);
    double rib = bump(across * out, 0.13) * smoothstep(0.05, 0.3, toTip);
    return edge * (1 - 0.34 * dish * out + 0.14 * rib - 0.3 * smoothstep(0.7, 1, across) * out);
  }

  private double boss(double out, double angle) {
    double bead = length(out - 0.165, out * repeat(angle, Math.PI / petals));
    double beads = smoothstep(0.22, 0.2, out) * (0.95 + 0.16 * dome(bead, 0.5 / petals));
    return Math.max(beads, out < 0.125 ? 0.95 + 0.35 * dome(out, 0.125) : 0);
  }
}
