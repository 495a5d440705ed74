package org.relievo.datasets.internal.airborne;

import static java.lang.Math.sin;
import static org.relievo.datasets.internal.synthesis.Profiles.hump;
import static org.relievo.datasets.internal.synthesis.Profiles.step;

import java.util.List;

/** The map: where the stream, the roads and the parcels lie. */
final class Plan {
  static final double HALF_WIDTH = 300;
  static final double HALF_DEPTH = 250;
  static final double ROAD_HALF_WIDTH = 3.3;
  static final double LANE_HALF_WIDTH = 2.3;
  static final double POND_X = -178;

  /** Farther from the lane than any place on the map. */
  static final double FAR = 450;

  /** The lane gives x for each y. Every other curve gives y for each x. */
  static final Curve LANE = new Curve(y -> -70 + 0.12 * y + 14 * sin(y / 80));

  static final Curve ROAD = new Curve(x -> -25 + 0.1 * x + 16 * sin(x / 105 + 0.6));
  static final Curve VALLEY = new Curve(x -> -172 + 0.02 * x + 12 * sin(x / 85 + 3.3));
  static final Curve STREAM = new Curve(x -> VALLEY.at(x) + meander(x) + 0.25 * pond(x));
  static final Curve WATER_HALF_WIDTH = new Curve(x -> 2.3 + 0.4 * sin(x / 7) + pond(x));

  private static final Curve SOUTH_EDGE = new Curve(x -> -FAR);
  private static final Curve SOUTH_CROFTS = new Curve(x -> ROAD.at(x) - 46);
  private static final Curve NORTH_CROFTS = new Curve(x -> ROAD.at(x) + 66);
  private static final Curve HILL_HEDGE = new Curve(x -> 146 + 0.05 * x + 11 * sin(x / 95 + 2));
  private static final Curve NORTH_EDGE = new Curve(x -> FAR);

  /** From south to north. Each parcel lies between two of them. */
  private static final Curve[] BOUNDS = {
    SOUTH_EDGE, STREAM, SOUTH_CROFTS, ROAD, NORTH_CROFTS, HILL_HEDGE, NORTH_EDGE
  };

  /** From west to east wherever two lie side by side. */
  static final List<Parcel> PARCELS =
      List.of(
          new Parcel(SOUTH_EDGE, STREAM, -FAR, 0, Cover.MEADOW),
          new Parcel(SOUTH_EDGE, STREAM, 0, 150, Cover.WHEAT),
          new Parcel(SOUTH_EDGE, STREAM, 150, 275, Cover.GREEN_CROP),
          new Parcel(SOUTH_EDGE, STREAM, 275, FAR, Cover.BROADLEAF),
          new Parcel(STREAM, ROAD, -FAR, -140, Cover.PASTURE),
          new Parcel(STREAM, SOUTH_CROFTS, -140, -48, Cover.MEADOW),
          new Parcel(STREAM, SOUTH_CROFTS, -48, 0, Cover.GARDEN),
          new Parcel(STREAM, SOUTH_CROFTS, 0, 42, Cover.GARDEN),
          new Parcel(STREAM, SOUTH_CROFTS, 42, 112, Cover.ORCHARD),
          new Parcel(SOUTH_CROFTS, ROAD, -140, 0, Cover.GARDEN),
          new Parcel(SOUTH_CROFTS, ROAD, 0, 112, Cover.GARDEN),
          new Parcel(STREAM, ROAD, 112, 285, Cover.PASTURE),
          new Parcel(STREAM, ROAD, 285, FAR, Cover.PLOUGH),
          new Parcel(ROAD, HILL_HEDGE, -FAR, -140, Cover.STUBBLE),
          new Parcel(ROAD, NORTH_CROFTS, -140, 0, Cover.GARDEN),
          new Parcel(ROAD, NORTH_CROFTS, 0, 68, Cover.MEADOW),
          new Parcel(ROAD, NORTH_CROFTS, 68, 160, Cover.GARDEN),
          new Parcel(NORTH_CROFTS, HILL_HEDGE, -140, 0, Cover.PLOUGH),
          new Parcel(NORTH_CROFTS, HILL_HEDGE, 0, 160, Cover.WHEAT),
          new Parcel(ROAD, HILL_HEDGE, 160, 255, Cover.GREEN_CROP),
          new Parcel(ROAD, HILL_HEDGE, 255, FAR, Cover.RAPESEED),
          new Parcel(HILL_HEDGE, NORTH_EDGE, -FAR, -70, Cover.BROADLEAF),
          new Parcel(HILL_HEDGE, NORTH_EDGE, -70, 0, Cover.PASTURE),
          new Parcel(HILL_HEDGE, NORTH_EDGE, 0, 110, Cover.PASTURE),
          new Parcel(HILL_HEDGE, NORTH_EDGE, 110, 235, Cover.BROADLEAF),
          new Parcel(HILL_HEDGE, NORTH_EDGE, 235, FAR, Cover.CONIFER));

  private static final Parcel[][] BANDS = bands();

  private Plan() {}

  static Parcel parcelAt(double x, double y, double eastOfLane) {
    int band = 0;
    while (band < BANDS.length - 1 && y > BOUNDS[band + 1].at(x)) {
      band++;
    }
    Parcel[] parcels = BANDS[band];
    int index = 0;
    while (index < parcels.length - 1 && eastOfLane > parcels[index].east()) {
      index++;
    }
    return parcels[index];
  }

  static boolean contains(double x, double y, double margin) {
    return Math.abs(x) <= HALF_WIDTH - margin && Math.abs(y) <= HALF_DEPTH - margin;
  }

  /** What the pond adds to the water's half width: a long tail upstream, and a blunt end. */
  private static double pond(double x) {
    return (16 + 1.2 * sin(x / 7.5)) * step(-62, 8, x - POND_X) * step(42, 17, x - POND_X);
  }

  private static double meander(double x) {
    return (9 * sin(x / 21 + 0.4) + 3 * sin(x / 11.5)) * (1 - hump(x - POND_X, 130));
  }

  private static Parcel[][] bands() {
    List<Curve> bounds = List.of(BOUNDS);
    Parcel[][] bands = new Parcel[BOUNDS.length - 1][];
    for (int i = 0; i < bands.length; i++) {
      int band = i;
      bands[i] =
          PARCELS.stream()
              .filter(p -> bounds.indexOf(p.south()) <= band && band < bounds.indexOf(p.north()))
              .toArray(Parcel[]::new);
    }
    return bands;
  }
}
