package org.relievo.viewer.internal.ui;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.Unit;
import org.relievo.viewer.internal.ui.widget.SettingLabels;

/** Formats the coordinates, units and counts of the status bar. */
final class StatusText {
  private static final double METERS_PER_DEGREE = 111_000;

  private StatusText() {}

  /**
   * Formats a coordinate to a millimetre, or to a hundred-thousandth of a small scene.
   *
   * @param unit null if it is unknown
   * @param extent the scene's size, in metres if the unit is an angle, and otherwise in the unit
   */
  static String coordinate(double value, @Nullable Unit unit, double extent) {
    double meters = unit == null ? 1 : unit.size() * (unit.isAngle() ? METERS_PER_DEGREE : 1);
    double inUnits = unit != null && unit.isAngle() ? extent / meters : extent;
    double step = Math.min(0.0031 / meters, inUnits > 0 ? 1e-4 * inUnits : 1);
    int decimals = (int) Math.max(0, Math.min(12, Math.ceil(-Math.log10(step))));
    return String.format(Locale.ROOT, "%." + decimals + "f", value);
  }

  static String units(@Nullable Unit horizontal, @Nullable Unit vertical) {
    if (horizontal == null) {
      return vertical == null ? "Unit unknown" : "Heights in " + plural(vertical);
    }
    String name = plural(horizontal);
    String first = SettingLabels.capitalized(name);
    return vertical == null || vertical.equals(horizontal)
        ? first
        : first + ", heights in " + plural(vertical);
  }

  private static String plural(Unit unit) {
    String name = unit.name();
    if (name.endsWith("foot")) {
      return name.replace("foot", "feet");
    }
    return name.endsWith("metre") || name.endsWith("degree") ? name + "s" : name;
  }

  static String crs(@Nullable Crs crs) {
    String name = crs == null ? null : crs.name();
    Integer code = crs == null ? null : crs.epsg();
    if (code == null) {
      return name == null ? "No coordinate system" : name;
    }
    return name == null ? "EPSG:" + code : name + " (EPSG:" + code + ")";
  }

  static String points(long count) {
    if (count < 1_000_000) {
      return String.format(Locale.ROOT, count == 1 ? "%d point" : "%,d points", count);
    }
    return String.format(Locale.ROOT, "%,.1f M points", count / 1e6);
  }
}
