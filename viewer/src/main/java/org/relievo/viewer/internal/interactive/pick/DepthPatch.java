package org.relievo.viewer.internal.interactive.pick;

import java.util.Arrays;

/**
 * The nearest depth in each pixel around the cursor, and what those points hide. Points have no
 * area, so the surface that they stand for is judged from how they lie.
 */
final class DepthPatch {
  /** How far off, in pixels, points may be and still close a gap; splats are about so wide. */
  static final int WIDEST_GAP = 32;

  /** Depth over distance, up to which two points may be on one surface. */
  static final double STEEPEST = 3;

  /** A gap is a real opening if its rim has so many neighbours within the gap's radius. */
  private static final int CROWD = 14;

  private final PickRay pickRay;
  private final int radius;
  private final int side;
  private final double[] depths;
  private final int[] filled;
  private int filledCount;

  DepthPatch(PickRay pickRay, double reach) {
    this.pickRay = pickRay;
    radius = (int) Math.ceil(reach) + WIDEST_GAP;
    side = 2 * radius + 1;
    depths = new double[side * side];
    filled = new int[depths.length];
    Arrays.fill(depths, Double.POSITIVE_INFINITY);
  }

  /** How many pixels it reaches each way from the cursor. */
  double radius() {
    return radius;
  }

  /** The pixel at an offset from the cursor, which must be within the radius each way. */
  int pixel(double x, double y) {
    int row = (int) (y + radius + 0.5);
    return row * side + (int) (x + radius + 0.5);
  }

  void add(int pixel, double depth) {
    if (depths[pixel] == Double.POSITIVE_INFINITY) {
      filled[filledCount++] = pixel;
    }
    depths[pixel] = Math.min(depths[pixel], depth);
  }

  /** Whether a point is on a surface behind that of its pixel's nearest. */
  boolean isCovered(int pixel, double depth) {
    return depth - depths[pixel] > STEEPEST * pickRay.pixelAt(depth);
  }

  /** Whether even a pixel's nearest point is only seen through a gap. */
  boolean isInGap(int pixel) {
    return isInGap(pixel, depths[pixel]);
  }

  /**
   * Whether a place lies behind a surface, between its points. Much nearer points must stand all
   * around it, which they do not on a slope or beside an edge. And they must be about as far from
   * each other as from it, which they are not around a window or a yard.
   */
  boolean isInGap(int pixel, double depth) {
    double rise = STEEPEST * pickRay.pixelAt(depth);
    AngularCoverage nearer = new AngularCoverage();
    int rim = -1;
    int rimSquared = Integer.MAX_VALUE;
    for (int i = 0; i < filledCount; i++) {
      int other = filled[i];
      double ahead = (depth - depths[other]) / rise;
      if (ahead > 1 && other != pixel) {
        int squared = squaredApart(pixel, other);
        if (squared <= WIDEST_GAP * WIDEST_GAP && squared < ahead * ahead) {
          nearer.add(other % side - pixel % side, other / side - pixel / side);
          // Ties go to the lower pixel, so that the order of the points does not decide.
          if (squared < rimSquared || (squared == rimSquared && other < rim)) {
            rimSquared = squared;
            rim = other;
          }
        }
      }
    }
    return nearer.surround() && neighbours(rim, rimSquared) < CROWD;
  }

  private int neighbours(int pixel, int squaredRadius) {
    double length = pickRay.pixelAt(depths[pixel]);
    int count = 0;
    for (int i = 0; i < filledCount; i++) {
      double deeper = (depths[filled[i]] - depths[pixel]) / (STEEPEST * length);
      count += squaredApart(pixel, filled[i]) + deeper * deeper <= squaredRadius ? 1 : 0;
    }
    return count;
  }

  private int squaredApart(int one, int other) {
    int across = one % side - other % side;
    int down = one / side - other / side;
    return across * across + down * down;
  }

  /** Directions in a plane, gathered to tell whether they surround their origin. */
  private static final class AngularCoverage {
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
}
