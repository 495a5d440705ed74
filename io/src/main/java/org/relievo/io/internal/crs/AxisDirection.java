package org.relievo.io.internal.crs;

/** The way that a coordinate axis points. */
public enum AxisDirection {
  EAST,
  WEST,
  NORTH,
  SOUTH,
  UP,
  DOWN,
  GEOCENTRIC;

  boolean isMeridional() {
    return this == NORTH || this == SOUTH;
  }

  /** 1 for east, north and up, and -1 for their opposites. */
  int sign() {
    return this == WEST || this == SOUTH || this == DOWN ? -1 : 1;
  }
}
