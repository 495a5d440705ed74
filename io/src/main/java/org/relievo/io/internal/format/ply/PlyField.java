package org.relievo.io.internal.format.ply;

import org.relievo.io.Attribute;
import org.relievo.io.Column;

/**
 * Maps a PLY vertex property to an attribute.
 *
 * @param property its index among the element's properties
 * @param offset its byte offset in a binary record, not counting lists
 * @param splatColor whether it is a Gaussian splat's constant harmonic, to convert to a colour
 */
record PlyField(Attribute attribute, PlyType type, int property, int offset, boolean splatColor) {
  /** The spherical harmonic of degree 0, which is 1 / (2 sqrt(pi)). */
  private static final double CONSTANT_HARMONIC = 0.28209479177387814;

  /** Stores a value, or the nearest that the column can hold, and returns whether it fitted. */
  boolean store(double value, Column column, int index) {
    if (!column.isInts()) {
      column.doubles()[index] = value;
      return true;
    }
    double meant = splatColor ? 255 * (0.5 + CONSTANT_HARMONIC * value) : value;
    int stored = clamp((int) Math.rint(meant));
    column.ints()[index] = stored;
    return stored == value || splatColor;
  }

  private int clamp(int value) {
    return switch (attribute.type()) {
      case INT8 -> Math.max(Byte.MIN_VALUE, Math.min(Byte.MAX_VALUE, value));
      case UINT8 -> Math.max(0, Math.min(0xff, value));
      case INT16 -> Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, value));
      case UINT16 -> Math.max(0, Math.min(0xffff, value));
      default -> value;
    };
  }
}
