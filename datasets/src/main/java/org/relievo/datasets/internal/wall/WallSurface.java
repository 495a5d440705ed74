package org.relievo.datasets.internal.wall;

import static org.relievo.datasets.internal.synthesis.ShapingFunctions.bump;
import static org.relievo.datasets.internal.synthesis.ShapingFunctions.length;
import static org.relievo.datasets.internal.synthesis.ShapingFunctions.mix;
import static org.relievo.datasets.internal.synthesis.ShapingFunctions.smoothstep;

import org.relievo.datasets.internal.synthesis.GradientNoise;
import org.relievo.datasets.internal.wall.MasonryBond.StoneRole;

/** The wall's surface. It computes the offset from the wall's plane at one position at a time. */
public final class WallSurface {
  public static final double BULGE_ALONG = 1.7;
  public static final double BULGE_UP = 1.85;
  public static final double BULGE_RADIUS = 0.85;
  public static final double BULGE_HEIGHT = 0.003;

  static final double NICHE_DEPTH = 0.26;

  private static final double JOINT_HALF_WIDTH = 0.006;
  private static final double JOINT_DEPTH = 0.014;

  final MasonryBond bond = new MasonryBond();
  double out;

  // From 0 to 1: how much the position is mortar, is spalled, and lies in the crack.
  double mortar;
  double spalled;
  double cracked;

  static double bulge(double along, double up) {
    return BULGE_HEIGHT * bump(length(along - BULGE_ALONG, up - BULGE_UP), BULGE_RADIUS);
  }

  /** The course of the crack, which runs down from the coping. */
  static double crackAlong(double up) {
    return -0.3 + 0.15 * up + 0.11 * GradientNoise.fractal(3.1, up, 0.55, 5);
  }

  /** The weathering, from 0 to 1: worst at the foot, the top and the west end. */
  static double exposure(double along, double up) {
    return Math.max(
        smoothstep(0.5, -0.4, along),
        Math.max(smoothstep(0.95, 0.6, up), smoothstep(2.8, 3.1, up)));
  }

  void moveToFace(double along, double up) {
    bond.findInFace(along, up);
    shape(along, up);
    out += bulge(along, up);
    double width =
        (0.01 * smoothstep(0.2, 3.6, up) + 0.003) * (1 + 0.5 * GradientNoise.at(1, up, 0.12));
    boolean nearCrack = Math.abs(along) < 0.5 && up > MasonryBond.PLINTH_TOP;
    cracked = nearCrack ? bump(along - crackAlong(up), 1.3 * width) : 0;
    out -= 2 * width * cracked;
  }

  void moveToInfill(double along, double up) {
    bond.findInInfill(along, up);
    shape(along, up);
    out -= NICHE_DEPTH;
    cracked = 0;
  }

  /** Moves to a surface that runs back into the wall, behind a position on the face. */
  void moveToSideFace(double along, double up, double depth) {
    bond.findInFace(along, up);
    mortar = smoothstep(JOINT_HALF_WIDTH + 0.003, JOINT_HALF_WIDTH - 0.002, bond.inset);
    out = 0.002 * GradientNoise.fractal(along + up, depth, 0.08, 2) - JOINT_DEPTH * mortar;
    spalled = 0;
    cracked = 0;
  }

  private void shape(double along, double up) {
    double exposure = exposure(along, up);
    // Each stone has its own piece of the noise, so that no scar runs across a joint.
    double grainAlong = along + 37 * bond.stoneRandom(0);
    double roughness = GradientNoise.fractal(grainAlong, 1.5 * up, 0.13, 4);
    double softness = bond.stoneRandom(1) * exposure;
    double decay = 0.5 * GradientNoise.fractal(grainAlong, 1.7 * up + 9, 0.3, 3) + softness;
    spalled = smoothstep(0.78, 0.84, decay + 0.1 * roughness) * smoothstep(0, 0.3, exposure);
    double pits = smoothstep(0.55, 0.9, GradientNoise.at(grainAlong, up, 0.022)) * softness;
    double face =
        projection(up, roughness)
            + (bond.stoneRandom(2) - 0.5) * mix(0.0006, 0.007, exposure)
            + roughness * (0.0003 + 0.0015 * exposure + 0.004 * softness)
            - spalled * (0.009 + 0.005 * roughness)
            - 0.006 * pits;
    double chips = GradientNoise.fractal(along, up, 0.07, 2);
    double inset = bond.inset - JOINT_HALF_WIDTH - (0.003 + 0.004 * exposure) * (chips + 0.4);
    double arris = smoothstep(-0.002, 0.011 + 0.012 * softness, inset);
    mortar = smoothstep(0.002, -0.001, inset);
    double joint = Math.min(bed(up) - JOINT_DEPTH, face - 0.004) + 0.0015 * chips;
    out = mix(joint, face, arris * (2 - arris));
  }

  /** How far the stone's face is meant to stand out. */
  private double projection(double up, double roughness) {
    double boss = smoothstep(0.005, 0.07, bond.inset);
    return bed(up)
        + switch (bond.role) {
          case PLINTH -> boss * (0.026 + 0.02 * roughness);
          case INFILL -> boss * (0.012 + 0.009 * roughness);
          case SURROUND -> 0.024 * smoothstep(0.003, 0.04, bond.inset);
          case SILL -> 0.05 * smoothstep(0.003, 0.055, bond.inset);
          case ASHLAR, COPING -> 0;
        };
  }

  /** How far the whole course stands out, joints and all. */
  private double bed(double up) {
    if (bond.role == StoneRole.PLINTH) {
      return 0.045 * smoothstep(MasonryBond.PLINTH_TOP, MasonryBond.PLINTH_TOP - 0.07, up);
    }
    return 0.06 * smoothstep(MasonryBond.COPING_BOTTOM, MasonryBond.COPING_BOTTOM + 0.08, up);
  }
}
