package org.relievo.datasets.internal.relief;

import static org.relievo.datasets.internal.synthesis.ShapingFunctions.bump;
import static org.relievo.datasets.internal.synthesis.ShapingFunctions.dome;
import static org.relievo.datasets.internal.synthesis.ShapingFunctions.length;
import static org.relievo.datasets.internal.synthesis.ShapingFunctions.repeat;
import static org.relievo.datasets.internal.synthesis.ShapingFunctions.smoothstep;
import static org.relievo.datasets.internal.synthesis.ShapingFunctions.wave;

import org.relievo.datasets.internal.synthesis.GradientNoise;

/** The design of the tablet's face, as a height above its background for each x and z. */
public final class Tablet {
  public static final double ROSETTE_Z = 0.066;

  static final double HALF_WIDTH = 0.6;
  static final double HALF_HEIGHT = 0.36;

  private static final double FRAME_WIDTH = 0.086;
  private static final double EGG_SPACING = 0.04;
  private static final double RAIL_Z = -0.151;
  private static final double WREATH_RADIUS = 0.178;
  private static final Rosette ROSETTE = new Rosette(0, ROSETTE_Z, 0.162, 12, 0.019);

  private Tablet() {}

  /** The height as the mason left it, but for the wear on the inscription. */
  public static double carvedHeight(double x, double z) {
    double fromSide = HALF_WIDTH - Math.abs(x);
    double fromEnd = HALF_HEIGHT - Math.abs(z);
    double inward = Math.min(fromSide, fromEnd);
    if (inward >= FRAME_WIDTH) {
      return field(x, z);
    }
    double frame = frame(inward, fromSide < fromEnd ? z : x);
    return inward < FRAME_WIDTH - 0.01 ? frame : Math.max(frame, field(x, z));
  }

  private static double field(double x, double z) {
    if (z < RAIL_Z + 0.012) {
      return beadRow(z - RAIL_Z, x) - Inscription.depth(x, z);
    }
    double centerpiece = Math.max(ROSETTE.heightAt(x, z), wreath(x, z - ROSETTE_Z));
    return Math.abs(x) < 0.08
        ? centerpiece
        : Math.max(centerpiece, VineScroll.heightAt(Math.abs(x), z));
  }

  /** The height change from undulation, grain, pits and chips. The shift acts as a seed. */
  static double weathering(double x, double z, double shift) {
    double u = x + shift;
    double fromEdge = Math.min(HALF_WIDTH - Math.abs(x), HALF_HEIGHT - Math.abs(z));
    double chips = fromEdge < 0.02 ? smoothstep(0.3, 1.1, GradientNoise.fractal(u, z, 0.05, 3)) : 0;
    double pitted = smoothstep(0.2, 0.8, GradientNoise.at(u, z + 3, 0.16));
    return 0.00025 * GradientNoise.at(u, z, 0.09)
        + 0.00003 * GradientNoise.fractal(u, z, 0.007, 2)
        - 0.00035 * pitted * smoothstep(0.65, 0.95, GradientNoise.at(u, z + 1, 0.006))
        - 0.006 * chips * smoothstep(0.02, 0, fromEdge);
  }

  /** From the outside in: a flat band, an egg-and-dart moulding and a fillet. */
  private static double frame(double inward, double along) {
    double band =
        0.011 * smoothstep(0.026, 0.022, inward) - 0.004 * smoothstep(0.005, -0.002, inward);
    double fillet = 0.004 * smoothstep(0.068, 0.072, inward);
    double eggs = inward > 0.022 && inward < 0.072 ? eggAndDart(inward - 0.024, along) : 0;
    return (0.005 + Math.max(band, eggs) + fillet) * smoothstep(FRAME_WIDTH, 0.078, inward);
  }

  private static double eggAndDart(double down, double along) {
    double across = repeat(along, EGG_SPACING);
    double oval = length(across / 0.0115, (down - 0.012) / 0.023);
    double egg = 0.0045 * (dome(oval, 1) + bump(oval, 1.1));
    double shell = 0.006 * bump(oval - 1.3, 0.24);
    double dart =
        0.005 * bump(EGG_SPACING / 2 - Math.abs(across), 0.004) * smoothstep(0.044, 0.03, down);
    return Math.max(egg, Math.max(shell, dart));
  }

  private static double beadRow(double offset, double along) {
    double bead = length(offset, repeat(along, 0.0165));
    return 0.0025 * smoothstep(0.012, 0.009, Math.abs(offset)) + 0.005 * bump(bead, 0.0092);
  }

  /** A twisted rope around the rosette. */
  private static double wreath(double x, double z) {
    double offset = length(x, z) - WREATH_RADIUS;
    if (Math.abs(offset) > 0.013) {
      return 0;
    }
    double twist = wave(Math.atan2(z, x) + 6 * offset, Math.PI / 28);
    double round = 0.5 * (dome(offset, 0.011) + bump(offset, 0.013));
    return round * (0.008 + 0.003 * Math.sqrt(0.5 + 0.5 * twist));
  }
}
