package org.relievo.datasets.internal.yard;

/** The stockyard's surface, in metres east, north and up from the middle of its apron. */
public final class Stockyard {
  public static final double EAST = 578_700;
  public static final double NORTH = 5_742_300;
  public static final double LEVEL = 98;
  public static final double HALF_WIDTH = 30;
  public static final double HALF_DEPTH = 20;

  /** The apron drains to the west. */
  public static final double SLOPE = 0.01;

  public static final Cone PILE = new Cone(-12, 2, 10, 6.5);
  public static final Cone PIT = new Cone(10, -9, 5, -2);

  /** A container with a level roof, and the size of a 40-foot one. */
  public static final double CONTAINER_WEST = 8;

  public static final double CONTAINER_SOUTH = 8;
  public static final double CONTAINER_LENGTH = 12.192;
  public static final double CONTAINER_WIDTH = 2.438;
  public static final double CONTAINER_TOP = 2.7;

  /** A cone that stands on the apron, or with a negative height is dug into it. */
  public record Cone(double x, double y, double radius, double height) {

    double at(double east, double north) {
      double dx = east - x;
      double dy = north - y;
      return height * Math.max(0, 1 - Math.sqrt(dx * dx + dy * dy) / radius);
    }
  }

  private Stockyard() {}

  static boolean isUnderContainer(double x, double y) {
    return x >= CONTAINER_WEST
        && x <= CONTAINER_WEST + CONTAINER_LENGTH
        && y >= CONTAINER_SOUTH
        && y <= CONTAINER_SOUTH + CONTAINER_WIDTH;
  }

  public static double height(double x, double y) {
    return isUnderContainer(x, y) ? CONTAINER_TOP : SLOPE * x + PILE.at(x, y) + PIT.at(x, y);
  }
}
