package org.relievo.datasets.internal.relief;

import static org.relievo.datasets.internal.synthesis.ShapingFunctions.bump;
import static org.relievo.datasets.internal.synthesis.ShapingFunctions.dome;
import static org.relievo.datasets.internal.synthesis.ShapingFunctions.length;

import java.util.ArrayList;
import java.util.List;

/** The leafy stem that winds around a flower on the tablet's right half. The left mirrors it. */
final class VineScroll {
  private static final double X = 0.342;
  private static final double Z = Tablet.ROSETTE_Z + 0.008;
  private static final double OUTER_RADIUS = 0.162;

  /** The stem springs from the wreath and winds anticlockwise, inward. */
  private static final double START = Math.toRadians(183);

  private static final double SWEEP = Math.toRadians(590);
  private static final double TIGHTENING = 0.0112;
  private static final Rosette FLOWER = new Rosette(X, Z, 0.056, 6, 0.012);
  private static final CarvedLeaf[] LEAVES = leaves();

  private VineScroll() {}

  static double heightAt(double x, double z) {
    double height = Math.max(stem(x - X, z - Z), FLOWER.heightAt(x, z));
    for (CarvedLeaf leaf : LEAVES) {
      height = Math.max(height, leaf.heightAt(x, z));
    }
    return height;
  }

  private static double stem(double x, double z) {
    double radius = length(x, z);
    if (radius > OUTER_RADIUS + 0.01) {
      return 0;
    }
    double height = 0;
    for (double turn = Math.atan2(z, x) - START; turn < SWEEP; turn += 2 * Math.PI) {
      if (turn > -0.1) {
        double offset = length(radius - radiusAt(turn), Math.min(0, turn) * radius);
        double thickness = 0.0085 - 0.0004 * turn;
        double round = 0.5 * (dome(offset, thickness) + bump(offset, 1.2 * thickness));
        height = Math.max(height, 0.0095 * round - 0.0016 * bump(offset, 0.0025));
      }
    }
    return height;
  }

  private static double radiusAt(double turn) {
    return OUTER_RADIUS - TIGHTENING * turn;
  }

  private static CarvedLeaf[] leaves() {
    List<CarvedLeaf> leaves = new ArrayList<>();
    for (double turn = 0.15; turn < 6; turn += 0.42 + 0.04 * turn) {
      leaves.add(sprout(turn, 0.8, 0.082 - 0.004 * turn, 0.14));
    }
    for (double turn = 1.3; turn < 5.2; turn += 0.3 + 0.03 * turn) {
      // Shorter where the frame is near.
      double length = 0.086 - 0.022 * bump(turn - 2.7, 0.9) - 0.02 * bump(turn - 1.2, 0.5);
      leaves.add(sprout(turn, -0.42, length, -0.08));
    }
    fan(leaves, 0.503, Z - 0.203, 2.36, 0.062);
    fan(leaves, 0.503, Z + 0.19, -2.36, 0.078);
    fan(leaves, 0.185, Z + 0.192, -1.57, 0.088);
    fan(leaves, 0.175, Z - 0.207, 1.57, 0.082);
    return leaves.toArray(new CarvedLeaf[0]);
  }

  /** A leaf on the stem, turned from it toward the flower by an angle. */
  private static CarvedLeaf sprout(double turn, double inward, double length, double curl) {
    double angle = START + turn;
    double x = X + radiusAt(turn) * Math.cos(angle);
    double z = Z + radiusAt(turn) * Math.sin(angle);
    return CarvedLeaf.growing(x, z, angle + Math.PI / 2 + inward, length, curl);
  }

  /** Three leaves that fill a corner. */
  private static void fan(
      List<CarvedLeaf> leaves, double x, double z, double direction, double length) {
    double spread = x > X ? 0.56 : 0.95;
    for (int side = -1; side <= 1; side++) {
      leaves.add(CarvedLeaf.growing(x, z, direction + spread * side, length, 0.12 * side));
    }
  }
}
