package org.relievo.datasets.internal.airborne;

import static org.relievo.datasets.internal.airborne.LandscapeMap.HALF_DEPTH;
import static org.relievo.datasets.internal.airborne.LandscapeMap.HALF_WIDTH;
import static org.relievo.datasets.internal.synthesis.ShapingFunctions.length;

import java.util.List;
import org.relievo.datasets.internal.airborne.ConvexShape.ShapeBounds;
import org.relievo.datasets.internal.synthesis.GradientNoise;
import org.relievo.datasets.internal.synthesis.SplitMix64;

/** Decides where the woods, hedgerows, orchard and single trees stand. */
final class VegetationLayout {
  /** From the edge of the tarmac to a roadside hedge, beyond the ditch. */
  private static final double VERGE = 4.6;

  private static final double BUSH_SPACING = 1.4;

  private final TreeModels trees = new TreeModels();
  private final SplitMix64 random = new SplitMix64(5, 0);
  private final MapLocation location = new MapLocation();
  private final List<ConvexSolid> buildings;

  private VegetationLayout(List<ConvexSolid> buildings) {
    this.buildings = buildings;
  }

  static List<ConvexShape> around(List<ConvexSolid> buildings) {
    VegetationLayout layout = new VegetationLayout(buildings);
    layout.woods();
    layout.orchard();
    for (Parcel parcel : LandscapeMap.PARCELS) {
      layout.southHedge(parcel);
      layout.westHedge(parcel);
    }
    layout.roadsideHedges();
    layout.waterside();
    layout.singleTrees();
    return layout.trees.shapes();
  }

  private void woods() {
    for (double y = -HALF_DEPTH; y < HALF_DEPTH; y += 5.5) {
      for (double x = -HALF_WIDTH; x < HALF_WIDTH; x += 5.5) {
        location.moveTo(x + random.between(0, 4), y + random.between(0, 4));
        if (LandscapeMap.contains(location.x, location.y, 5) && location.toParcelEdge > 1) {
          plantByCover();
        }
      }
    }
  }

  private void plantByCover() {
    double x = location.x;
    double y = location.y;
    double growth = 1 + 0.25 * GradientNoise.at(x, y, 45);
    LandCover cover = location.parcel.cover();
    if (cover == LandCover.CONIFER && random.chance(0.85)) {
      trees.conifer(x, y, growth * random.between(15, 22));
    } else if (cover == LandCover.BROADLEAF && random.chance(0.4)) {
      if (random.chance(0.08)) {
        trees.conifer(x, y, random.between(20, 26));
      } else {
        trees.broadleaf(x, y, growth * random.between(12, 20));
      }
    } else if (cover == LandCover.GARDEN && random.chance(0.2) && isClear(x, y, 3)) {
      plantInGarden(x, y);
    }
  }

  private void plantInGarden(double x, double y) {
    double kind = random.nextDouble();
    if (kind < 0.4) {
      trees.broadleaf(x, y, random.between(5, 11));
    } else if (kind < 0.48) {
      trees.conifer(x, y, random.between(8, 14));
    } else {
      trees.bush(x, y, random.between(1, 2), random.between(1.5, 3));
    }
  }

  private void orchard() {
    for (double y = -180; y < -50; y += 8.5) {
      for (double eastOfLane = 49; eastOfLane < 110; eastOfLane += 8) {
        location.moveTo(LandscapeMap.LANE.at(y) + eastOfLane, y + 0.15 * eastOfLane);
        if (location.parcel.cover() == LandCover.ORCHARD
            && location.toParcelEdge > 4
            && random.chance(0.94)) {
          trees.broadleaf(location.x, location.y, random.between(4.8, 6.2));
        }
      }
    }
  }

  private void southHedge(Parcel parcel) {
    if (parcel.south().equals(LandscapeMap.ROAD) || parcel.south().equals(LandscapeMap.STREAM)) {
      return;
    }
    for (double x = -HALF_WIDTH; x < HALF_WIDTH; x += BUSH_SPACING) {
      double y = parcel.south().at(x);
      if (LandscapeMap.contains(x, y, 0) && location.moveTo(x, y + 0.1).parcel.equals(parcel)) {
        hedge(x, y, 0.035);
      }
    }
  }

