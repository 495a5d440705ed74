package org.relievo.datasets.internal.airborne;

import static org.relievo.datasets.internal.synthesis.Profiles.length;

import java.util.List;
import org.relievo.datasets.internal.airborne.Shape.Bounds;
import org.relievo.datasets.internal.synthesis.Dice;
import org.relievo.datasets.internal.synthesis.Noise;

/** Decides where the woods, hedgerows, orchard and single trees stand. */
final class Planting {
  /** From the edge of the tarmac to a roadside hedge, beyond the ditch. */
  private static final double VERGE = 4.6;

  private static final double BUSH_SPACING = 1.4;

  private final Trees trees = new Trees();
  private final Dice dice = new Dice(5, 0);
  private final Site site = new Site();
  private final List<Solid> buildings;

  private Planting(List<Solid> buildings) {
    this.buildings = buildings;
  }

  static List<Shape> around(List<Solid> buildings) {
    Planting planting = new Planting(buildings);
    planting.woods();
    planting.orchard();
    for (Parcel parcel : Plan.PARCELS) {
      planting.southHedge(parcel);
      planting.westHedge(parcel);
    }
    planting.roadsideHedges();
    planting.waterside();
    planting.specimens();
    return planting.trees.shapes();
  }

  private void woods() {
    for (double y = -Plan.HALF_DEPTH; y < Plan.HALF_DEPTH; y += 5.5) {
      for (double x = -Plan.HALF_WIDTH; x < Plan.HALF_WIDTH; x += 5.5) {
        site.moveTo(x + dice.between(0, 4), y + dice.between(0, 4));
        if (Plan.contains(site.x, site.y, 5) && site.toParcelEdge > 1) {
          plantByCover();
        }
      }
    }
  }

  private void plantByCover() {
    double x = site.x;
    double y = site.y;
    double vigour = 1 + 0.25 * Noise.at(x, y, 45);
    Cover cover = site.parcel.cover();
    if (cover == Cover.CONIFER && dice.chance(0.85)) {
      trees.conifer(x, y, vigour * dice.between(15, 22));
    } else if (cover == Cover.BROADLEAF && dice.chance(0.4)) {
      if (dice.chance(0.08)) {
        trees.conifer(x, y, dice.between(20, 26));
      } else {
        trees.broadleaf(x, y, vigour * dice.between(12, 20));
      }
    } else if (cover == Cover.GARDEN && dice.chance(0.2) && isClear(x, y, 3)) {
      plantInGarden(x, y);
    }
  }

  private void plantInGarden(double x, double y) {
    double kind = dice.next();
    if (kind < 0.4) {
      trees.broadleaf(x, y, dice.between(5, 11));
    } else if (kind < 0.48) {
      trees.conifer(x, y, dice.between(8, 14));
    } else {
      trees.bush(x, y, dice.between(1, 2), dice.between(1.5, 3));
    }
  }

  private void orchard() {
    for (double y = -180; y < -50; y += 8.5) {
      for (double eastOfLane = 49; eastOfLane < 110; eastOfLane += 8) {
        site.moveTo(Plan.LANE.at(y) + eastOfLane, y + 0.15 * eastOfLane);
        if (site.parcel.cover() == Cover.ORCHARD && site.toParcelEdge > 4 && dice.chance(0.94)) {
          trees.broadleaf(site.x, site.y, dice.between(4.8, 6.2));
        }
      }
    }
  }

  private void southHedge(Parcel parcel) {
    if (parcel.south().equals(Plan.ROAD) || parcel.south().equals(Plan.STREAM)) {
      return;
    }
    for (double x = -Plan.HALF_WIDTH; x < Plan.HALF_WIDTH; x += BUSH_SPACING) {
      double y = parcel.south().at(x);
      if (Plan.contains(x, y, 0) && site.moveTo(x, y + 0.1).parcel.equals(parcel)) {
        hedge(x, y, 0.035);
      }
    }
  }

