package org.relievo.io.internal.crs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.Unit;
import org.relievo.io.internal.crs.CrsDefinition.CrsKind;
import org.relievo.io.internal.crs.ProjectionMethod.NamedParameter;

/** Writes a CRS as GeoTIFF keys: its code, else its parameters, and failing both its WKT. */
public final class GeoKeyWriter {
  /** The longest GeoTIFF citation that GDAL reads. */
  private static final int MAX_CITATION_LENGTH = 2300;

  private final Map<Integer, int[]> entries = new TreeMap<>();
  private final List<Double> doubles = new ArrayList<>();
  private final StringBuilder text = new StringBuilder();
  private int minorRevision;

  private GeoKeyWriter() {}

  /** The keys of a CRS, or null if they cannot hold it. */
  public static @Nullable GeoKeyWriter of(Crs crs) {
    GeoKeyWriter keys = new GeoKeyWriter();
    CrsDefinition system = CrsDefinition.of(crs);
    VerticalCrs vertical = VerticalCrs.of(crs);
    keys.put(GeoKeys.RASTER_TYPE, 1);
    Integer code = system == null ? crs.epsg() : Integer.valueOf(system.code());
    boolean listed =
        code != null
            && code > 0
            && code < GeoKeys.USER_DEFINED
            && (system != null || crs.wkt() == null);
    if (code != null && listed) {
      keys.putCode(code, crs);
    } else if (system == null || !keys.putProjection(system)) {
      boolean named = vertical != null && vertical.hasDatum();
      return keys.putWkt(named ? Wkt.definitionOf(crs) : Wkt.horizontalOf(crs)) ? keys : null;
    }
    if (vertical != null) {
      keys.putVertical(vertical, Objects.requireNonNullElse(crs.name(), "unknown"));
    }
    return keys;
  }

  private void putCode(int code, Crs crs) {
    Unit unit = crs.horizontalUnit();
    boolean geocentric = CrsAxes.of(crs).isGeocentric();
    boolean geodetic = geocentric || (unit != null && unit.isAngle());
    put(
        GeoKeys.MODEL,
        geocentric
            ? GeoKeys.GEOCENTRIC_MODEL
            : geodetic ? GeoKeys.GEOGRAPHIC_MODEL : GeoKeys.PROJECTED_MODEL);
    put(geodetic ? GeoKeys.GEOGRAPHIC_CODE : GeoKeys.PROJECTED_CODE, code);
    if (!geodetic && unit != null && CrsDefinition.of(crs) == null) {
      putUnit(unit);
    }
  }

  /** Adds a user-defined projection, or returns false if keys have no words for it. */
  private boolean putProjection(CrsDefinition system) {
    MapProjection projection = system.projection();
    ProjectionMethod method =
        projection == null ? null : ProjectionMethod.ofCode(projection.method());
    GeodeticDatum datum = system.datum();
    if (system.kind() != CrsKind.PROJECTED
        || projection == null
        || method == null
        || method.geoTiffCode == 0
        || datum.primeMeridian() != 0
        || !(method == ProjectionMethod.TRANSVERSE_MERCATOR_SOUTH
            ? system.axes().equals("WS")
            : system.isEastNorth())) {
      return false;
    }
    put(GeoKeys.MODEL, GeoKeys.PROJECTED_MODEL);
    putText(GeoKeys.CITATION, system.name());
    putDatum(datum);
    put(GeoKeys.PROJECTED_CODE, GeoKeys.USER_DEFINED);
    put(GeoKeys.PROJECTION_CODE, GeoKeys.USER_DEFINED);
    put(GeoKeys.METHOD, method.geoTiffCode);
    putUnit(system.unit());
    for (NamedParameter parameter : method.parameters()) {
      double size = parameter.role().isLength() ? system.unit().size() : 1;
      putDoubles(keyOf(parameter, method), List.of(projection.get(parameter.role()) / size));
    }
    return true;
  }

  /** The key that GDAL and libgeotiff use for a parameter of a method. */
  private static int keyOf(NamedParameter parameter, ProjectionMethod method) {
    List<Integer> keys = parameter.role().geoKeys();
    boolean origin = keys.size() > 2;
    return switch (method) {
      case LAMBERT_2SP -> origin ? keys.get(1) : parameter.geoKey();
      case ALBERS, EQUIDISTANT_CONIC -> keys.get(0);
      case POLAR_A, POLAR_B ->
          parameter.role() == ProjectionParameter.LONGITUDE ? keys.get(3) : parameter.geoKey();
      case HOTINE_A, HOTINE_B, LABORDE ->
          parameter.role() == ProjectionParameter.SCALE ? keys.get(1) : parameter.geoKey();
      default -> parameter.geoKey();
    };
  }

