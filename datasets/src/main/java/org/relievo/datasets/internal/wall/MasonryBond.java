package org.relievo.datasets.internal.wall;

import static org.relievo.datasets.internal.synthesis.ShapingFunctions.length;
import static org.relievo.datasets.internal.synthesis.ShapingFunctions.repeat;

import org.relievo.datasets.internal.synthesis.SplitMix64;

/** The pattern in which the stones are laid. It finds the stone at one position at a time. */
final class MasonryBond {
  static final double HALF_LENGTH = 3;
  static final double HEIGHT = 3.4;
  static final double PLINTH_TOP = 0.52;
  static final double COPING_BOTTOM = 3.22;
  static final double NICHE_ALONG = -1.4;
  static final double NICHE_RADIUS = 0.56;
  static final double SILL_TOP = 0.95;
  static final double ARCH_SPRING_HEIGHT = 2.03;

  private static final double SILL_BOTTOM = 0.8;
  private static final double SILL_HALF_LENGTH = 0.82;
  private static final double ARCH_RADIUS = 0.9;
  private static final double KEYSTONE_RADIUS = 1;
  private static final double VOUSSOIR_ANGLE = Math.PI / 11;
  private static final double CORNER_RADIUS = 0.022;

  /** A joint beyond this would leave a sliver of stone at the end of the wall. */
  private static final double LAST_VERTICAL_JOINT = HALF_LENGTH - 0.14;

  private static final double[] COURSE_HEIGHTS = {
    0,
    0.27,
    PLINTH_TOP,
    SILL_BOTTOM,
    SILL_TOP,
    1.24,
    1.46,
    1.78,
    ARCH_SPRING_HEIGHT,
    2.19,
    2.46,
    2.66,
    2.83,
    3.06,
    COPING_BOTTOM,
    HEIGHT
  };

  /** What a stone does in the wall. */
  enum StoneRole {
    ASHLAR,
    PLINTH,
    COPING,
    SURROUND,
    SILL,
    INFILL
  }

  StoneRole role = StoneRole.ASHLAR;
  int stone;

  /** The distance from the middle of the nearest joint. */
  double inset;

  /** One of a stone's own random numbers, from 0 to 1. */
  double stoneRandom(int which) {
    return SplitMix64.hash(stone, which);
  }

  /** The distance from the edge of the niche, negative within it. */
  static double outsideNiche(double along, double up) {
    double radius = length(along - NICHE_ALONG, Math.max(0, up - ARCH_SPRING_HEIGHT));
    return Math.max(radius - NICHE_RADIUS, SILL_TOP - up);
  }

  /** Finds the stone in the wall's face, as if there were no niche behind its surround. */
  void findInFace(double along, double up) {
    int course = 0;
    while (course < COURSE_HEIGHTS.length - 2 && up > COURSE_HEIGHTS[course + 1]) {
      course++;
    }
    double toBed = Math.min(up - COURSE_HEIGHTS[course], COURSE_HEIGHTS[course + 1] - up);
    role =
        up < PLINTH_TOP
            ? StoneRole.PLINTH
            : up > COPING_BOTTOM ? StoneRole.COPING : StoneRole.ASHLAR;
    double meanLength =
        role == StoneRole.COPING
            ? 0.85
            : 0.17 + 1.3 * (COURSE_HEIGHTS[course + 1] - COURSE_HEIGHTS[course]);
    findInCourse(course, along, meanLength, toBed);
    double fromAxis = along - NICHE_ALONG;
    if (up > ARCH_SPRING_HEIGHT) {
      findInArch(fromAxis, up - ARCH_SPRING_HEIGHT);
    } else if (up > SILL_BOTTOM) {
      boolean isSill = up < SILL_TOP;
      double reach = isSill ? SILL_HALF_LENGTH : course % 2 == 0 ? 0.98 : 0.79;
      double outside = Math.abs(fromAxis) - reach;
      inset = corner(outside < 0 ? toBed : inset, Math.abs(outside));
      if (outside < 0) {
        role = isSill ? StoneRole.SILL : StoneRole.SURROUND;
        stone = -2 * course - (fromAxis > 0 && !isSill ? 1 : 0);
      }
    }
  }

  /** Finds the stone in the back of the niche, which is built of thin, rough ones. */
  void findInInfill(double along, double up) {
    double height = 0.135;
    int course = (int) ((up - SILL_TOP) / height + 1);
    role = StoneRole.INFILL;
    findInCourse(50 + course, along, 0.27, Math.abs(repeat(up - SILL_TOP, height)));
  }

  private void findInCourse(int course, double along, double meanLength, double toBed) {
    double clamped = Math.max(-LAST_VERTICAL_JOINT, Math.min(LAST_VERTICAL_JOINT, along));
    int index = (int) Math.floor(clamped / meanLength - 0.5 * (course % 2));
    if (clamped < verticalJoint(course, index) * meanLength) {
      index--;
    } else if (clamped > verticalJoint(course, index + 1) * meanLength) {
      index++;
    }
    double west = verticalJoint(course, index) * meanLength;
    double east = verticalJoint(course, index + 1) * meanLength;
    double toWest = west < -LAST_VERTICAL_JOINT ? meanLength : along - west;
    double toEast = east > LAST_VERTICAL_JOINT ? meanLength : east - along;
    stone = 1000 * course + 500 + index;
    inset = corner(toBed, Math.min(toWest, toEast));
  }

  /** Where an upright joint is, in mean stone lengths from the middle of the wall. */
  private static double verticalJoint(int course, int index) {
    return index + 0.5 * (course % 2) + 0.62 * (SplitMix64.hash(index, 100 + course) - 0.5);
  }

  private void findInArch(double fromAxis, double rise) {
    double radius = length(fromAxis, rise);
    if (radius > KEYSTONE_RADIUS + 0.1) {
      return;
    }
    double angle = Math.atan2(rise, fromAxis);
    double fromKeystone = (Math.abs(angle - Math.PI / 2) - VOUSSOIR_ANGLE / 2) * radius;
    double outside =
        Math.min(radius - ARCH_RADIUS, Math.max(radius - KEYSTONE_RADIUS, fromKeystone));
    if (outside < 0) {
      role = StoneRole.SURROUND;
      stone = -100 - (int) (angle / VOUSSOIR_ANGLE);
      double extrados = fromKeystone < 0 ? KEYSTONE_RADIUS : ARCH_RADIUS;
      inset = corner(Math.abs(repeat(angle, VOUSSOIR_ANGLE)) * radius, extrados - radius);
    } else {
      inset = corner(inset, outside);
    }
  }

  /** The lesser of two insets, rounded off where both are small. */
  private static double corner(double one, double other) {
    if (one > CORNER_RADIUS || other > CORNER_RADIUS) {
      return Math.min(one, other);
    }
    return CORNER_RADIUS - length(CORNER_RADIUS - one, CORNER_RADIUS - other);
  }
}
