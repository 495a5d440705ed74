package org.relievo.viewer.internal.interactive.pick;

import java.util.Arrays;

/**
 * A small depth buffer around the cursor, for deciding which points are hidden. Points have no
 * area, so the surface that they sample is inferred from how they are arranged.
 */
final class DepthPatch {
  /** The farthest, in pixels, that points can be and still close a gap; about a splat's width. */
  static final int MAX_GAP = 32;

  /** The steepest slope, as depth over distance, at which two points may be on one surface. */
  static final double MAX_SLOPE = 3;

  /** A gap is a real opening if its rim has this many neighbours within the gap's radius. */
  private static final int OPENING_NEIGHBORS = 14;

  private final PickRay pickRay;
  private final int radius;
  private final int side;
  private final double[] depths;
  private final int[] filled;
  private int filledCount;

  DepthPatch(PickRay pickRay, double reach) {
    this.pickRay = pickRay;
    radius = (int) Math.ceil(reach) + MAX_GAP;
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

  /** Whether a point is on a surface behind the nearest point of its pixel. */
  boolean isCovered(int pixel, double depth) {
    return depth - depths[pixel] > MAX_SLOPE * pickRay.pixelSizeAt(depth);
  }

  /** Whether even a pixel's nearest point is only seen through a gap. */
  boolean isInGap(int pixel) {
    return isInGap(pixel, depths[pixel]);
  }

  /**
   * Whether a position is behind a surface and seen only between its points. Much nearer points
   * must surround it, which rules out a slope or an edge. They must also be about as far from each
   * other as from it, which rules out a window or a yard.
   */
  boolean isInGap(int pixel, double depth) {
    double rise = MAX_SLOPE * pickRay.pixelSizeAt(depth);
    AngularCoverage nearer = new AngularCoverage();
    int rim = -1;
    int rimSquared = Integer.MAX_VALUE;
    for (int i = 0; i < filledCount; i++) {
      int other = filled[i];
      double ahead = (depth - depths[other]) / rise;
      if (ahead > 1 && other != pixel) {
        int squared = squaredDistance(pixel, other);
        if (squared <= MAX_GAP * MAX_GAP && squared < ahead * ahead) {
          nearer.add(other % side - pixel % side, other / side - pixel / side);
          // Ties go to the lower pixel, so that the order of the points does not decide.
          if (squared < rimSquared || (squared == rimSquared && other < rim)) {
            rimSquared = squared;
            rim = other;
          }
        }
      }
    }
    return nearer.surroundsOrigin() && countNeighbors(rim, rimSquared) < OPENING_NEIGHBORS;
  }

  private int countNeighbors(int pixel, int squaredRadius) {
    double length = pickRay.pixelSizeAt(depths[pixel]);
    int count = 0;
    for (int i = 0; i < filledCount; i++) {
      double deeper = (depths[filled[i]] - depths[pixel]) / (MAX_SLOPE * length);
      count += squaredDistance(pixel, filled[i]) + deeper * deeper <= squaredRadius ? 1 : 0;
    }
    return count;
  }

  private int squaredDistance(int one, int other) {
    int across = one % side - other % side;
    int down = one / side - other / side;
    return across * across + down * down;
  }

  /** Collects directions in a plane, to tell whether they surround their origin. */
  private static final class AngularCoverage {
    private int firstX;
    private int firstY;

    /** The largest pseudo-angles from the first direction, on each side of it. */
    private double minAngle;

    private double maxAngle;

    void add(int x, int y) {
      if (firstX == 0 && firstY == 0) {
        firstX = x;
        firstY = y;
      } else if (!surroundsOrigin()) {
        double angle = pseudoAngle(firstX * x + firstY * y, firstX * y - firstY * x);
        minAngle = Math.min(minAngle, angle);
        maxAngle = Math.max(maxAngle, angle);
      }
    }

    /** A pseudo-angle from -1 to 1: cheaper, in the same order, and with opposites 1 apart. */
    private static double pseudoAngle(int along, int aside) {
      double size = (1 - along / (double) (Math.abs(along) + Math.abs(aside))) / 2;
      return aside < 0 ? -size : size;
    }

    /** Whether no half plane contains all the directions. */
    boolean surroundsOrigin() {
      return maxAngle - minAngle > 1 + 1e-9;
    }
  }
}
