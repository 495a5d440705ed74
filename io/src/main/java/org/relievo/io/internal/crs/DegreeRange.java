package org.relievo.io.internal.crs;

/** Tests whether coordinates are in the range of longitudes and latitudes in degrees. */
public final class DegreeRange {
  private DegreeRange() {}

  public static boolean isLatitude(double y) {
    return Math.abs(y) <= 90;
  }

  /** Whether x and y can be degrees. Longitudes may run from 0 to 360. */
  public static boolean contains(double x, double y) {
    return Math.abs(x) <= 360 && isLatitude(y);
  }
}
