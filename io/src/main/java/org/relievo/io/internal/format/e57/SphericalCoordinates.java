package org.relievo.io.internal.format.e57;

/**
 * Converts range, azimuth and elevation to x, y and z. Sines and cosines would take most of the
 * time of reading, so they come from a table and a short Taylor series, which is as accurate.
 */
final class SphericalCoordinates {
  private static final int STEPS_PER_RADIAN = 128;
  private static final int MAX_RADIANS = 7;
  private static final int ZERO = MAX_RADIANS * STEPS_PER_RADIAN;
  private static final double[] SINES = new double[2 * ZERO + 1];
  private static final double[] COSINES = new double[SINES.length];

  static {
    for (int i = 0; i < SINES.length; i++) {
      SINES[i] = Math.sin((double) (i - ZERO) / STEPS_PER_RADIAN);
      COSINES[i] = Math.cos((double) (i - ZERO) / STEPS_PER_RADIAN);
    }
  }

  private SphericalCoordinates() {}

  /** Replaces ranges with x, azimuths with y, and elevations with z. */
  static void toCartesian(double[] ranges, double[] azimuths, double[] elevations, int count) {
    resolve(ranges, elevations, count);
    resolve(ranges, azimuths, count);
  }

  /** Replaces each length with its part along the angle of 0, and each angle with that across. */
  private static void resolve(double[] lengths, double[] angles, int count) {
    for (int i = 0; i < count; i++) {
      double length = lengths[i];
      double angle = angles[i];
      if (Math.abs(angle) <= MAX_RADIANS) {
        double steps = Math.rint(angle * STEPS_PER_RADIAN);
        int entry = (int) steps + ZERO;
        double rest = angle - steps / STEPS_PER_RADIAN;
        double square = rest * rest;
        double sine = rest * (1 - square * (1.0 / 6 - square * (1.0 / 120)));
        double cosine = 1 - square * (0.5 - square * (1.0 / 24));
        lengths[i] = length * (COSINES[entry] * cosine - SINES[entry] * sine);
        angles[i] = length * (SINES[entry] * cosine + COSINES[entry] * sine);
      } else {
        lengths[i] = length * Math.cos(angle);
        angles[i] = length * Math.sin(angle);
      }
    }
  }
}
