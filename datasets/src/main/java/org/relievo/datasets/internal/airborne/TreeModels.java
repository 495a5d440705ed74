package org.relievo.datasets.internal.airborne;

import java.util.ArrayList;
import java.util.List;
import org.relievo.datasets.internal.airborne.ConvexShape.ShapeBounds;
import org.relievo.datasets.internal.synthesis.SplitMix64;

/** Builds each kind of tree and bush from ellipsoids of foliage. */
final class TreeModels {
  private static final int[] BROADLEAF_GREENS = {
    0x90688E4C, 0x90769850, 0x905C844C, 0x9084A254, 0x906E9258, 0x9094A858, 0x9064884A
  };
  private static final int[] CONIFER_GREENS = {0x60507A58, 0x60588258, 0x604C7458, 0x6062885A};
  private static final int[] HEDGE_GREENS = {0x8862884A, 0x886C904E, 0x885C824A};
  private static final int WILLOW = 0x9894B068;
  private static final int COPPER_BEECH = 0x808C6058;
  private static final BuildingMaterial BARK =
      new BuildingMaterial(0x60685844, 0x60685844, 0, 0, AsprsClasses.HIGH_VEGETATION);
  private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

  private final List<ConvexShape> shapes = new ArrayList<>();
  private final SplitMix64 random = new SplitMix64(23, 0);

  List<ConvexShape> shapes() {
    return shapes;
  }

  void broadleaf(double x, double y, double height) {
    addCrownAndTrunk(
        x, y, height, random.between(0.36, 0.46) * height, random.pick(BROADLEAF_GREENS));
  }

  void willow(double x, double y, double height) {
    addCrownAndTrunk(x, y, height, 0.52 * height, WILLOW);
  }

  void copperBeech(double x, double y, double height) {
    addCrownAndTrunk(x, y, height, 0.44 * height, COPPER_BEECH);
  }

  void poplar(double x, double y, double height) {
    addCrownAndTrunk(x, y, height, 0.13 * height, BROADLEAF_GREENS[3]);
  }

  void conifer(double x, double y, double height) {
    double ground = LandscapeTerrain.broadHeight(x, y);
    double spread = random.between(0.19, 0.23) * height;
    int color = random.pick(CONIFER_GREENS);
    int tiers = 7;
    for (int tier = 0; tier < tiers; tier++) {
      double fraction = (double) tier / tiers;
      double z = ground + height * (0.2 + 0.82 * fraction);
      ShapeBounds bounds = new ShapeBounds(x, y, z, spread * (1 - fraction) - 0.1, 0.11 * height);
      shapes.add(new Foliage(bounds, color, ground + 0.45 * height));
    }
  }

  void bush(double x, double y, double radius, double height) {
    double z = LandscapeTerrain.broadHeight(x, y) + 0.3 * height;
    shapes.add(
        new Foliage(new ShapeBounds(x, y, z, radius, 0.7 * height), random.pick(HEDGE_GREENS), z));
  }

  /** Adds a trunk and a core, with boughs placed on a spiral so that no side is bare. */
  private void addCrownAndTrunk(double x, double y, double height, double radius, int color) {
    double ground = LandscapeTerrain.broadHeight(x, y);
    double halfHeight = 0.43 * height;
    double z = ground + height - halfHeight;
    shapes.add(new Foliage(new ShapeBounds(x, y, z, 0.74 * radius, 0.78 * halfHeight), color, z));
    int boughs = (int) (6 + 0.8 * height);
    double turn = random.between(0, 2 * Math.PI);
    for (int i = 0; i < boughs; i++) {
      double up = 1 - 1.55 * (i + 0.5) / boughs;
      double out = Math.sqrt(1 - up * up) * radius * random.between(0.58, 0.8);
      double size = radius * random.between(0.27, 0.42);
      turn += GOLDEN_ANGLE + random.between(-0.3, 0.3);
      ShapeBounds bough =
          new ShapeBounds(
              x + out * Math.cos(turn),
              y + out * Math.sin(turn),
              z + up * halfHeight * random.between(0.62, 0.78),
              size,
              0.85 * size * Math.max(1, halfHeight / radius));
      shapes.add(new Foliage(bough, color, z));
    }
    double girth = 0.11 * radius + 0.15;
    shapes.add(new BuildingPlot(x, y, ground, turn).box(girth, girth, 0.3 * height, BARK));
  }
}