  private void westHedge(Parcel parcel) {
    for (double y = -HALF_DEPTH; y < HALF_DEPTH; y += BUSH_SPACING) {
      double x = LandscapeMap.LANE.at(y) + parcel.west();
      if (LandscapeMap.contains(x, y, 0) && location.moveTo(x + 0.1, y).parcel.equals(parcel)) {
        hedge(x, y, 0.03);
      }
    }
  }

  private void roadsideHedges() {
    for (int side = -1; side <= 1; side += 2) {
      for (double along = -HALF_WIDTH; along < HALF_WIDTH; along += BUSH_SPACING) {
        roadsideHedge(
            along, LandscapeMap.ROAD.at(along) + side * (LandscapeMap.ROAD_HALF_WIDTH + VERGE));
        roadsideHedge(
            LandscapeMap.LANE.at(along) + side * (LandscapeMap.LANE_HALF_WIDTH + VERGE), along);
      }
    }
  }

  private void roadsideHedge(double x, double y) {
    boolean byChurch = length(x - Village.CHURCH_X - 10, y - Village.CHURCH_Y) < 48;
    if (!byChurch && location.moveTo(x, y).parcel.cover() != LandCover.GARDEN) {
      hedge(x, y, 0.012);
    }
  }

  private void hedge(double x, double y, double treeChance) {
    location.moveTo(x, y);
    boolean isGap = GradientNoise.at(x + 300, y, 17) > 0.68;
    if (isGap
        || !LandscapeMap.contains(x, y, 2)
        || location.toPavement() < 3.5
        || location.toWater < 4) {
      return;
    }
    double growth = 1 + 0.35 * GradientNoise.at(x, y, 13);
    trees.bush(
        x + random.between(-0.3, 0.3),
        y + random.between(-0.3, 0.3),
        growth * random.between(1.2, 1.6),
        growth * random.between(1.9, 2.6));
    if (random.chance(treeChance) && LandscapeMap.contains(x, y, 8) && isClear(x, y, 5)) {
      trees.broadleaf(x, y, random.between(8, 17));
    }
  }

  private void waterside() {
    for (double x = 8 - HALF_WIDTH; x < HALF_WIDTH - 8; x += random.between(3, 9)) {
      int side = random.chance(0.5) ? 1 : -1;
      double y =
          LandscapeMap.STREAM.at(x)
              + side * (LandscapeMap.WATER_HALF_WIDTH.at(x) + random.between(5, 8));
      // The pond's near shore stays open, so that views from the south show the water.
      boolean hidesPond = side < 0 && Math.abs(x - LandscapeMap.POND_X) < 55;
      if (hidesPond || location.moveTo(x, y).toLane < 10 || location.toWater < 2) {
        continue;
      }
      if (random.chance(0.3)) {
        trees.willow(x, y, random.between(7, 12));
      } else if (random.chance(0.6)) {
        trees.bush(x, y, random.between(1.3, 2.6), random.between(1.8, 3.5));
      }
    }
  }

  private void singleTrees() {
    trees.copperBeech(Village.CHURCH_X + 44, Village.CHURCH_Y + 24, 17);
    trees.broadleaf(Village.CHURCH_X + 4, Village.CHURCH_Y + 24, 15);
    trees.conifer(Village.CHURCH_X + 24, Village.CHURCH_Y + 25, 14);
    trees.copperBeech(-160, -108, 15);
    double[][] oaks = {{-255, -110}, {-270, -215}, {-135, -228}, {186, -28}, {-8, 205}, {-85, 200}};
    for (double[] oak : oaks) {
      trees.broadleaf(oak[0], oak[1], random.between(15, 19));
    }
    for (double x = 205; x < 292; x += 9.5) {
      trees.poplar(x, LandscapeMap.ROAD.at(x) + 9, random.between(20, 24));
    }
  }

  private boolean isClear(double x, double y, double margin) {
    for (ConvexSolid building : buildings) {
      ShapeBounds bounds = building.bounds();
      if (length(x - bounds.x(), y - bounds.y()) < bounds.halfWidth() + margin) {
        return false;
      }
    }
    return true;
  }
}
