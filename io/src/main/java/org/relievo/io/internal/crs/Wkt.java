package org.relievo.io.internal.crs;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.Unit;
import org.relievo.io.internal.crs.CrsDefinition.CrsKind;
import org.relievo.io.internal.util.StringUtils;

/** Extracts the EPSG code, name and units from WKT (well-known text) 1, OGC or Esri, or WKT 2. */
public final class Wkt {
  static final List<String> HORIZONTAL =
      StringUtils.splitWords(
          "PROJCS GEOGCS GEOCCS LOCAL_CS PROJCRS PROJECTEDCRS DERIVEDPROJCRS GEOGCRS"
              + " GEOGRAPHICCRS GEODCRS GEODETICCRS ENGCRS ENGINEERINGCRS");
  static final Set<String> VERTICAL = Set.of("VERT_CS", "VERTCS", "VERTCRS", "VERTICALCRS");
  private static final Set<String> UNITS = Set.of("UNIT", "LENGTHUNIT", "ANGLEUNIT");

  private Wkt() {}

  /** The CRS as the text states it, without EPSG look-ups, or null if it defines no system. */
  public static @Nullable Crs parse(String text) {
    WktNode root = WktNode.parse(text);
    WktNode horizontal = root.descendant(HORIZONTAL);
    WktNode vertical = root.descendant(VERTICAL);
    Unit verticalUnit = vertical == null ? null : unitOf(vertical, 0, false);
    if (horizontal == null) {
      return vertical == null ? null : new Crs(null, null, null, verticalUnit, text);
    }
    String name = CrsResolver.nameOrNull(horizontal.value(0));
    Unit unit = unitOf(horizontal, 0, isGeographic(horizontal));
    Unit heightUnit = verticalUnit != null ? verticalUnit : heightUnitOf(horizontal);
    return new Crs(codeOf(horizontal), name, unit, heightUnit, text);
  }

  /** The system's own EPSG code. The codes of its datum, units and base system are ignored. */
  static @Nullable Integer codeOf(WktNode system) {
    for (WktNode child : system.children()) {
      boolean identifies = child.keyword().equals("AUTHORITY") || child.keyword().equals("ID");
      if (identifies && child.value(0).equalsIgnoreCase("EPSG")) {
        return EpsgDatabase.parseCode(child.value(1));
      }
    }
    return null;
  }

  static boolean isGeographic(WktNode system) {
    WktNode axes = system.child(Set.of("CS"));
    return system.keyword().startsWith("GEOG")
        || (axes != null && axes.value(0).equalsIgnoreCase("ellipsoidal"));
  }

  /** The unit of the third axis of a system that has three. */
  static @Nullable Unit heightUnitOf(WktNode system) {
    WktNode axes = system.child(Set.of("CS"));
    if (!system.keyword().equals("GEOCCS") && (axes == null || !axes.value(1).equals("3"))) {
      return null;
    }
    Unit unit = unitOf(system, 2, false);
    return unit == null || unit.isAngle() ? null : unit;
  }

  /** The unit of an axis. WKT 2 may give one inside each axis; otherwise one follows them all. */
  static @Nullable Unit unitOf(WktNode system, int axis, boolean angular) {
    WktNode unit = null;
    int index = 0;
    for (WktNode child : system.children()) {
      if (child.keyword().equals("AXIS") && index++ == axis) {
        unit = child.child(UNITS);
      }
    }
    unit = unit == null ? system.child(UNITS) : unit;
    if (unit == null) {
      return null;
    }
    double size = CrsUnits.parseSize(unit.value(1));
    boolean angle = unit.keyword().equals("UNIT") ? angular : unit.keyword().equals("ANGLEUNIT");
    return angle ? CrsUnits.angle(unit.value(0), size) : CrsUnits.length(unit.value(0), size);
  }

  /**
   * Returns WKT for a CRS and its heights, or null if no definition is known in the units that it
   * states. The CRS's own text is kept wherever it is still true.
   */
  public static @Nullable String definitionOf(Crs crs) {
    String horizontal = horizontalOf(crs);
    if (horizontal == null) {
      return null;
    }
    VerticalCrs vertical = VerticalCrs.of(crs);
    String own = crs.wkt();
    if (own != null
        && horizontal.equals(horizontalText(own))
        && Objects.equals(vertical, VerticalCrs.of(Objects.requireNonNull(parse(own))))) {
      return own;
    }
    return vertical == null || CrsAxes.of(crs).isGeocentric()
        ? horizontal
        : WktWriter.compound(
            horizontal, Objects.requireNonNullElse(crs.name(), "unknown"), vertical);
  }

  /** The same for the horizontal part alone. */
  public static @Nullable String horizontalOf(Crs crs) {
    String own = horizontalText(crs.wkt());
    Crs stated = own == null ? null : parse(own);
    boolean ownUnit = stated != null && !CrsResolver.unitsConflict(crs, stated);
    CrsDefinition system = CrsDefinition.of(crs);
    if (own != null
        && stated != null
        && ownUnit
        && (Objects.equals(stated.epsg(), crs.epsg()) || (system != null && system.code() == 0))
        && WktReader.definition(own) != null) {
      return own;
    }
    String written = system == null ? null : WktWriter.write(system);
    return written != null ? written : ownUnit ? own : null;
  }

  /**
   * The text of the horizontal system within some WKT, with any datum shift bound to it; or null.
   */
  static @Nullable String horizontalText(@Nullable String wkt) {
    WktNode root = WktNode.parse(wkt == null ? "" : wkt);
    WktNode bound = root.descendant(Set.of("BOUNDCRS"));
    boolean boundAlone = bound != null && bound.descendant(VERTICAL) == null;
    WktNode system = boundAlone ? bound : root.descendant(HORIZONTAL);
    return wkt == null || system == null ? null : system.textIn(wkt);
  }

  /**
   * An azimuthal equidistant projection in metres on the datum of a CRS, or on WGS 84 if it has
   * none.
   *
   * @param longitude in degrees: from the CRS's prime meridian if it is geographic, else Greenwich
   */
  public static String localEquidistant(@Nullable Crs crs, double longitude, double latitude) {
    CrsDefinition own = crs == null ? null : CrsDefinition.of(crs);
    GeodeticDatum datum =
        own != null
            ? own.datum()
            : Objects.requireNonNull(EpsgDatabase.datum(GeodeticDatum.WGS_84));
    boolean geographic = own != null && own.kind() == CrsKind.GEOGRAPHIC;
    MapProjection projection =
        new MapProjection(0, "", Map.of())
            .as(ProjectionMethod.AZIMUTHAL_EQUIDISTANT)
            .with(
                ProjectionParameter.LONGITUDE,
                geographic ? longitude : longitude - datum.primeMeridian())
            .with(ProjectionParameter.LATITUDE, latitude);
    String name = "Local azimuthal equidistant";
    return Objects.requireNonNull(
        WktWriter.write(
            new CrsDefinition(
                0, name, CrsKind.PROJECTED, datum, projection, Unit.METRE, "EN", false)));
  }
}
