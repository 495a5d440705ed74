package org.relievo.datasets.internal.airborne;

import static org.relievo.datasets.internal.synthesis.ShapingFunctions.bump;
import static org.relievo.datasets.internal.synthesis.ShapingFunctions.length;
import static org.relievo.datasets.internal.synthesis.ShapingFunctions.smoothstep;

/** A ploughed-down enclosure: a ring bank and ditch, open to the east, around three hut circles. */
public final class Earthwork {
  public static final double X = 118;
  public static final double Y = -82;
  public static final double BANK_RADIUS = 40;
  public static final double BANK_HEIGHT = 0.3;
  public static final double DITCH_RADIUS = 43;
  public static final double DITCH_DEPTH = 0.3;

  private static final double HALF_WIDTH = 2.3;
  private static final double HUT_HEIGHT = 0.18;

  private Earthwork() {}

  /** What the earthwork adds to the height of the ground. */
  public static double relief(double x, double y) {
    double east = x - X;
    double north = y - Y;
    double radius = length(east, north);
    if (radius > DITCH_RADIUS + HALF_WIDTH) {
      return 0;
    }
    double ring =
        BANK_HEIGHT * bump(radius - BANK_RADIUS, HALF_WIDTH)
            - DITCH_DEPTH * bump(radius - DITCH_RADIUS, HALF_WIDTH);
    double besideEntrance = east > 0 ? smoothstep(3, 7, Math.abs(north)) : 1;
    return ring * besideEntrance
        + hut(east + 15, north + 2, 8.5)
        + hut(east + 4, north - 18, 5.5)
        + hut(east - 14, north + 13, 6.5);
  }

  private static double hut(double east, double north, double radius) {
    return HUT_HEIGHT * bump(length(east, north) - radius, 1.5);
  }
}
