package org.relievo.processing.internal.geometry;

/**
 * Lays longitudes and latitudes on WGS 84 flat about an origin, in metres east and north. It is the
 * tangent plane, stretched outward to keep distances from the origin: true to a millimetre in a
 * kilometre for 15 km around, and still one-to-one over the whole globe.
 */
public record LocalMap(double longitude, double latitude) {
  private static final double EQUATOR_RADIUS = 6_378_137;
  private static final double ECCENTRICITY_SQUARED = 0.00669437999014;

  /** Turns degrees into metres, in place. */
  public void apply(double[] x, double[] y, int count) {
    double originSin = Math.sin(Math.toRadians(latitude));
    double originCos = Math.cos(Math.toRadians(latitude));
    double originNorth = -radius(originSin) * ECCENTRICITY_SQUARED * originSin * originCos;
    for (int i = 0; i < count; i++) {
      double sin = Math.sin(Math.toRadians(y[i]));
      double cos = Math.cos(Math.toRadians(y[i]));
      double turn = Math.toRadians(x[i] - longitude);
      double outward = cos * Math.cos(turn);
      // The direction of the point's vertical, in the origin's east, north and up.
      double east = cos * Math.sin(turn);
      double north = sin * originCos - outward * originSin;
      double up = sin * originSin + outward * originCos;
      double aside = Math.sqrt(east * east + north * north);
      double stretch =
          aside < 1e-4 && up > 0 ? 1 + aside * aside / 6 : Math.atan2(aside, up) / aside;
      double radius = radius(sin);
      x[i] = stretch * radius * east;
      y[i] = stretch * (radius * (north - ECCENTRICITY_SQUARED * sin * originCos) - originNorth);
    }
  }

  /** The radius of curvature across the meridian. */
  private static double radius(double sinLatitude) {
    return EQUATOR_RADIUS / Math.sqrt(1 - ECCENTRICITY_SQUARED * sinLatitude * sinLatitude);
  }
}
