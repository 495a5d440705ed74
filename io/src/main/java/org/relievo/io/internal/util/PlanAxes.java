package org.relievo.io.internal.util;

/**
 * How east and north lie among a coordinate system's x and y: one step east adds {@code (eastX,
 * eastY)}, and one step north adds {@code (northX, northY)}. The South African grids, whose x is
 * west and y south, have (-1, 0) and (0, -1).
 */
public record PlanAxes(double eastX, double eastY, double northX, double northY) {
  public static final PlanAxes EAST_NORTH = new PlanAxes(1, 0, 0, 1);

  public boolean isEastNorth() {
    return eastX == 1 && northY == 1;
  }

  // Adding zero keeps -0 out of text files.
  public double x(double east, double north) {
    return east * eastX + north * northX + 0.0;
  }

  public double y(double east, double north) {
    return east * eastY + north * northY + 0.0;
  }

  /** The inverse of {@link #x} and {@link #y}, if the steps have length 1. So is the next. */
  public double east(double x, double y) {
    return x * eastX + y * eastY;
  }

  public double north(double x, double y) {
    return x * northX + y * northY;
  }
}
