package org.relievo.io.internal.util;

import java.util.function.IntToDoubleFunction;

/**
 * An axis-aligned bounding box, faces included. Axes are numbered 0 for x, 1 for y and 2 for z.
 * {@link BoundsBuilder} makes one around points.
 */
public record BoundingBox(
    double minX, double minY, double minZ, double maxX, double maxY, double maxZ) {
  /** A box that holds every finite position. */
  public static final BoundingBox INFINITE =
      new BoundingBox(0, 0, 0, 0, 0, 0).expanded(Double.POSITIVE_INFINITY);

  /** The box between a minimum and a maximum on each axis. */
  public static BoundingBox of(IntToDoubleFunction min, IntToDoubleFunction max) {
    return new BoundingBox(
        min.applyAsDouble(0),
        min.applyAsDouble(1),
        min.applyAsDouble(2),
        max.applyAsDouble(0),
        max.applyAsDouble(1),
        max.applyAsDouble(2));
  }

  /** The box of six numbers in the order of {@link #toArray}. */
  public static BoundingBox of(double[] values) {
    return new BoundingBox(values[0], values[1], values[2], values[3], values[4], values[5]);
  }

  /** The minimum x, y and z, and then the maximum. */
  public double[] toArray() {
    return new double[] {minX, minY, minZ, maxX, maxY, maxZ};
  }

  public double min(int axis) {
    return axis == 0 ? minX : axis == 1 ? minY : minZ;
  }

  public double max(int axis) {
    return axis == 0 ? maxX : axis == 1 ? maxY : maxZ;
  }

  public double size(int axis) {
    return max(axis) - min(axis);
  }

  public double center(int axis) {
    return (min(axis) + max(axis)) / 2;
  }

  /** One of the eight corners. Bit 0 of its number chooses the maximum x, bit 1 y, and bit 2 z. */
  public double[] corner(int number) {
    return new double[] {
      (number & 1) == 0 ? minX : maxX,
      (number & 2) == 0 ? minY : maxY,
      (number & 4) == 0 ? minZ : maxZ
    };
  }

  public boolean isEmpty() {
    return minX > maxX;
  }

  public boolean contains(double x, double y, double z) {
    return x >= minX && y >= minY && z >= minZ && x <= maxX && y <= maxY && z <= maxZ;
  }

  public boolean intersects(BoundingBox other) {
    return intersectsInPlan(other) && minZ <= other.maxZ && other.minZ <= maxZ;
  }

  /** Whether the boxes overlap when seen from above. */
  public boolean intersectsInPlan(BoundingBox other) {
    return minX <= other.maxX && other.minX <= maxX && minY <= other.maxY && other.minY <= maxY;
  }

  /** What this box and another that it intersects have in common. */
  public BoundingBox intersection(BoundingBox other) {
    return of(
        axis -> Math.max(min(axis), other.min(axis)), axis -> Math.min(max(axis), other.max(axis)));
  }

  /** The fraction of this box that lies in another, seen from above. */
  public double fractionInPlan(BoundingBox other) {
    double fraction = intersectsInPlan(other) ? 1 : 0;
    for (int axis = 0; axis < 2 && fraction > 0; axis++) {
      double overlap = Math.min(max(axis), other.max(axis)) - Math.max(min(axis), other.min(axis));
      fraction *= size(axis) > 0 ? overlap / size(axis) : 1;
    }
    return fraction;
  }

  /** This box with a margin on every side. */
  public BoundingBox expanded(double margin) {
    return new BoundingBox(
        minX - margin, minY - margin, minZ - margin, maxX + margin, maxY + margin, maxZ + margin);
  }
}
