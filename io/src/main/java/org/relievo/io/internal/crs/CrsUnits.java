package org.relievo.io.internal.crs;

import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Unit;

/** Recognises units by their EPSG codes, sizes and names. */
public final class CrsUnits {
  /** Relative tolerance. It allows seven-digit rounding; the two feet differ by 20 times it. */
  private static final double TOLERANCE = 1e-7;

  private static final Unit GRAD = new Unit("grad", "gon", 0.9, true);
  private static final Unit CENTIMETER = new Unit("centimetre", "cm", 0.01, false);
  private static final Unit MILLIMETER = new Unit("millimetre", "mm", 0.001, false);
  private static final Map<Integer, Unit> BY_CODE =
      Map.ofEntries(
          Map.entry(1025, MILLIMETER),
          Map.entry(1033, CENTIMETER),
          Map.entry(9001, Unit.METRE),
          Map.entry(9002, Unit.FOOT),
          Map.entry(9003, Unit.US_SURVEY_FOOT),
          Map.entry(9005, new Unit("Clarke's foot", "ftCla", 0.3047972654, false)),
          Map.entry(9036, new Unit("kilometre", "km", 1000, false)),
          Map.entry(9096, new Unit("yard", "yd", 0.9144, false)),
          Map.entry(9098, new Unit("link", "lk", 0.201168, false)),
          Map.entry(9101, new Unit("radian", "rad", Math.toDegrees(1), true)),
          Map.entry(9102, Unit.DEGREE),
          Map.entry(9105, GRAD),
          Map.entry(9106, GRAD),
          Map.entry(9122, Unit.DEGREE));

  private CrsUnits() {}

  /** The unit that a user names, or null. */
  public static @Nullable Unit ofName(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "metre", "meter", "m" -> Unit.METRE;
      case "cm" -> CENTIMETER;
      case "mm" -> MILLIMETER;
      case "foot", "ft" -> Unit.FOOT;
      case "us-ft" -> Unit.US_SURVEY_FOOT;
      case "degree" -> Unit.DEGREE;
      default -> null;
    };
  }

  /** The common unit with that symbol, or null. */
  static @Nullable Unit ofSymbol(@Nullable String symbol) {
    return BY_CODE.values().stream()
        .filter(unit -> unit.symbol().equals(symbol))
        .findAny()
        .orElse(null);
  }

  /** The unit with that EPSG code, or null if it is unknown or not of the kind asked for. */
  static @Nullable Unit ofCode(int code, boolean angle) {
    Unit unit = BY_CODE.get(code);
    unit = unit == null && code >= 9000 && code < 9100 ? EpsgDatabase.unit(code) : unit;
    return unit != null && unit.isAngle() == angle ? unit : null;
  }

  /** The unit of that many metres, or null if the size is invalid. The name may be empty. */
  static @Nullable Unit length(String name, double meters) {
    // Some writers name a foot but give its size as 1, or round the US survey foot to 0.3048 m.
    Unit foot = footNamed(name);
    if (foot != null && (meters == 1 || meters == Unit.FOOT.size() || Double.isNaN(meters))) {
      return foot;
    }
    return nearest(name, meters, false);
  }

  /** The unit of that many radians, or null if the size is invalid. The name may be empty. */
  static @Nullable Unit angle(String name, double radians) {
    if (name.toLowerCase(Locale.ROOT).startsWith("degree")) {
      return Unit.DEGREE;
    }
    return nearest(name, Math.toDegrees(radians), true);
  }

  /** The number in the text, or NaN. */
  static double parseSize(String text) {
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  private static @Nullable Unit footNamed(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    if (!lower.contains("foot") && !lower.contains("feet") && !lower.contains("ft")) {
      return null;
    }
    return lower.contains("us") || lower.contains("survey") ? Unit.US_SURVEY_FOOT : Unit.FOOT;
  }

  private static @Nullable Unit nearest(String name, double size, boolean angle) {
    if (!(size > 0) || Double.isInfinite(size)) {
      return null;
    }
    for (Unit unit : BY_CODE.values()) {
      if (unit.isAngle() == angle && Math.abs(size / unit.size() - 1) < TOLERANCE) {
        return unit;
      }
    }
    String label = CrsResolver.nameOrNull(name);
    label = label != null ? label : "unit of " + size + (angle ? " degrees" : " m");
    return new Unit(label, label, size, angle);
  }

  /** The EPSG code of a unit, or 0. */
  static int codeOf(Unit unit) {
    int found = 0;
    for (Map.Entry<Integer, Unit> entry : BY_CODE.entrySet()) {
      if (entry.getValue().equals(unit) && (found == 0 || entry.getKey() < found)) {
        found = entry.getKey();
      }
    }
    return found;
  }

  /** Whether two units have one size, however their names are spelled. */
  static boolean same(Unit a, Unit b) {
    return a.isAngle() == b.isAngle() && Math.abs(a.size() / b.size() - 1) < TOLERANCE;
  }
}
