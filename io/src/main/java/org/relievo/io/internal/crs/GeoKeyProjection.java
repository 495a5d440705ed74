package org.relievo.io.internal.crs;

import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.Unit;
import org.relievo.io.internal.crs.CrsDefinition.CrsKind;

/** Reads what GeoTIFF keys define beyond a code: a user-defined system, and a vertical one. */
public record GeoKeyProjection(GeoKeys keys) {
  private static final int ROSENMUND = 5;
  private static final int FIRST_ELLIPSOIDAL_HEIGHT = 5001;
  private static final int LAST_ELLIPSOIDAL_HEIGHT = 5033;

  /** The complete CRS, with WKT for whatever its code does not say; null if the keys state none. */
  public @Nullable Crs resolve() {
    Crs stated = keys.toCrs();
    Crs crs = CrsResolver.complete(stated != null ? stated : CrsResolver.codeOnly(null));
    if (CrsDefinition.of(crs) == null) {
      Crs embedded = Wkt.parse(keys.embeddedWkt());
      CrsDefinition system = embedded == null ? definition(crs) : null;
      if (embedded != null) {
        crs = CrsResolver.merge(embedded, crs);
      } else if (system != null) {
        crs =
            new Crs(
                crs.epsg(),
                system.name(),
                system.unit(),
                crs.verticalUnit(),
                WktWriter.write(system));
      }
    }
    VerticalCrs vertical = vertical(crs);
    if (vertical != null && !CrsAxes.of(crs).isGeocentric()) {
      return CrsResolver.withVertical(crs, vertical);
    }
    return stated == null && crs.wkt() == null ? null : crs;
  }

  private @Nullable CrsDefinition definition(Crs stated) {
    GeodeticDatum datum = datum();
    if (keys.isGeodetic()) {
      boolean geocentric = keys.shortValue(GeoKeys.MODEL) == GeoKeys.GEOCENTRIC_MODEL;
      Unit unit =
          Objects.requireNonNullElse(
              stated.horizontalUnit(), geocentric ? Unit.METRE : Unit.DEGREE);
      CrsKind kind = geocentric ? CrsKind.GEOCENTRIC : CrsKind.GEOGRAPHIC;
      return datum == null
          ? null
          : new CrsDefinition(
              0,
              Objects.requireNonNullElse(stated.name(), datum.geographicName()),
              kind,
              datum,
              null,
              unit,
              "EN",
              geocentric);
    }
    Unit unit = Objects.requireNonNullElse(stated.horizontalUnit(), Unit.METRE);
    MapProjection projection = EpsgDatabase.projection(keys.shortValue(GeoKeys.PROJECTION_CODE));
    projection = projection != null ? projection : projection(unit);
    if (projection == null) {
      return null;
    }
    String name =
        stated.name() != null
            ? stated.name()
            : "user-defined " + projection.methodName().replace('_', ' ');
    datum = datum != null ? datum : GeodeticDatum.custom("unknown", Ellipsoid.WGS_84, 0);
    String axes =
        projection.method() == ProjectionMethod.TRANSVERSE_MERCATOR_SOUTH.code ? "WS" : "EN";
    return new CrsDefinition(0, name, CrsKind.PROJECTED, datum, projection, unit, axes, false);
  }

