package org.relievo.viewer.internal.render.color;

import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.relievo.shaders.internal.geometry.PackedColors;
import org.relievo.shaders.internal.geometry.PackedColors.TableKind;
import org.relievo.viewer.internal.render.color.ColorInput.InputKind;

/**
 * A {@link PointColorizer} as a table and a linear function, in which form a shader can apply it. A
 * point's place in the table is {@code perUnit . (position - origin) + perValue (value - zero) +
 * start}.
 */
public record ColorLookup(
    ColorInput input,
    TableKind kind,
    int[] table,
    Vector3dc origin,
    Vector3dc perUnit,
    double zero,
    double perValue,
    double start) {
  private static final Vector3dc ZERO = new Vector3d();

  /** Colours that are all the same. */
  static ColorLookup flat(int color) {
    return ofTable(ColorInput.NONE, TableKind.RAMP, new int[] {color}, 0);
  }

  static ColorLookup codes(String attribute, int[] table) {
    return ofTable(new ColorInput(InputKind.ATTRIBUTE, attribute, 1), TableKind.CODES, table, 1);
  }

  static ColorLookup gains(InputKind kind, double scale, int[] gains) {
    return ofTable(new ColorInput(kind, null, scale), TableKind.GAINS, gains, 0);
  }

  private static ColorLookup ofTable(
      ColorInput input, TableKind kind, int[] table, double perValue) {
    return new ColorLookup(input, kind, table, ZERO, ZERO, 0, perValue, 0);
  }

  /** A ramp of an attribute's values. */
  static ColorLookup ramp(String attribute, ColorMap map, double low, double high) {
    return new ColorLookup(
        new ColorInput(InputKind.ATTRIBUTE, attribute, 1),
        TableKind.RAMP,
        map.table(),
        ZERO,
        ZERO,
        low,
        stepsPerUnit(map, low, high),
        0.5);
  }

  /** A ramp of the distance from an origin along a unit direction. */
  static ColorLookup ramp(
      Vector3dc origin, Vector3dc direction, ColorMap map, double low, double high) {
    double steps = stepsPerUnit(map, low, high);
    return new ColorLookup(
        ColorInput.NONE,
        TableKind.RAMP,
        map.table(),
        direction.mul(low, new Vector3d()).add(origin),
        direction.mul(steps, new Vector3d()),
        0,
        0,
        0.5);
  }

  private static double stepsPerUnit(ColorMap map, double low, double high) {
    return (map.table().length - 1) / (high - low);
  }

  /**
   * These colours for some packed points.
   *
   * @param base what their values are relative to
   */
  public PackedColors forPacked(Vector3dc packedOrigin, Vector3dc step, double base) {
    double atOrigin =
        packedOrigin.sub(origin, new Vector3d()).dot(perUnit) + perValue * (base - zero) + start;
    double[] perStep = {perUnit.x() * step.x(), perUnit.y() * step.y(), perUnit.z() * step.z()};
    return new PackedColors(kind, table, PointColorizer.NO_VALUE, perStep, perValue, atOrigin);
  }
}