  private void westHedge(Parcel parcel) {
    for (double y = -Plan.HALF_DEPTH; y < Plan.HALF_DEPTH; y += BUSH_SPACING) {
      double x = Plan.LANE.at(y) + parcel.west();
      if (Plan.contains(x, y, 0) && site.moveTo(x + 0.1, y).parcel.equals(parcel)) {
        hedge(x, y, 0.03);
      }
    }
  }

  private void roadsideHedges() {
    for (int side = -1; side <= 1; side += 2) {
      for (double along = -Plan.HALF_WIDTH; along < Plan.HALF_WIDTH; along += BUSH_SPACING) {
        roadsideHedge(along, Plan.ROAD.at(along) + side * (Plan.ROAD_HALF_WIDTH + VERGE));
        roadsideHedge(Plan.LANE.at(along) + side * (Plan.LANE_HALF_WIDTH + VERGE), along);
      }
    }
  }

  private void roadsideHedge(double x, double y) {
    boolean byChurch = length(x - Village.CHURCH_X - 10, y - Village.CHURCH_Y) < 48;
    if (!byChurch && site.moveTo(x, y).parcel.cover() != Cover.GARDEN) {
      hedge(x, y, 0.012);
    }
  }

  private void hedge(double x, double y, double treeChance) {
    site.moveTo(x, y);
    boolean isGap = Noise.at(x + 300, y, 17) > 0.68;
    if (isGap || !Plan.contains(x, y, 2) || site.toTarmac() < 3.5 || site.toWater < 4) {
      return;
    }
    double growth = 1 + 0.35 * Noise.at(x, y, 13);
    trees.bush(
        x + dice.between(-0.3, 0.3),
        y + dice.between(-0.3, 0.3),
        growth * dice.between(1.2, 1.6),
        growth * dice.between(1.9, 2.6));
    if (dice.chance(treeChance) && Plan.contains(x, y, 8) && isClear(x, y, 5)) {
      trees.broadleaf(x, y, dice.between(8, 17));
    }
  }

  private void waterside() {
    for (double x = 8 - Plan.HALF_WIDTH; x < Plan.HALF_WIDTH - 8; x += dice.between(3, 9)) {
      int side = dice.chance(0.5) ? 1 : -1;
      double y = Plan.STREAM.at(x) + side * (Plan.WATER_HALF_WIDTH.at(x) + dice.between(5, 8));
      // The pond's near shore stays open, so that views from the south show the water.
      boolean hidesPond = side < 0 && Math.abs(x - Plan.POND_X) < 55;
      if (hidesPond || site.moveTo(x, y).toLane < 10 || site.toWater < 2) {
        continue;
      }
      if (dice.chance(0.3)) {
        trees.willow(x, y, dice.between(7, 12));
      } else if (dice.chance(0.6)) {
        trees.bush(x, y, dice.between(1.3, 2.6), dice.between(1.8, 3.5));
      }
    }
  }

  private void specimens() {
    trees.copperBeech(Village.CHURCH_X + 44, Village.CHURCH_Y + 24, 17);
    trees.broadleaf(Village.CHURCH_X + 4, Village.CHURCH_Y + 24, 15);
    trees.conifer(Village.CHURCH_X + 24, Village.CHURCH_Y + 25, 14);
    trees.copperBeech(-160, -108, 15);
    double[][] oaks = {{-255, -110}, {-270, -215}, {-135, -228}, {186, -28}, {-8, 205}, {-85, 200}};
    for (double[] oak : oaks) {
      trees.broadleaf(oak[0], oak[1], dice.between(15, 19));
    }
    for (double x = 205; x < 292; x += 9.5) {
      trees.poplar(x, Plan.ROAD.at(x) + 9, dice.between(20, 24));
    }
  }

  private boolean isClear(double x, double y, double margin) {
    for (Solid building : buildings) {
      Bounds bounds = building.bounds();
      if (length(x - bounds.x(), y - bounds.y()) < bounds.halfWidth() + margin) {
        return false;
      }
    }
    return true;
  }
}
