package org.relievo.datasets.internal.wall;

import static org.relievo.datasets.internal.synthesis.ShapingFunctions.smoothstep;

import org.relievo.datasets.internal.synthesis.GradientNoise;
import org.relievo.datasets.internal.synthesis.SurfaceColor;
import org.relievo.datasets.internal.wall.MasonryBond.StoneRole;

/** Colours the wall, as seen under an overcast sky. */
final class StonePainter {
  private static final int[] SANDSTONES = {
    0xA8D8C4A0, 0xB0E0D0B0, 0xA0CCB894, 0x98C8BEA8, 0xA0D4BC94, 0xA8D6C8A8, 0x90BEB29C, 0x98C8B090
  };
  private static final int LIMESTONE = 0xC8EAE0C8;
  private static final int IRON_STAIN = 0x88B89468;
  private static final int FRESH_STONE = 0xB8E6D0A8;
  private static final int MORTAR = 0x78A49C8C;
  private static final int GRIME = 0x58787468;
  private static final int MOSS = 0x50747C58;
  private static final int LICHEN = 0xB0D4D6C0;
  private static final int DARKNESS = 0x18383028;

  private StonePainter() {}

  static void paint(WallSurface surface, double along, double up, SurfaceColor color) {
    MasonryBond bond = surface.bond;
    double grainAlong = along + 53 * bond.stoneRandom(0);
    color.set(SANDSTONES[(int) (bond.stoneRandom(3) * SANDSTONES.length)]);
    if (bond.role == StoneRole.SURROUND
        || bond.role == StoneRole.SILL
        || bond.role == StoneRole.COPING) {
      color.blend(LIMESTONE, 0.7);
    }
    double bedding =
        GradientNoise.fractal(
            0.2 * grainAlong, up + 0.2 * along * (bond.stoneRandom(4) - 0.5), 0.05, 2);
    color.blend(IRON_STAIN, 0.45 * bond.stoneRandom(5) * bedding);
    color.blend(FRESH_STONE, 0.5 * surface.spalled);
    double blotches = GradientNoise.fractal(grainAlong + 3, up, 0.24, 4);
    color.blend(
        GRIME, (0.1 + 0.22 * bond.stoneRandom(7)) * (blotches + smoothstep(0.06, 0, bond.inset)));
    color.blend(MORTAR, surface.mortar);
    double mottle = GradientNoise.fractal(grainAlong, up, 0.09, 3);
    color.lighten(
        0.95
            + 0.08 * bond.stoneRandom(6)
            + 0.035 * mottle
            + 0.05 * GradientNoise.at(along, up, 0.009));
    weather(along, up, mottle, color);
    color.blend(DARKNESS, 0.9 * surface.cracked);
  }

  private static void weather(double along, double up, double mottle, SurfaceColor color) {
    double patches = GradientNoise.fractal(along, up, 0.7, 2);
    double streaks = GradientNoise.fractal(along, 0.07 * up, 0.13, 3);
    color.blend(GRIME, 0.5 * smoothstep(2.3, 3.7, up + 0.5 * streaks));
    double damp = smoothstep(0.95, -0.1, up + 0.22 * patches);
    color.blend(GRIME, 0.45 * damp);
    color.blend(MOSS, 0.65 * smoothstep(0.55, 1.25, damp + 0.3 * mottle));
    if (patches > 0.2) {
      double crust = GradientNoise.fractal(along + 5, up, 0.06, 2);
      color.blend(LICHEN, 0.55 * smoothstep(0.2, 0.6, patches) * smoothstep(0.45, 0.6, crust));
    }
  }
}
