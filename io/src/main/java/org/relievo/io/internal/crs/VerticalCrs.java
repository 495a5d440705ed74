package org.relievo.io.internal.crs;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.Unit;

/**
 * A vertical CRS: what heights are measured from, in which unit and which way. A {@link Crs}
 * carries it in its WKT.
 *
 * @param code its EPSG code, or 0
 * @param datumCode the EPSG code of its datum, {@link #ELLIPSOID}, or 0
 * @param datumName empty if the datum is unknown
 */
public record VerticalCrs(
    int code, String name, int datumCode, String datumName, Unit unit, boolean isDepth) {

  /** Stands for the datum of ellipsoidal heights. */
  static final int ELLIPSOID = -1;

  static VerticalCrs ellipsoidal(Unit unit) {
    return new VerticalCrs(0, "ellipsoidal height", ELLIPSOID, "Ellipsoid", unit, false);
  }

  static VerticalCrs unknown(Unit unit) {
    return new VerticalCrs(0, "unknown", 0, "", unit, false);
  }

  /** The vertical part of a CRS, in the unit that the CRS states, or null if it has none. */
  public static @Nullable VerticalCrs of(Crs crs) {
    VerticalCrs stated = crs.wkt() == null ? null : WktReader.vertical(crs.wkt());
    Unit unit = crs.verticalUnit();
    if (stated == null || !stated.hasDatum()) {
      CrsDefinition system = CrsDefinition.of(crs);
      if (system != null && system.hasHeight()) {
        return ellipsoidal(Objects.requireNonNullElse(unit, Unit.METRE));
      }
    }
    if (stated == null) {
      return unit == null ? null : unknown(unit);
    }
    return unit == null ? stated : stated.as(unit, stated.isDepth);
  }

  public boolean hasDatum() {
    return !datumName.isEmpty();
  }

  boolean isEllipsoidal() {
    return datumCode == ELLIPSOID;
  }

  /** The system on the same datum with this unit and direction, under its code if it has one. */
  VerticalCrs as(Unit other, boolean depth) {
    if (code == 0 || !unit.equals(other) || depth != isDepth) {
      for (VerticalCrs listed : EpsgDatabase.verticalsOn(datumCode)) {
        if (listed.unit.equals(other) && listed.isDepth == depth) {
          return listed;
        }
      }
    }
    if (unit.equals(other) && depth == isDepth) {
      return this;
    }
    String label = datumName + (depth ? " depth (" : " height (") + other.symbol() + ")";
    return new VerticalCrs(
        0, hasDatum() && !isEllipsoidal() ? label : name, datumCode, datumName, other, depth);
  }

  /** Whether both name a datum, and the two differ. */
  public boolean conflictsWith(VerticalCrs other) {
    if (datumCode != 0 && other.datumCode != 0) {
      return datumCode != other.datumCode;
    }
    return hasDatum()
        && other.hasDatum()
        && !CrsNames.key(datumName).equals(CrsNames.key(other.datumName));
  }

  /** Its name and code, for a message. */
  public String describe() {
    return code == 0 ? name : name + " (EPSG:" + code + ")";
  }
}
