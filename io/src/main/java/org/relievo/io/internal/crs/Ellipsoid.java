package org.relievo.io.internal.crs;

import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;

/**
 * The reference ellipsoid of a datum.
 *
 * @param semiMajor in metres
 * @param inverseFlattening 0 for a sphere
 */
public record Ellipsoid(String name, double semiMajor, double inverseFlattening) {
  public static final Ellipsoid WGS_84 = new Ellipsoid("WGS 84", 6_378_137, 298.257223563);

  /** The ellipsoid of a CRS, or that of WGS 84 if it is unknown. */
  public static Ellipsoid of(@Nullable Crs crs) {
    CrsDefinition system = crs == null ? null : CrsDefinition.of(crs);
    return system == null ? WGS_84 : system.datum().ellipsoid();
  }

  static Ellipsoid ofAxes(String name, double semiMajor, double semiMinor) {
    return new Ellipsoid(
        name, semiMajor, semiMajor == semiMinor ? 0 : semiMajor / (semiMajor - semiMinor));
  }

  double semiMinor() {
    return inverseFlattening == 0 ? semiMajor : semiMajor * (1 - 1 / inverseFlattening);
  }

  public double eccentricitySquared() {
    double flattening = inverseFlattening == 0 ? 0 : 1 / inverseFlattening;
    return flattening * (2 - flattening);
  }

  /** The radius of the sphere with the same area. */
  double authalicRadius() {
    double e2 = eccentricitySquared();
    return semiMajor * (1 - e2 * (1.0 / 6 + e2 * (17.0 / 360 + e2 * 67 / 3024)));
  }

  /** Whether the two agree to a few centimetres, as GRS 1980 and WGS 84 do. */
  boolean matches(Ellipsoid other) {
    return Math.abs(semiMajor - other.semiMajor) < 0.05
        && Math.abs(semiMinor() - other.semiMinor()) < 0.05;
  }

  /** The geocentric X, Y and Z of a position in degrees and an ellipsoidal height in metres. */
  public double[] toGeocentric(double longitude, double latitude, double height) {
    double e2 = eccentricitySquared();
    double sin = Math.sin(Math.toRadians(latitude));
    double normal = semiMajor / Math.sqrt(1 - e2 * sin * sin);
    double radius = (normal + height) * Math.cos(Math.toRadians(latitude));
    double lambda = Math.toRadians(longitude);
    return new double[] {
      radius * Math.cos(lambda), radius * Math.sin(lambda), (normal * (1 - e2) + height) * sin
    };
  }

  /** Longitude, latitude and height, by Bowring's formula: good to micrometres near the ground. */
  public double[] toGeodetic(double x, double y, double z) {
    double e2 = eccentricitySquared();
    double b = semiMinor();
    double p = Math.sqrt(x * x + y * y);
    double length = Math.sqrt(z * semiMajor * z * semiMajor + p * b * p * b);
    double sinU = z * semiMajor / length;
    double cosU = p * b / length;
    double up = z + e2 / (1 - e2) * b * sinU * sinU * sinU;
    double out = p - e2 * semiMajor * cosU * cosU * cosU;
    double size = Math.sqrt(up * up + out * out);
    double sin = up / size;
    double height = p * out / size + z * sin - semiMajor * Math.sqrt(1 - e2 * sin * sin);
    return new double[] {
      Math.toDegrees(Math.atan2(y, x)), Math.toDegrees(Math.atan2(up, out)), height
    };
  }
}
