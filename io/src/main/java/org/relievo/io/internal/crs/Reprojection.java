package org.relievo.io.internal.crs;

import org.jspecify.annotations.Nullable;
import org.locationtech.proj4j.BasicCoordinateTransform;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.CoordinateReferenceSystem;
import org.locationtech.proj4j.CoordinateTransform;
import org.locationtech.proj4j.Proj4jException;
import org.locationtech.proj4j.ProjCoordinate;
import org.relievo.io.Crs;
import org.relievo.io.Unit;

/**
 * Takes coordinates from one system to another. x is always east or longitude. Heights change only
 * their unit. Safe to use from several threads.
 */
public final class Reprojection {
  /** Null between two forms of one system, which differ only in their units. */
  private final @Nullable Systems systems;

  private final double before;
  private final double after;
  private final double heights;

  private record Systems(
      CoordinateReferenceSystem from, CoordinateReferenceSystem to, String caveat) {}

  private Reprojection(@Nullable Systems systems, double before, double after, double heights) {
    this.systems = systems;
    this.before = before;
    this.after = after;
    this.heights = heights;
  }

  /** Between two forms of one system. */
  static Reprojection ofUnits(Crs from, Crs to) {
    return new Reprojection(
        null,
        ratio(from.horizontalUnit(), to.horizontalUnit()),
        1,
        ratio(heightUnit(from), heightUnit(to)));
  }

  /** Between two systems, or null unless both have EPSG codes that proj4j can work with. */
  public static @Nullable Reprojection between(Crs from, Crs to) {
    Crs fromCode = from.epsg() == null ? null : Epsg.system(from.epsg());
    Crs toCode = to.epsg() == null ? null : Epsg.system(to.epsg());
    ProjDefinition source = ProjDefinition.of(from.epsg());
    ProjDefinition target = ProjDefinition.of(to.epsg());
    String caveat = source == null || target == null ? null : caveat(source, target);
    if (fromCode == null || toCode == null || source == null || target == null || caveat == null) {
      return null;
    }
    try {
      CRSFactory factory = new CRSFactory();
      Systems systems =
          new Systems(
              factory.createFromParameters("from", source.text().strip()),
              factory.createFromParameters("to", target.text().strip()),
              caveat);
      if (!systems.from.isGeographic() && !systems.from.getProjection().hasInverse()) {
        return null;
      }
      // A unit that a file states overrides that of its code, in which proj4j works.
      return new Reprojection(
          systems,
          ratio(from.horizontalUnit(), fromCode.horizontalUnit()),
          ratio(toCode.horizontalUnit(), to.horizontalUnit()),
          ratio(heightUnit(from), heightUnit(to)));
    } catch (Proj4jException | IllegalStateException | UnsupportedOperationException e) {
      return null;
    }
  }

  /** Null where the change of datum is not known at all. */
  private static @Nullable String caveat(ProjDefinition from, ProjDefinition to) {
    if (from.isModern() && to.isModern()) {
      return "; any change of datum, which can reach 2 m, is left out";
    }
    if (from.sharesDatumWith(to)) {
      return "";
    }
    return from.hasShift() && to.hasShift()
        ? "; the change of datum is approximate and can be tens of metres out, so for survey work"
            + " reproject it first with PDAL or PROJ"
        : null;
  }

  /** How far the result can be trusted, as the end of a sentence; empty if it is exact. */
  String caveat() {
    return systems == null ? "" : systems.caveat;
  }

  /** Where none is stated, heights are in the horizontal unit, or in metres beside degrees. */
  private static @Nullable Unit heightUnit(Crs crs) {
    Unit horizontal = crs.horizontalUnit();
    if (crs.verticalUnit() != null) {
      return crs.verticalUnit();
    }
    return horizontal != null && horizontal.isAngle() ? Unit.METRE : horizontal;
  }

  private static double ratio(@Nullable Unit from, @Nullable Unit to) {
    return from == null || to == null || from.isAngle() != to.isAngle()
        ? 1
        : from.size() / to.size();
  }

  boolean changesNothing() {
    return systems == null && before == 1 && heights == 1;
  }

  /** Moves points in place. One that has no place in the new system becomes NaN. */
  public void apply(double[] x, double[] y, double[] z, int count) {
    // A transform keeps state, and is cheap beside a batch.
    CoordinateTransform transform =
        systems == null ? null : new BasicCoordinateTransform(systems.from, systems.to);
    boolean degrees = systems != null && systems.from.isGeographic();
    ProjCoordinate from = new ProjCoordinate();
    ProjCoordinate to = new ProjCoordinate();
    for (int i = 0; i < count; i++) {
      from.setValue(
          degrees ? Math.IEEEremainder(x[i] * before, 360) : x[i] * before, y[i] * before);
      try {
        boolean valid = Double.isFinite(from.x + from.y) && (!degrees || Math.abs(from.y) <= 90);
        ProjCoordinate moved = transform == null || !valid ? from : transform.transform(from, to);
        x[i] = valid ? moved.x * after : Double.NaN;
        y[i] = valid ? moved.y * after : Double.NaN;
      } catch (Proj4jException | IllegalStateException e) {
        x[i] = Double.NaN;
        y[i] = Double.NaN;
      }
      z[i] *= heights;
    }
  }
}
