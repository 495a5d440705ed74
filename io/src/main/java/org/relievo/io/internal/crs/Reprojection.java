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
 * Transforms coordinates from one CRS to another, with proj4j. x is always easting or longitude.
 * Heights change only their unit, not their datum. It is thread-safe.
 */
public final class Reprojection {
  /** Null if the source and target are the same system in different units. */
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

  /** Converts between two variants of one system that differ only in their units. */
  static Reprojection unitConversion(Crs from, Crs to) {
    return new Reprojection(
        null,
        ratio(from.horizontalUnit(), to.horizontalUnit()),
        1,
        ratio(CrsResolver.heightUnit(from), CrsResolver.heightUnit(to)));
  }

  /** Converts between two systems, or returns null unless proj4j supports both EPSG codes. */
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
      // proj4j works in the units of the EPSG code, which a file may have overridden.
      return new Reprojection(
          crsPair,
          ratio(from.horizontalUnit(), fromCode.horizontalUnit()),
          ratio(toCode.horizontalUnit(), to.horizontalUnit()),
          ratio(CrsResolver.heightUnit(from), CrsResolver.heightUnit(to)));
    } catch (Proj4jException | IllegalStateException | UnsupportedOperationException e) {
      return null;
    }
  }

  /** Describes the accuracy of the datum shift, or returns null if no shift is known. */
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

  /** Describes the accuracy, as the end of a warning. It is empty if the result is exact. */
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

  /** Transforms points in place. A point outside the domain of either system becomes NaN. */
  public void apply(double[] x, double[] y, double[] z, int count) {
    // A transform is not thread-safe, and creating one costs little compared with a batch.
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
