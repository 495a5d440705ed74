package org.relievo.io;

/**
 * A unit of length or angle, in which coordinates are given.
 *
 * @param name the full name, such as "metre"
 * @param symbol the short form for legends and scale bars
 * @param size metres in one unit, or for an angle, degrees in one unit
 * @param isAngle whether it measures angles rather than lengths
 */
public record Unit(String name, String symbol, double size, boolean isAngle) {

  /** The metre. */
  public static final Unit METRE = new Unit("metre", "m", 1, false);

  /** The international foot, of 0.3048 m. */
  public static final Unit FOOT = new Unit("foot", "ft", 0.3048, false);

  /** The US survey foot, of 1200/3937 m. */
  public static final Unit US_SURVEY_FOOT =
      new Unit("US survey foot", "ftUS", 1200.0 / 3937, false);

  /** The degree of longitude and latitude. */
  public static final Unit DEGREE = new Unit("degree", "°", 1, true);
}
