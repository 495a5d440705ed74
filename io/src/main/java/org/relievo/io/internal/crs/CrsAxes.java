package org.relievo.io.internal.crs;

import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;

/**
 * The directions of a file's x, y and z. Files follow the traditional GIS order, as GDAL does: a
 * system that is defined as north, east is stored as east, north, and any other as it is defined.
 * The axes of a polar grid count as east and north.
 */
public record CrsAxes(AxisDirection x, AxisDirection y, AxisDirection z) {
  public static final CrsAxes STANDARD =
      new CrsAxes(AxisDirection.EAST, AxisDirection.NORTH, AxisDirection.UP);

  private static final CrsAxes GEOCENTRIC =
      new CrsAxes(AxisDirection.GEOCENTRIC, AxisDirection.GEOCENTRIC, AxisDirection.GEOCENTRIC);

  /** The axes of a CRS, which are the standard ones unless it says otherwise. */
  public static CrsAxes of(@Nullable Crs crs) {
    if (crs == null) {
      return STANDARD;
    }
    CrsDefinition definition = CrsDefinition.of(crs);
    if (definition != null && definition.kind() == CrsDefinition.CrsKind.GEOCENTRIC) {
      return GEOCENTRIC;
    }
    CrsAxes plan = definition == null ? STANDARD : horizontal(definition.axes());
    VerticalCrs vertical = VerticalCrs.of(crs);
    boolean depth = vertical != null && vertical.isDepth();
    return depth ? new CrsAxes(plan.x, plan.y, AxisDirection.DOWN) : plan;
  }

  /** The stored axes of a system whose defined axes have these initials, such as "NE". */
  static CrsAxes horizontal(String initials) {
    return initials.equals("EN") || initials.equals("NE")
        ? STANDARD
        : new CrsAxes(
            direction(initials.charAt(0)), direction(initials.charAt(1)), AxisDirection.UP);
  }

  static AxisDirection direction(char initial) {
    return switch (initial) {
      case 'W' -> AxisDirection.WEST;
      case 'N' -> AxisDirection.NORTH;
      case 'S' -> AxisDirection.SOUTH;
      default -> AxisDirection.EAST;
    };
  }

  public boolean isGeocentric() {
    return x == AxisDirection.GEOCENTRIC;
  }
}
