package org.relievo.io;

/**
 * A unit of coordinates.
 *
 * @param symbol the short form for legends and scale bars
 * @param size metres in one unit, or for an angle, degrees in one unit
 */
public record Unit(String name, String symbol, double size, boolean isAngle) {
  public static final Unit METRE = new Unit("metre", "m", 1, false);
  public static final Unit FOOT = new Unit("foot", "ft", 0.3048, false);
  public static final Unit US_SURVEY_FOOT =
      new Unit("US survey foot", "ftUS", 1200.0 / 3937, false);
  public static final Unit DEGREE = new Unit("degree", "°", 1, true);
}
