package org.relievo.datasets.internal.airborne;

import static java.lang.Math.sin;
import static org.relievo.datasets.internal.synthesis.ShapingFunctions.bump;
import static org.relievo.datasets.internal.synthesis.ShapingFunctions.smoothstep;

import java.util.List;

/** The layout of the landscape: where the stream, the roads and the parcels lie. */
final class LandscapeMap {
  static final double HALF_WIDTH = 300;
  static final double HALF_DEPTH = 250;
  static final double ROAD_HALF_WIDTH = 3.3;
  static final double LANE_HALF_WIDTH = 2.3;
  static final double POND_X = -178;

  /** Farther from the lane than any position on the map. */
  static final double FAR = 450;

  /** The lane gives x for each y. Every other curve gives y for each x. */
  static final TabulatedCurve LANE = new TabulatedCurve(y -> -70 + 0.12 * y + 14 * sin(y / 80));

  static final TabulatedCurve ROAD =
      new TabulatedCurve(x -> -25 + 0.1 * x + 16 * sin(x / 105 + 0.6));
  static final TabulatedCurve VALLEY =
      new TabulatedCurve(x -> -172 + 0.02 * x + 12 * sin(x / 85 + 3.3));
  static final TabulatedCurve STREAM =
      new TabulatedCurve(x -> VALLEY.at(x) + meander(x) + 0.25 * pond(x));
  static final TabulatedCurve WATER_HALF_WIDTH =
      new TabulatedCurve(x -> 2.3 + 0.4 * sin(x / 7) + pond(x));

  private static final TabulatedCurve SOUTH_EDGE = new TabulatedCurve(x -> -FAR);
  private static final TabulatedCurve SOUTH_GARDENS = new TabulatedCurve(x -> ROAD.at(x) - 46);
  private static final TabulatedCurve NORTH_GARDENS = new TabulatedCurve(x -> ROAD.at(x) + 66);
  private static final TabulatedCurve HILL_HEDGE =
      new TabulatedCurve(x -> 146 + 0.05 * x + 11 * sin(x / 95 + 2));
  private static final TabulatedCurve NORTH_EDGE = new TabulatedCurve(x -> FAR);

  /** From south to north. Each parcel lies between two of them. */
  private static final TabulatedCurve[] BOUNDARIES = {
    SOUTH_EDGE, STREAM, SOUTH_GARDENS, ROAD, NORTH_GARDENS, HILL_HEDGE, NORTH_EDGE
  };

  /** From west to east wherever two lie side by side. */
  static final List<Parcel> PARCELS =
      List.of(
          new Parcel(SOUTH_EDGE, STREAM, -FAR, 0, LandCover.MEADOW),
          new Parcel(SOUTH_EDGE, STREAM, 0, 150, LandCover.WHEAT),
          new Parcel(SOUTH_EDGE, STREAM, 150, 275, LandCover.GREEN_CROP),
          new Parcel(SOUTH_EDGE, STREAM, 275, FAR, LandCover.BROADLEAF),
          new Parcel(STREAM, ROAD, -FAR, -140, LandCover.PASTURE),
          new Parcel(STREAM, SOUTH_GARDENS, -140, -48, LandCover.MEADOW),
          new Parcel(STREAM, SOUTH_GARDENS, -48, 0, LandCover.GARDEN),
          new Parcel(STREAM, SOUTH_GARDENS, 0, 42, LandCover.GARDEN),
          new Parcel(STREAM, SOUTH_GARDENS, 42, 112, LandCover.ORCHARD),
          new Parcel(SOUTH_GARDENS, ROAD, -140, 0, LandCover.GARDEN),
          new Parcel(SOUTH_GARDENS, ROAD, 0, 112, LandCover.GARDEN),
          new Parcel(STREAM, ROAD, 112, 285, LandCover.PASTURE),
          new Parcel(STREAM, ROAD, 285, FAR, LandCover.PLOUGH),
          new Parcel(ROAD, HILL_HEDGE, -FAR, -140, LandCover.STUBBLE),
          new Parcel(ROAD, NORTH_GARDENS, -140, 0, LandCover.GARDEN),
          new Parcel(ROAD, NORTH_GARDENS, 0, 68, LandCover.MEADOW),
          new Parcel(ROAD, NORTH_GARDENS, 68, 160, LandCover.GARDEN),
          new Parcel(NORTH_GARDENS, HILL_HEDGE, -140, 0, LandCover.PLOUGH),
          new Parcel(NORTH_GARDENS, HILL_HEDGE, 0, 160, LandCover.WHEAT),
          new Parcel(ROAD, HILL_HEDGE, 160, 255, LandCover.GREEN_CROP),
          new Parcel(ROAD, HILL_HEDGE, 255, FAR, LandCover.RAPESEED),
          new Parcel(HILL_HEDGE, NORTH_EDGE, -FAR, -70, LandCover.BROADLEAF),
          new Parcel(HILL_HEDGE, NORTH_EDGE, -70, 0, LandCover.PASTURE),
          new Parcel(HILL_HEDGE, NORTH_EDGE, 0, 110, LandCover.PASTURE),
          new Parcel(HILL_HEDGE, NORTH_EDGE, 110, 235, LandCover.BROADLEAF),
          new Parcel(HILL_HEDGE, NORTH_EDGE, 235, FAR, LandCover.CONIFER));

  private static final Parcel[][] BANDS = bands();

  private LandscapeMap() {}

  static Parcel parcelAt(double x, double y, double eastOfLane) {
    int band = 0;
    while (band < BANDS.length - 1 && y > BOUNDARIES[band + 1].at(x)) {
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
    return (16 + 1.2 * sin(x / 7.5))
        * smoothstep(-62, 8, x - POND_X)
        * smoothstep(42, 17, x - POND_X);
  }

  private static double meander(double x) {
    return (9 * sin(x / 21 + 0.4) + 3 * sin(x / 11.5)) * (1 - bump(x - POND_X, 130));
  }

  private static Parcel[][] bands() {
    List<TabulatedCurve> bounds = List.of(BOUNDARIES);
    Parcel[][] bands = new Parcel[BOUNDARIES.length - 1][];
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
