package org.relievo.io.internal.crs;

import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.Unit;

/**
 * The full definition of a horizontal or geocentric CRS, from the EPSG data, WKT or GeoTIFF keys.
 *
 * @param code its EPSG code, or 0 if no code defines it, unit included
 * @param projection null unless it is projected
 * @param axes the initials of its first two axes as it defines them, such as "NE"
 * @param hasHeight whether it has a third axis, of ellipsoidal heights
 */
record CrsDefinition(
    int code,
    String name,
    CrsKind kind,
    GeodeticDatum datum,
    @Nullable MapProjection projection,
    Unit unit,
    String axes,
    boolean hasHeight) {

  /** The kinds of system that are tied to the Earth. */
  enum CrsKind {
    GEOGRAPHIC,
    PROJECTED,
    GEOCENTRIC
  }

  /** The definition of a CRS in the unit that it states, or null if it is local or unknown. */
  static @Nullable CrsDefinition of(Crs crs) {
    CrsDefinition definition = crs.epsg() == null ? null : EpsgDatabase.definition(crs.epsg());
    Unit unit = crs.horizontalUnit();
    if (crs.wkt() != null
        && (definition == null || (unit != null && !CrsUnits.same(unit, definition.unit)))) {
      CrsDefinition own = WktReader.definition(crs.wkt());
      definition = own != null ? own : definition;
    }
    if (definition == null || unit == null || CrsUnits.same(unit, definition.unit)) {
      return definition;
    }
    return unit.isAngle() == definition.unit.isAngle() ? definition.inUnit(unit) : null;
  }

  CrsDefinition inUnit(Unit other) {
    return new CrsDefinition(0, name, kind, datum, projection, other, axes, hasHeight);
  }

  /** Whether coordinates in the two are the same, but for their unit. */
  boolean matches(CrsDefinition other) {
    return datum.sharesFrameWith(other.datum) && hasGridOf(other);
  }

  /** Whether the two differ at most in their datum and unit. */
  boolean hasGridOf(CrsDefinition other) {
    boolean projectsAlike =
        projection == null || other.projection == null || projection.matches(other.projection, 1);
    return kind == other.kind
        && projectsAlike
        && Math.abs(datum.primeMeridian() - other.datum.primeMeridian()) < 1e-7
        && (axes.equals(other.axes) || (isEastNorth() && other.isEastNorth()));
  }

  /** Whether the other has this projection method with other parameters, beyond any rounding. */
  boolean contradicts(CrsDefinition other) {
    return projection != null
        && other.projection != null
        && projection.method() == other.projection.method()
        && !projection.matches(other.projection, 200);
  }

  /** Whether the two differ by more than rounding, or another realization of a datum, explains. */
  boolean differsClearlyFrom(CrsDefinition other) {

    return kind != other.kind
        || !datum.ellipsoid().matches(other.datum.ellipsoid())
        || (projection != null
            && other.projection != null
            && projection.method() != 0
            && other.projection.method() != 0
            && !projection.matches(other.projection, 200));
  }

  boolean isEastNorth() {
    return axes.equals("EN") || axes.equals("NE");
  }

  /** The same system under its EPSG code, if it has none and EPSG lists it; or else this one. */
  CrsDefinition identified() {
    if (code == 0 && datum.code() != 0) {
      for (int candidate : EpsgDatabase.candidatesFor(this)) {
        CrsDefinition listed = EpsgDatabase.definition(candidate);
        if (listed != null
            && listed.hasHeight == hasHeight
            && CrsUnits.same(listed.unit, unit)
            && matches(listed)) {
          return listed;
        }
      }
    }
    return this;
  }
}
