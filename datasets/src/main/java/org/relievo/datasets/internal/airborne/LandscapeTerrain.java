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

  /** The height at a place on the map, or up to 40 m off it. */
  public static double height(double x, double y) {
    return heightWithoutEarthwork(new MapLocation().moveTo(x, y)) + Earthwork.relief(x, y);
  }

  /** The height of the hills alone, without anything as small as a ditch. */
  static double broadHeight(double x, double y) {
    return HILLS.at(x, y);
  }

  static double heightWithoutEarthwork(MapLocation mapLocation) {
    double height =
        HILLS.at(mapLocation.x, mapLocation.y)
            + 0.025 * GradientNoise.at(mapLocation.x, mapLocation.y, 6)
            + mapLocation.parcel.cover().furrowHeight * mapLocation.furrow();
    if (mapLocation.toTarmac() < 8) {
      height = withRoads(mapLocation, height);
    }
    if (mapLocation.toWater < 4 && mapLocation.toLane > MapLocation.BRIDGE_MARGIN) {
      double water = VALLEY_FLOOR.at(mapLocation.x) - STREAM_BANK_HEIGHT;
      height = mix(water, height, smoothstep(0, 4, mapLocation.toWater));
    }
    return height;
  }

  private static double withRoads(MapLocation mapLocation, double natural) {
    double lane =
        LANE_LEVEL.at(mapLocation.y) + camber(mapLocation.toLane, LandscapeMap.LANE_HALF_WIDTH);
    double road =
        ROAD_LEVEL.at(mapLocation.x) + camber(mapLocation.toRoad, LandscapeMap.ROAD_HALF_WIDTH);
    double graded = mix(natural, lane, smoothstep(8, 1, mapLocation.toLane));
    graded = mix(graded, road, smoothstep(8, 1, mapLocation.toRoad));
    return graded - DITCH_DEPTH * ditch(mapLocation);
  }

  /** From 0 to 1 at the bottom of a roadside ditch. In the village the ditches are piped. */
  static double ditch(MapLocation mapLocation) {
    return bump(mapLocation.toTarmac() - 2, 1.3)
        * smoothstep(110, 135, length(mapLocation.x + 60, mapLocation.y + 35));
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
