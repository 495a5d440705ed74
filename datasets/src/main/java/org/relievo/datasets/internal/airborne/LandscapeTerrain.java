package org.relievo.datasets.internal.airborne;

import static org.relievo.datasets.internal.synthesis.ShapingFunctions.bump;
import static org.relievo.datasets.internal.synthesis.ShapingFunctions.length;
import static org.relievo.datasets.internal.synthesis.ShapingFunctions.mix;
import static org.relievo.datasets.internal.synthesis.ShapingFunctions.smoothstep;

import org.relievo.datasets.internal.synthesis.GradientNoise;

/** The height of the bare ground, and of the water where there is some. */
public final class LandscapeTerrain {
  public static final double POND_X = LandscapeMap.POND_X;
  public static final double POND_Y = LandscapeMap.STREAM.at(POND_X);

  private static final double STREAM_BANK_HEIGHT = 1.1;
  private static final double CAMBER = 0.09;
  private static final double DITCH_DEPTH = 0.5;

  /** Level along the pond, and falling eastward from there. */
  private static final TabulatedCurve VALLEY_FLOOR =
      new TabulatedCurve(x -> 5 - 3 * smoothstep(-120, 380, x));

  private static final SplineGrid HILLS = new SplineGrid(LandscapeTerrain::hills);
  private static final TabulatedCurve ROAD_LEVEL =
      new TabulatedCurve(x -> HILLS.at(x, LandscapeMap.ROAD.at(x)));
  private static final TabulatedCurve LANE_LEVEL =
      new TabulatedCurve(y -> HILLS.at(LandscapeMap.LANE.at(y), y));

  private LandscapeTerrain() {}

  /** The height at a position on the map, or up to 40 m off it. */
  public static double height(double x, double y) {
    return heightWithoutEarthwork(new MapLocation().moveTo(x, y)) + Earthwork.relief(x, y);
  }

  /** The height of the hills alone, without anything as small as a ditch. */
  static double broadHeight(double x, double y) {
    return HILLS.at(x, y);
  }

  static double heightWithoutEarthwork(MapLocation location) {
    double height =
        HILLS.at(location.x, location.y)
            + 0.025 * GradientNoise.at(location.x, location.y, 6)
            + location.parcel.cover().furrowHeight * location.furrow();
    if (location.toPavement() < 8) {
      height = withRoads(location, height);
    }
    if (location.toWater < 4 && location.toLane > MapLocation.BRIDGE_MARGIN) {
      double water = VALLEY_FLOOR.at(location.x) - STREAM_BANK_HEIGHT;
      height = mix(water, height, smoothstep(0, 4, location.toWater));
    }
    return height;
  }

  private static double withRoads(MapLocation location, double natural) {
    double lane = LANE_LEVEL.at(location.y) + camber(location.toLane, LandscapeMap.LANE_HALF_WIDTH);
    double road = ROAD_LEVEL.at(location.x) + camber(location.toRoad, LandscapeMap.ROAD_HALF_WIDTH);
    double graded = mix(natural, lane, smoothstep(8, 1, location.toLane));
    graded = mix(graded, road, smoothstep(8, 1, location.toRoad));
    return graded - DITCH_DEPTH * ditch(location);
  }

  /** From 0 to 1 at the bottom of a roadside ditch. In the village the ditches are piped. */
  static double ditch(MapLocation location) {
    return bump(location.toPavement() - 2, 1.3)
        * smoothstep(110, 135, length(location.x + 60, location.y + 35));
  }

  private static double camber(double toEdge, double halfWidth) {
    double fromCrown = 1 + toEdge / halfWidth;
    return toEdge < 0 ? CAMBER * (1 - fromCrown * fromCrown) : 0;
  }

  private static double hills(double x, double y) {
    double fromValley = y - LandscapeMap.VALLEY.at(x);
    double valleySide =
        fromValley > 0
            ? 9 * smoothstep(10, 150, fromValley) + 15 * smoothstep(140, 440, fromValley)
            : 10 * smoothstep(10, 130, -fromValley);
    double knolls =
        24 * bump(length(x - 150, y - 205), 200)
            + 17 * bump(length(x + 235, y - 165), 150)
            + 5 * bump(length(x - Earthwork.X, y - Earthwork.Y - 10), 105)
            + 3 * bump(length(x + 35, y - 15), 70);
    double rolling =
        3.6 * GradientNoise.at(x, y, 135) + 0.8 * GradientNoise.fractal(x + 500, y, 55, 2);
    return VALLEY_FLOOR.at(x)
        + valleySide
        + (knolls + rolling) * smoothstep(15, 95, Math.abs(fromValley));
  }
}
