package org.relievo.datasets.internal.airborne;

import java.util.List;

/** The part of a wall or roof that is in the open air: above the ground and in no other solid. */
record ExposedFace(ConvexSolid solid, SolidFace face, List<ConvexSolid> neighbors) {
  // A 2D low-discrepancy sequence, in fractions of 2^64: the inverse of the plastic number, and its
  // square. Their multiples spread any number of samples evenly over a square.
  private static final long STEP_ALONG = 0xC13FA9A902A6328FL;
  private static final long STEP_UP = 0x91E10DA5C79E7B1CL;

  /** The area, estimated from about a sample to the square metre. It is 0 if none was on it. */
  double area() {
    int trials = 12 + (int) (side() * side());
    double[] position = new double[3];
    int found = 0;
    for (int i = 0; i < trials; i++) {
      found += sample(i, position) ? 1 : 0;
    }
    return side() * side() * found / trials;
  }

  /** Computes a numbered sample of the face's plane, and returns whether it is exposed. */
  boolean sample(long number, double[] position) {
    double along = side() * (number * STEP_ALONG) * 0x1p-64;
    double upSlope = side() * (number * STEP_UP) * 0x1p-64;

    if (Math.abs(along) > face.halfLength() || Math.abs(upSlope) > face.halfSlope()) {
      return false;
    }
    double outX = face.outX();
    double outY = face.outY();
    position[0] = face.x() + along * outY - upSlope * face.up() * outX;
    position[1] = face.y() - along * outX - upSlope * face.up() * outY;
    position[2] = face.z() + upSlope * face.sinSlope();
    return isExposed(position[0], position[1], position[2]);
  }

  private boolean isExposed(double x, double y, double z) {
    if (solid.signedDistance(x, y, z) > 1e-6) {
      return false;
    }
    for (ConvexSolid neighbor : neighbors) {
      if (neighbor.signedDistance(x, y, z) < -1e-6) {
        return false;
      }
    }
    return z > LandscapeTerrain.broadHeight(x, y) + 1 || z > LandscapeTerrain.height(x, y);
  }

  private double side() {
    return 2 * Math.max(face.halfLength(), face.halfSlope());
  }
}
