package org.relievo.datasets.internal.airborne;

import static org.relievo.datasets.internal.synthesis.ShapingFunctions.smoothstep;
import static org.relievo.datasets.internal.synthesis.ShapingFunctions.wave;

/** A movable position on the map, with its distances in metres to roads, water and field edges. */
final class MapLocation {
  /** How far the bridge's deck reaches beyond the lane's edge. */
  static final double BRIDGE_MARGIN = 1;

  private static final double HEADLAND = 5;

  double x;
  double y;
  Parcel parcel = LandscapeMap.PARCELS.get(0);

  /** From the road's edge, and negative on it; likewise for the lane and the water. */
  double toRoad;

  double toLane;
  double toWater;
  double toParcelEdge;

  /** The coordinate that runs across the furrows. */
  double acrossFurrows;

  /** From 0 at a field's grassy margin to 1 where it is tilled. */
  double tilled;

  MapLocation moveTo(double east, double north) {
    x = east;
    y = north;
    double eastOfLane = x - LandscapeMap.LANE.at(y);
    parcel = LandscapeMap.parcelAt(x, y, eastOfLane);
    toRoad = Math.abs(LandscapeMap.ROAD.offset(x, y)) - LandscapeMap.ROAD_HALF_WIDTH;
    toLane = Math.abs(eastOfLane) - LandscapeMap.LANE_HALF_WIDTH;
    toWater = Math.abs(LandscapeMap.STREAM.offset(x, y)) - LandscapeMap.WATER_HALF_WIDTH.at(x);
    double toSides = min(eastOfLane - parcel.west(), parcel.east() - eastOfLane);
    double toEnds = min(y - parcel.south().at(x), parcel.north().at(x) - y);
    toParcelEdge = min(min(toSides, toEnds), min(toPavement() - 3, toWater - 6));
    tilled = parcel.cover().isTilled() ? smoothstep(HEADLAND - 2, HEADLAND, toParcelEdge) : 0;
    acrossFurrows = parcel.isTilledNorthward() ? eastOfLane : y - LandscapeMap.ROAD.at(x);
    return this;
  }

  double toPavement() {
    return min(toRoad, toLane);
  }

  boolean isWater() {
    return toWater < 0 && toLane > BRIDGE_MARGIN;
  }

  /** From -1 in a furrow to 1 on a ridge. */
  double furrow() {
    return tilled > 0 ? tilled * wave(acrossFurrows, parcel.cover().furrowSpacing) : 0;
  }

  /** Quicker than {@link Math#min}, which must mind NaN and signed zeros. */
  private static double min(double a, double b) {
    return a < b ? a : b;
  }
}