  private @Nullable GeodeticDatum datum() {
    CrsDefinition base = EpsgDatabase.definition(keys.shortValue(GeoKeys.GEOGRAPHIC_CODE));
    GeodeticDatum listed =
        base != null ? base.datum() : EpsgDatabase.datum(keys.shortValue(GeoKeys.DATUM));
    if (listed != null) {
      // A shift beside a code is only a copy of one of EPSG's.
      return base != null ? listed : listed.withShift(keys.doubleValues(GeoKeys.TO_WGS_84));
    }
    Ellipsoid ellipsoid = EpsgDatabase.ellipsoid(keys.shortValue(GeoKeys.ELLIPSOID));
    double major = keys.doubleValue(GeoKeys.SEMI_MAJOR);
    double minor = keys.doubleValue(GeoKeys.SEMI_MINOR);
    double inverse = keys.doubleValue(GeoKeys.INVERSE_FLATTENING);
    if (ellipsoid == null
        && major > 0
        && (inverse > 1 || inverse == 0 || (minor > 0 && minor <= major))) {
      ellipsoid =
          inverse > 1 || inverse == 0
              ? new Ellipsoid("unknown", major, inverse)
              : Ellipsoid.ofAxes("unknown", major, minor);
    }
    if (ellipsoid == null) {
      return null;
    }
    double meridian = EpsgDatabase.primeMeridian(keys.shortValue(GeoKeys.PRIME_MERIDIAN));
    meridian =
        Double.isNaN(meridian) ? keys.doubleValue(GeoKeys.PRIME_MERIDIAN_LONGITUDE) : meridian;
    meridian = Double.isFinite(meridian) ? meridian : 0;
    String name = Objects.requireNonNullElse(keys.citation(GeoKeys.GEOGRAPHIC_CITATION), "unknown");
    GeodeticDatum named = EpsgDatabase.datumNamed(name, ellipsoid, meridian);
    return (named != null ? named : GeodeticDatum.custom(name, ellipsoid, meridian))
        .withShift(keys.doubleValues(GeoKeys.TO_WGS_84));
  }

  /** Writers mix the keys for natural origin, false origin and centre, so any is taken. */
  private @Nullable MapProjection projection(Unit unit) {
    int code = keys.shortValue(GeoKeys.METHOD);
    ProjectionMethod method =
        code == ROSENMUND ? ProjectionMethod.HOTINE_B : ProjectionMethod.ofGeoTiffCode(code);
    if (method == null) {
      return null;
    }
    Unit angle =
        Objects.requireNonNullElse(
            CrsUnits.ofCode(keys.shortValue(GeoKeys.ANGLE_UNIT), true), Unit.DEGREE);
    Map<Integer, Double> values = new TreeMap<>();
    for (ProjectionParameter role : ProjectionParameter.values()) {
      double size = role.isAngle() ? angle.size() : role.isLength() ? unit.size() : 1;
      // Some write every key, with 0 in those that do not apply.
      role.geoKeys().stream()
          .map(keys::doubleValue)
          .filter(
              value -> Double.isFinite(value) && (value != 0 || role != ProjectionParameter.SCALE))
          .reduce((first, next) -> first != 0 ? first : next)
          .ifPresent(value -> values.put(role.codes().get(0), value * size));
    }
    return MapProjection.inferred(method, values);
  }

  /** GeoTIFF 1.0 listed ellipsoids and datums where the code of a vertical system belongs. */
  private @Nullable VerticalCrs vertical(Crs crs) {
    int code = keys.shortValue(GeoKeys.VERTICAL_CODE);
    Unit stated = crs.verticalUnit();
    VerticalCrs listed = code == 0 ? null : EpsgDatabase.vertical(code);
    if (listed != null) {
      return stated == null ? listed : listed.as(stated, listed.isDepth());
    }
    Unit unit = CrsResolver.heightUnit(crs);
    if (unit == null) {
      return null;
    }
    if ((code >= FIRST_ELLIPSOIDAL_HEIGHT && code <= LAST_ELLIPSOIDAL_HEIGHT) || code == 4979) {
      return VerticalCrs.ellipsoidal(unit);
    }
    int datum =
        EpsgDatabase.verticalsOn(code).isEmpty() ? keys.shortValue(GeoKeys.VERTICAL_DATUM) : code;
    String name = Objects.requireNonNullElse(keys.citation(GeoKeys.VERTICAL_CITATION), "");
    VerticalCrs named = WktReader.named(name, datum, "", unit, false);
    return named.hasDatum() ? named : null;
  }
}
