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

  /** Returns WKT for a CRS, or null if no definition is known in the units that the CRS states. */
  public static @Nullable String definitionOf(Crs crs) {
    Integer code = crs.epsg();
    String wkt = crs.wkt() != null || code == null ? crs.wkt() : EpsgDatabase.wkt(code);
    Crs defined = wkt == null ? null : parse(wkt);
    if (wkt == null || defined == null || CrsResolver.unitsConflict(crs, defined)) {
      return null;
    }
    Unit vertical = crs.verticalUnit();
    boolean isWkt1 = wkt.startsWith("PROJCS") || wkt.startsWith("GEOGCS");
    if (vertical == null || defined.verticalUnit() != null || !isWkt1) {
      return wkt;
    }
    String name = Objects.requireNonNullElse(defined.name(), "unknown").replace('"', '\'');
    return String.format(
        "COMPD_CS[\"%s\",%s,VERT_CS[\"unknown\",VERT_DATUM[\"unknown\",2005],"
            + "UNIT[\"%s\",%s],AXIS[\"Up\",UP]]]",
        name, wkt, vertical.name(), vertical.size());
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
