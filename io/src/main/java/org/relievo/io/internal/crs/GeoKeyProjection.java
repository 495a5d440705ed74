package org.relievo.io.internal.crs;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.Unit;

/** Builds WKT for a user-defined projection, which GeoTIFF keys describe without an EPSG code. */
public record GeoKeyProjection(GeoKeys keys) {

  private static final int DATUM = 2050;
  private static final int PROJECTION_CODE = 3074;
  private static final int METHOD = 3075;

  private static final Map<Integer, String> METHODS =
      Map.of(
          1, "Transverse_Mercator",
          8, "Lambert_Conformal_Conic_2SP",
          9, "Lambert_Conformal_Conic_1SP",
          10, "Lambert_Azimuthal_Equal_Area",
          11, "Albers_Conic_Equal_Area",
          16, "Oblique_Stereographic",
          18, "Cassini_Soldner");

  /** Returns the WKT, or null if the datum has no code or the projection method is uncommon. */
  public @Nullable String wkt() {
    Crs stated = keys.toCrs();
    Unit unit = stated == null ? null : stated.horizontalUnit();
    // The EPSG code of a datum is 2000 more than that of its geographic system.
    Integer code = keys.epsgCode(GeoKeys.GEOGRAPHIC_CODE);
    String base = EpsgDatabase.wkt(code != null ? code : keys.shortValue(DATUM) - 2000);
    if (stated == null || unit == null || base == null || !base.startsWith("GEOGCS")) {
      return null;
    }
    int zone = keys.shortValue(PROJECTION_CODE) - 16_000;
    boolean utm = zone > 0 && zone <= 160 && zone % 100 <= 60;
    String method = METHODS.get(utm ? 1 : keys.shortValue(METHOD));
    if (method == null) {
      return null;
    }
    String name = Objects.requireNonNullElse(stated.name(), "unnamed");
    return ProjectedWkt.of(name, base, method, utm ? utm(zone, unit) : parameters(method), unit);
  }

  /** The projection parameters of a UTM zone. Southern zones are numbered from 101. */
  private static Map<String, Double> utm(int zone, Unit unit) {
    return Map.ofEntries(
        Map.entry("central_meridian", 6.0 * (zone % 100) - 183),
        Map.entry("scale_factor", 0.9996),
        Map.entry("false_easting", 500_000 / unit.size()),
        Map.entry("false_northing", zone > 100 ? 10_000_000 / unit.size() : 0));
  }

  /** Collects the parameters. Writers mix the keys for natural origin, false origin and centre. */
  private Map<String, Double> parameters(String method) {
    boolean centered = method.endsWith("Equal_Area");
    Map<String, Double> found = new HashMap<>();
    putFirst(found, "standard_parallel_1", 3078);
    putFirst(found, "standard_parallel_2", 3079);
    putFirst(found, centered ? "longitude_of_center" : "central_meridian", 3080, 3084, 3088);
    putFirst(found, centered ? "latitude_of_center" : "latitude_of_origin", 3081, 3085, 3089);
    putFirst(found, "false_easting", 3082, 3086, 3090);
    putFirst(found, "false_northing", 3083, 3087, 3091);
    putFirst(found, "scale_factor", 3092, 3093);
    return found;
  }

  private void putFirst(Map<String, Double> found, String name, int... candidates) {
    Arrays.stream(candidates)
        .mapToDouble(keys::doubleValue)
        .filter(Double::isFinite)
        .findFirst()
        .ifPresent(value -> found.put(name, value));
  }
}
