package org.relievo.datasets.internal.wall;

import static org.relievo.datasets.internal.synthesis.Profiles.step;

import org.relievo.datasets.internal.synthesis.Noise;
import org.relievo.datasets.internal.synthesis.Paint;
import org.relievo.datasets.internal.wall.Bond.Role;

/** The colour of the wall under an overcast sky. */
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

  static void paint(Masonry masonry, double along, double up, Paint paint) {
    Bond bond = masonry.bond;
    double grainAlong = along + 53 * bond.trait(0);
    paint.set(SANDSTONES[(int) (bond.trait(3) * SANDSTONES.length)]);
    if (bond.role == Role.SURROUND || bond.role == Role.SILL || bond.role == Role.COPING) {
      paint.blend(LIMESTONE, 0.7);
    }
    double bedding =
        Noise.fractal(0.2 * grainAlong, up + 0.2 * along * (bond.trait(4) - 0.5), 0.05, 2);
    paint.blend(IRON_STAIN, 0.45 * bond.trait(5) * bedding);
    paint.blend(FRESH_STONE, 0.5 * masonry.spalled);
    double blotches = Noise.fractal(grainAlong + 3, up, 0.24, 4);
    paint.blend(GRIME, (0.1 + 0.22 * bond.trait(7)) * (blotches + step(0.06, 0, bond.inset)));
    paint.blend(MORTAR, masonry.mortar);
    double mottle = Noise.fractal(grainAlong, up, 0.09, 3);
    paint.lighten(0.95 + 0.08 * bond.trait(6) + 0.035 * mottle + 0.05 * Noise.at(along, up, 0.009));
    weather(along, up, mottle, paint);
    paint.blend(DARKNESS, 0.9 * masonry.cracked);
  }

  private static void weather(double along, double up, double mottle, Paint paint) {
    double patches = Noise.fractal(along, up, 0.7, 2);
    double streaks = Noise.fractal(along, 0.07 * up, 0.13, 3);
    paint.blend(GRIME, 0.5 * step(2.3, 3.7, up + 0.5 * streaks));
    double damp = step(0.95, -0.1, up + 0.22 * patches);
    paint.blend(GRIME, 0.45 * damp);
    paint.blend(MOSS, 0.65 * step(0.55, 1.25, damp + 0.3 * mottle));
    if (patches > 0.2) {
      double crust = Noise.fractal(along + 5, up, 0.06, 2);
      paint.blend(LICHEN, 0.55 * step(0.2, 0.6, patches) * step(0.45, 0.6, crust));
    }
  }
}