  private void putDatum(GeodeticDatum datum) {
    put(GeoKeys.ANGLE_UNIT, CrsUnits.codeOf(Unit.DEGREE));
    putDoubles(GeoKeys.SEMI_MAJOR, List.of(datum.ellipsoid().semiMajor()));
    putDoubles(GeoKeys.SEMI_MINOR, List.of(datum.ellipsoid().semiMinor()));
    int code = datum.geographicCode();
    if (code > 0 && code < GeoKeys.USER_DEFINED && datum.toWgs84().isEmpty()) {
      put(GeoKeys.GEOGRAPHIC_CODE, code);
      return;
    }
    put(GeoKeys.GEOGRAPHIC_CODE, GeoKeys.USER_DEFINED);
    putText(GeoKeys.GEOGRAPHIC_CITATION, datum.geographicName());
    put(GeoKeys.DATUM, datum.code() > 0 ? datum.code() : GeoKeys.USER_DEFINED);
    put(GeoKeys.ELLIPSOID, GeoKeys.USER_DEFINED);
    if (!datum.toWgs84().isEmpty()) {
      putDoubles(GeoKeys.TO_WGS_84, datum.toWgs84());
    }
  }

  private void putUnit(Unit unit) {
    int code = CrsUnits.codeOf(unit);
    put(GeoKeys.LENGTH_UNIT, code != 0 ? code : GeoKeys.USER_DEFINED);
    if (code == 0) {
      putDoubles(GeoKeys.LENGTH_UNIT_SIZE, List.of(unit.size()));
    }
  }

  /** GDAL reports a vertical system only from revision 1.1, so a unit alone leaves it at 1.0. */
  private void putVertical(VerticalCrs vertical, String horizontalName) {
    if (vertical.hasDatum()) {
      minorRevision = 1;
      if (!entries.containsKey(GeoKeys.CITATION)) {
        putText(GeoKeys.CITATION, horizontalName + " + " + vertical.name());
      }
      put(GeoKeys.VERTICAL_CODE, vertical.code() > 0 ? vertical.code() : GeoKeys.USER_DEFINED);
      putText(GeoKeys.VERTICAL_CITATION, vertical.name());
      if (vertical.code() == 0) {
        put(
            GeoKeys.VERTICAL_DATUM,
            vertical.datumCode() > 0 ? vertical.datumCode() : GeoKeys.USER_DEFINED);
      }
    }
    if (CrsUnits.codeOf(vertical.unit()) != 0) {
      put(GeoKeys.VERTICAL_UNIT, CrsUnits.codeOf(vertical.unit()));
    }
  }

  private boolean putWkt(@Nullable String wkt) {
    if (wkt == null
        || wkt.length() > MAX_CITATION_LENGTH
        || wkt.chars().anyMatch(c -> c > 127 || c == '|')) {
      return false;
    }
    put(GeoKeys.MODEL, GeoKeys.USER_DEFINED);
    putText(GeoKeys.PROJECTED_CITATION, GeoKeys.EMBEDDED_WKT + wkt.replaceAll("\\s*\n\\s*", ""));
    return true;
  }

  private void put(int key, int value) {
    entries.put(key, new int[] {key, 0, 1, value});
  }

  private void putDoubles(int key, List<Double> values) {
    entries.put(key, new int[] {key, GeoKeys.IN_DOUBLES, values.size(), doubles.size()});
    doubles.addAll(values);
  }

  private void putText(int key, String value) {
    String ascii = value.replaceAll("[^ -{}~]", "_") + "|";
    entries.put(key, new int[] {key, GeoKeys.IN_TEXT, ascii.length(), text.length()});
    text.append(ascii);
  }

  /** The GeoKeyDirectory, as unsigned shorts. */
  public int[] directory() {
    List<int[]> rows = new ArrayList<>(entries.values());
    rows.add(0, new int[] {1, 1, minorRevision, entries.size()});
    return rows.stream().flatMapToInt(Arrays::stream).toArray();
  }

  public double[] doubles() {
    return doubles.stream().mapToDouble(Double::doubleValue).toArray();
  }

  public String text() {
    return text.toString();
  }
}
