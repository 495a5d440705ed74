package org.relievo.datasets.internal.airborne;

import static org.relievo.datasets.internal.synthesis.Profiles.hump;
import static org.relievo.datasets.internal.synthesis.Profiles.length;
import static org.relievo.datasets.internal.synthesis.Profiles.mix;
import static org.relievo.datasets.internal.synthesis.Profiles.step;

import org.relievo.datasets.internal.synthesis.Noise;

/** The height of the bare ground, and of the water where there is some. */
public final class Terrain {
  public static final double POND_X = Plan.POND_X;
  public static final double POND_Y = Plan.STREAM.at(POND_X);

  private static final double STREAM_BANK_HEIGHT = 1.1;
  private static final double CAMBER = 0.09;
  private static final double DITCH_DEPTH = 0.5;

  /** Level along the pond, and falling eastward from there. */
  private static final Curve VALLEY_FLOOR = new Curve(x -> 5 - 3 * step(-120, 380, x));

  private static final SmoothGrid HILLS = new SmoothGrid(Terrain::hills);
  private static final Curve ROAD_LEVEL = new Curve(x -> HILLS.at(x, Plan.ROAD.at(x)));
  private static final Curve LANE_LEVEL = new Curve(y -> HILLS.at(Plan.LANE.at(y), y));

  private Terrain() {}

  /** The height at a place on the map, or up to 40 m off it. */
  public static double height(double x, double y) {
    return heightWithoutEarthwork(new Site().moveTo(x, y)) + Earthwork.relief(x, y);
  }

  /** The lie of the land, without anything as small as a ditch. */
  static double broadHeight(double x, double y) {
    return HILLS.at(x, y);
  }

  static double heightWithoutEarthwork(Site site) {
    double height =
        HILLS.at(site.x, site.y)
            + 0.025 * Noise.at(site.x, site.y, 6)
            + site.parcel.cover().furrowHeight * site.furrow();
    if (site.toTarmac() < 8) {
      height = withRoads(site, height);
    }
    if (site.toWater < 4 && site.toLane > Site.BRIDGE_MARGIN) {
      double water = VALLEY_FLOOR.at(site.x) - STREAM_BANK_HEIGHT;
      height = mix(water, height, step(0, 4, site.toWater));
    }
    return height;
  }

  private static double withRoads(Site site, double natural) {
    double lane = LANE_LEVEL.at(site.y) + camber(site.toLane, Plan.LANE_HALF_WIDTH);
    double road = ROAD_LEVEL.at(site.x) + camber(site.toRoad, Plan.ROAD_HALF_WIDTH);
    double graded = mix(natural, lane, step(8, 1, site.toLane));
    graded = mix(graded, road, step(8, 1, site.toRoad));
    return graded - DITCH_DEPTH * ditch(site);
  }

  /** From 0 to 1 at the bottom of a roadside ditch. In the village the ditches are piped. */
  static double ditch(Site site) {
    return hump(site.toTarmac() - 2, 1.3) * step(110, 135, length(site.x + 60, site.y + 35));
  }

  private static double camber(double toEdge, double halfWidth) {
    double fromCrown = 1 + toEdge / halfWidth;
    return toEdge < 0 ? CAMBER * (1 - fromCrown * fromCrown) : 0;
  }

  private static double hills(double x, double y) {
    double fromValley = y - Plan.VALLEY.at(x);
    double valleySide =
        fromValley > 0
            ? 9 * step(10, 150, fromValley) + 15 * step(140, 440, fromValley)
            : 10 * step(10, 130, -fromValley);
    double knolls =
        24 * hump(length(x - 150, y - 205), 200)
            + 17 * hump(length(x + 235, y - 165), 150)
            + 5 * hump(length(x - Earthwork.X, y - Earthwork.Y - 10), 105)
            + 3 * hump(length(x + 35, y - 15), 70);
    double rolling = 3.6 * Noise.at(x, y, 135) + 0.8 * Noise.fractal(x + 500, y, 55, 2);
    return VALLEY_FLOOR.at(x)
        + valleySide
        + (knolls + rolling) * step(15, 95, Math.abs(fromValley));
  }
}
