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
  private final @Nullable CrsPair crsPair;

  private final double inputScale;
  private final double outputScale;
  private final double heightScale;

  private record CrsPair(
      CoordinateReferenceSystem from, CoordinateReferenceSystem to, String accuracyNote) {}

  private Reprojection(@Nullable CrsPair crsPair, double before, double after, double heights) {
    this.crsPair = crsPair;
    this.inputScale = before;
    this.outputScale = after;
    this.heightScale = heights;
  }

  /** Between two forms of one system. */
  static Reprojection unitConversion(Crs from, Crs to) {
    return new Reprojection(
        null,
        ratio(from.horizontalUnit(), to.horizontalUnit()),
        1,
        ratio(CrsResolver.heightUnit(from), CrsResolver.heightUnit(to)));
  }

  /** Between two systems, or null unless both have EPSG codes that proj4j can work with. */
  public static @Nullable Reprojection between(Crs from, Crs to) {
    Crs fromCode = from.epsg() == null ? null : EpsgDatabase.lookUp(from.epsg());
    Crs toCode = to.epsg() == null ? null : EpsgDatabase.lookUp(to.epsg());
    ProjDefinition source = ProjDefinition.of(from.epsg());
    ProjDefinition target = ProjDefinition.of(to.epsg());
    String caveat = source == null || target == null ? null : accuracyNote(source, target);
    if (fromCode == null || toCode == null || source == null || target == null || caveat == null) {
      return null;
    }
    try {
      CRSFactory factory = new CRSFactory();
      CrsPair crsPair =
          new CrsPair(
              factory.createFromParameters("from", source.text().strip()),
              factory.createFromParameters("to", target.text().strip()),
              caveat);
      if (!crsPair.from.isGeographic() && !crsPair.from.getProjection().hasInverse()) {
        return null;
      }
      // A unit that a file states overrides that of its code, in which proj4j works.
      return new Reprojection(
          crsPair,
          ratio(from.horizontalUnit(), fromCode.horizontalUnit()),
          ratio(toCode.horizontalUnit(), to.horizontalUnit()),
          ratio(CrsResolver.heightUnit(from), CrsResolver.heightUnit(to)));
    } catch (Proj4jException | IllegalStateException | UnsupportedOperationException e) {
      return null;
    }
  }

  /** Null where the change of datum is not known at all. */
  private static @Nullable String accuracyNote(ProjDefinition from, ProjDefinition to) {
    if (from.isNearWgs84() && to.isNearWgs84()) {
      return "; any change of datum, which can reach 2 m, is left out";
    }
    if (from.sharesDatumWith(to)) {
      return "";
    }
    return from.hasDatumShift() && to.hasDatumShift()
        ? "; the change of datum is approximate and can be tens of metres out, so for survey work"
            + " reproject it first with PDAL or PROJ"
        : null;
  }

  /** How far the result can be trusted, as the end of a sentence; empty if it is exact. */
  String accuracyNote() {
    return crsPair == null ? "" : crsPair.accuracyNote;
  }

  private static double ratio(@Nullable Unit from, @Nullable Unit to) {
    return from == null || to == null || from.isAngle() != to.isAngle()
        ? 1
        : from.size() / to.size();
  }

  boolean isIdentity() {
    return crsPair == null && inputScale == 1 && heightScale == 1;
  }

  /** Moves points in place. One that has no place in the new system becomes NaN. */
  public void apply(double[] x, double[] y, double[] z, int count) {
    // A transform keeps state, and is cheap beside a batch.
    CoordinateTransform transform =
        crsPair == null ? null : new BasicCoordinateTransform(crsPair.from, crsPair.to);
    boolean degrees = crsPair != null && crsPair.from.isGeographic();
    ProjCoordinate from = new ProjCoordinate();
    ProjCoordinate to = new ProjCoordinate();
    for (int i = 0; i < count; i++) {
      from.setValue(
          degrees ? Math.IEEEremainder(x[i] * inputScale, 360) : x[i] * inputScale,
          y[i] * inputScale);
      try {
        boolean valid =
            Double.isFinite(from.x + from.y) && (!degrees || DegreeRange.isLatitude(from.y));
        ProjCoordinate moved = transform == null || !valid ? from : transform.transform(from, to);
        x[i] = valid ? moved.x * outputScale : Double.NaN;
        y[i] = valid ? moved.y * outputScale : Double.NaN;
      } catch (Proj4jException | IllegalStateException e) {
        x[i] = Double.NaN;
        y[i] = Double.NaN;
      }
      z[i] *= heightScale;
    }
  }
}
