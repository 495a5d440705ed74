package org.relievo.processing.internal.geometry;

import org.relievo.io.internal.crs.Ellipsoid;

/**
 * Projects longitudes and latitudes to metres east and north of an origin. It is the tangent plane,
 * stretched outward to keep distances from the origin (azimuthal equidistant): true to a millimetre
 * in a kilometre for 15 km around, and one-to-one over the whole globe.
 */
public record LocalProjection(double longitude, double latitude, Ellipsoid ellipsoid) {
  /** Metres from the origin within which {@link #unproject} holds: nearly to the antipode. */
  public static final double MAX_DISTANCE = 17e6;

  /** Turns degrees into metres, in place. */
  public void project(double[] x, double[] y, int count) {
    double originSin = Math.sin(Math.toRadians(latitude));
    double originCos = Math.cos(Math.toRadians(latitude));
    double squared = ellipsoid.eccentricitySquared();
    double originNorth = -radius(originSin, squared) * squared * originSin * originCos;
    for (int i = 0; i < count; i++) {
      double sin = Math.sin(Math.toRadians(y[i]));
      double cos = Math.cos(Math.toRadians(y[i]));
      double deltaLongitude = Math.toRadians(x[i] - longitude);
      double outward = cos * Math.cos(deltaLongitude);
      // The direction of the point's vertical, in the origin's east, north and up.
      double east = cos * Math.sin(deltaLongitude);
      double north = sin * originCos - outward * originSin;
      double up = sin * originSin + outward * originCos;
      double stretch = stretch(east, north, up);
      double radius = radius(sin, squared);
      x[i] = stretch * radius * east;
      y[i] = stretch * (radius * (north - squared * sin * originCos) - originNorth);
    }
  }

  /** The arc over its sine, between the origin's vertical and a unit vector in its axes. */
  static double stretch(double east, double north, double up) {
    double squared = east * east + north * north;
    return squared < 1e-4 && up > 0
        ? 1 + squared * (1.0 / 6 + squared * (3.0 / 40 + squared * (5.0 / 112)))
        : Math.atan2(Math.sqrt(squared), up) / Math.sqrt(squared);
  }

  /** Returns the longitude and latitude of a projected position, to a few nanometres. */
  public double[] unproject(double east, double north) {
    double targetEast = east;
    double targetNorth = north;
    double[] best = {longitude, latitude};
    double smallestError = Double.POSITIVE_INFINITY;
    // A sphere is accurate to 1%, so each correction gains two digits until rounding ends it.
    for (int round = 0; round < 40; round++) {
      double[] guess = unprojectOnSphere(targetEast, targetNorth);
      double[] x = {guess[0]};
      double[] y = {guess[1]};
      project(x, y, 1);
      double error = Math.hypot(east - x[0], north - y[0]);
      if (!(error < smallestError)) {
        break;
      }
      best = guess;
      smallestError = error;
      targetEast += east - x[0];
      targetNorth += north - y[0];
    }
    return best;
  }

  private double[] unprojectOnSphere(double east, double north) {
    double originSin = Math.sin(Math.toRadians(latitude));
    double originCos = Math.cos(Math.toRadians(latitude));
    double arc = Math.hypot(east, north) / ellipsoid.semiMajor();
    double shrink = (arc == 0 ? 1 : Math.sin(arc) / arc) / ellipsoid.semiMajor();
    double outward = Math.cos(arc) * originCos - north * shrink * originSin;
    double polar = Math.cos(arc) * originSin + north * shrink * originCos;
    return new double[] {
      longitude + Math.toDegrees(Math.atan2(east * shrink, outward)),
      Math.toDegrees(Math.atan2(polar, Math.hypot(east * shrink, outward)))
    };
  }

  /** Returns min x, min y, max x and max y of a rectangle that contains the projected one. */
  public double[] projectBounds(double west, double south, double east, double north) {
    double[] x = {west, east, west, east, (west + east) / 2};
    double[] y = {south, south, north, north, (south + north) / 2};
    project(x, y, x.length);
    double earth = 1.05 * ellipsoid.semiMajor();
    double diagonal = Math.toRadians(Math.hypot(east - west, north - south));
    double farthestArc = arcTo((west + east) / 2, (south + north) / 2) + diagonal / 2;
    if (!(farthestArc < 2.7)) {
      // The projection is singular at the antipode, and throws nearby points very far.
      return new double[] {-1e12, -1e12, 1e12, 1e12};
    }
    // In the near hemisphere, sides bow out by no more than their curvature allows. Beyond it the
    // bound is the map's greatest stretch.
    double pad =
        farthestArc < Math.PI / 2
            ? earth * diagonal * diagonal / 2 + 1e-7
            : earth * diagonal / 2 * farthestArc / Math.sin(farthestArc);
    double[] box = {x[4], y[4], x[4], y[4]};
    for (int i = 0; i < x.length; i++) {
      box[0] = Math.min(box[0], x[i] - pad);
      box[1] = Math.min(box[1], y[i] - pad);
      box[2] = Math.max(box[2], x[i] + pad);
      box[3] = Math.max(box[3], y[i] + pad);
    }
    return box;
  }

  /** The angle between the origin's vertical and that of a position, in radians. */
  private double arcTo(double otherLongitude, double otherLatitude) {
    double from = Math.toRadians(latitude);
    double to = Math.toRadians(otherLatitude);
    double deltaLongitude = Math.toRadians(otherLongitude - longitude);
    double cos =
        Math.sin(from) * Math.sin(to) + Math.cos(from) * Math.cos(to) * Math.cos(deltaLongitude);
    return Math.acos(Math.max(-1, Math.min(1, cos)));
  }

  /** The prime vertical radius of curvature. */
  private double radius(double sinLatitude, double eccentricitySquared) {
    return ellipsoid.semiMajor() / Math.sqrt(1 - eccentricitySquared * sinLatitude * sinLatitude);
  }
}
