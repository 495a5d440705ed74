package org.relievo.datasets.internal.airborne;

import java.util.ArrayList;
import java.util.List;
import org.relievo.datasets.internal.airborne.Shape.Bounds;
import org.relievo.datasets.internal.synthesis.Dice;

/** Grows each kind of tree and bush from clumps of foliage. */
final class Trees {
  private static final int[] BROADLEAF_GREENS = {
    0x90688E4C, 0x90769850, 0x905C844C, 0x9084A254, 0x906E9258, 0x9094A858, 0x9064884A
  };
  private static final int[] CONIFER_GREENS = {0x60507A58, 0x60588258, 0x604C7458, 0x6062885A};
  private static final int[] HEDGE_GREENS = {0x8862884A, 0x886C904E, 0x885C824A};
  private static final int WILLOW = 0x9894B068;
  private static final int COPPER_BEECH = 0x808C6058;
  private static final Finish BARK = Finish.blank(0x60685844, 0x60685844, Asprs.HIGH_VEGETATION);
  private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

  private final List<Shape> shapes = new ArrayList<>();
  private final Dice dice = new Dice(23, 0);

  List<Shape> shapes() {
    return shapes;
  }

  void broadleaf(double x, double y, double height) {
    crowned(x, y, height, dice.between(0.36, 0.46) * height, dice.pick(BROADLEAF_GREENS));
  }

  void willow(double x, double y, double height) {
    crowned(x, y, height, 0.52 * height, WILLOW);
  }

  void copperBeech(double x, double y, double height) {
    crowned(x, y, height, 0.44 * height, COPPER_BEECH);
  }

  void poplar(double x, double y, double height) {
    crowned(x, y, height, 0.13 * height, BROADLEAF_GREENS[3]);
  }

  void conifer(double x, double y, double height) {
    double ground = Terrain.broadHeight(x, y);
    double spread = dice.between(0.19, 0.23) * height;
    int pigment = dice.pick(CONIFER_GREENS);
    int tiers = 7;
    for (int tier = 0; tier < tiers; tier++) {
      double share = (double) tier / tiers;
      double z = ground + height * (0.2 + 0.82 * share);
      Bounds bounds = new Bounds(x, y, z, spread * (1 - share) - 0.1, 0.11 * height);
      shapes.add(new Foliage(bounds, pigment, ground + 0.45 * height));
    }
  }

  void bush(double x, double y, double radius, double height) {
    double z = Terrain.broadHeight(x, y) + 0.3 * height;
    shapes.add(new Foliage(new Bounds(x, y, z, radius, 0.7 * height), dice.pick(HEDGE_GREENS), z));
  }

  /** A core, with boughs spread over it on a spiral so that they leave no bald side. */
  private void crowned(double x, double y, double height, double radius, int pigment) {
    double ground = Terrain.broadHeight(x, y);
    double halfHeight = 0.43 * height;
    double z = ground + height - halfHeight;
    shapes.add(new Foliage(new Bounds(x, y, z, 0.74 * radius, 0.78 * halfHeight), pigment, z));
    int boughs = (int) (6 + 0.8 * height);
    double turn = dice.between(0, 2 * Math.PI);
    for (int i = 0; i < boughs; i++) {
      double up = 1 - 1.55 * (i + 0.5) / boughs;
      double out = Math.sqrt(1 - up * up) * radius * dice.between(0.58, 0.8);
      double size = radius * dice.between(0.27, 0.42);
      turn += GOLDEN_ANGLE + dice.between(-0.3, 0.3);
      Bounds bough =
          new Bounds(
              x + out * Math.cos(turn),
              y + out * Math.sin(turn),
              z + up * halfHeight * dice.between(0.62, 0.78),
              size,
              0.85 * size * Math.max(1, halfHeight / radius));
      shapes.add(new Foliage(bough, pigment, z));
    }
    double girth = 0.11 * radius + 0.15;
    shapes.add(new Plot(x, y, ground, turn).box(girth, girth, 0.3 * height, BARK));
  }
}
