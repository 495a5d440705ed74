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
 *
 * @param crsPair null if the source and target are the same system in different units
 * @param accuracyNote the end of a warning, which is empty if the result is exact
 */
public record Reprojection(
    @Nullable CrsPair crsPair,
    double inputScale,
    double outputScale,
    double heightScale,
    String accuracyNote) {
  record CrsPair(CoordinateReferenceSystem from, CoordinateReferenceSystem to) {}

  /** Converts between two variants of one system that differ only in their units. */
  static Reprojection unitConversion(Crs from, Crs to) {
    double scale = ratio(from.horizontalUnit(), to.horizontalUnit());
    return new Reprojection(null, scale, 1, heightRatio(from, to), "");
  }

  /** Converts between two systems, or returns null unless proj4j supports both EPSG codes. */
  public static @Nullable Reprojection between(Crs from, Crs to) {
    Crs fromCode = from.epsg() == null ? null : Proj4jTables.lookUp(from.epsg());
    Crs toCode = to.epsg() == null ? null : Proj4jTables.lookUp(to.epsg());
    ProjDefinition source = ProjDefinition.of(from.epsg());
    ProjDefinition target = ProjDefinition.of(to.epsg());
    String caveat = source == null || target == null ? null : source.accuracyNote(target);
    if (fromCode == null || toCode == null || source == null || target == null || caveat == null) {
      return null;
    }
    try {
      CRSFactory factory = new CRSFactory();
      CoordinateReferenceSystem first = factory.createFromParameters("from", source.text().strip());
      CrsPair pair = new CrsPair(first, factory.createFromParameters("to", target.text().strip()));
      if (!first.isGeographic() && !first.getProjection().hasInverse()) {
        return null;
      }
      // proj4j works in the units of the EPSG code, which a file may have overridden.
      double inputScale = ratio(from.horizontalUnit(), fromCode.horizontalUnit());
      double outputScale = ratio(toCode.horizontalUnit(), to.horizontalUnit());
      return new Reprojection(pair, inputScale, outputScale, heightRatio(from, to), caveat);
    } catch (Proj4jException | IllegalStateException | UnsupportedOperationException e) {
      return null;
    }
  }

  private static double heightRatio(Crs from, Crs to) {
    return ratio(CrsResolver.heightUnit(from), CrsResolver.heightUnit(to));
  }

  private static double ratio(@Nullable Unit a, @Nullable Unit b) {
    return a == null || b == null || a.isAngle() != b.isAngle() ? 1 : a.size() / b.size();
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
      double east = x[i] * inputScale;
      from.setValue(degrees ? Math.IEEEremainder(east, 360) : east, y[i] * inputScale);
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
