package org.relievo.viewer.internal.interactive.pick;

/** Directions in a plane, gathered to tell whether they surround their origin. */
final class AngularCoverage {
  private int firstX;
  private int firstY;

  /** The widest turns from the first direction, each way. */
  private double least;

  private double most;

  void add(int x, int y) {
    if (firstX == 0 && firstY == 0) {
      firstX = x;
      firstY = y;
    } else if (!surround()) {
      double turn = halfTurns(firstX * x + firstY * y, firstX * y - firstY * x);
      least = Math.min(least, turn);
      most = Math.max(most, turn);
    }
  }

  /** From -1 to 1. Cheaper than an angle, in the same order, and opposites are still 1 apart. */
  private static double halfTurns(int along, int aside) {
    double size = (1 - along / (double) (Math.abs(along) + Math.abs(aside))) / 2;
    return aside < 0 ? -size : size;
  }

  /** Whether no half plane holds them all. */
  boolean surround() {
    return most - least > 1 + 1e-9;
  }
}
