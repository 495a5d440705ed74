package org.relievo.io.internal.crs;

import static org.relievo.io.internal.crs.ProjectionParameter.AZIMUTH;
import static org.relievo.io.internal.crs.ProjectionParameter.EASTING;
import static org.relievo.io.internal.crs.ProjectionParameter.LONGITUDE;
import static org.relievo.io.internal.crs.ProjectionParameter.NORTHING;
import static org.relievo.io.internal.crs.ProjectionParameter.SKEW;

import org.jspecify.annotations.Nullable;

/** Chooses the formulas for a projection method: those of Apache SIS wherever it has them. */
final class Projectors {
  private Projectors() {}

  /** The formulas of a projection, or null if there are none. */
  static @Nullable Projector of(MapProjection p, Ellipsoid shape) {
    return switch (p.method()) {
      // These count their false origin westward or southward. The axes turn the result round.
      case 9808 -> SisProjector.of("EPSG:9807", negated(negated(p, EASTING), NORTHING), shape);
      case 9826 -> SisProjector.of("EPSG:9801", negated(p, EASTING), shape);
      case 1111 -> SisProjector.of("EPSG:9807", p, shape);
      case 1102 -> lambertVariantB(p, shape);
      case 9819, 1041 ->
          Proj4jProjector.of("krovak", negated(negated(p, EASTING), NORTHING), shape);
      case 9811 -> Proj4jProjector.of("nzmg", p, shape);
      case 9801,
          9802,
          9803,
          9804,
          9805,
          9806,
          9807,
          9809,
          9810,
          9818,
          9820,
          9822,
          9824,
          9829,
          9830,
          9832,
          9833,
          9834,
          1026,
          1027,
          1051 ->
          SisProjector.of("EPSG:" + p.method(), p, shape);
      case 1024 -> FormulaProjector.webMercator(p, shape);
      case 1028, 1029, 9823, 9842 -> FormulaProjector.equirectangular(p, shape);
      case 9835 -> FormulaProjector.cylindricalEqualArea(p, shape);
      case 9812, 9815 ->
          Math.abs(p.get(AZIMUTH) - 90) + Math.abs(p.get(SKEW) - 90) < 1e-6
              ? FormulaProjector.swissObliqueMercator(p, shape)
              : SisProjector.of("EPSG:" + p.method(), p, shape);
      case 1052 -> FormulaProjector.colombiaUrban(p, shape);
      case 1078 -> FormulaProjector.equalEarth(p, shape);
      case 1119 -> FormulaProjector.equidistantConic(p, shape);
      case 9840, 1130 -> FormulaProjector.orthographic(p, shape);
      case 1125 -> Proj4jProjector.of("aeqd", p, shape);
      case -1 -> Proj4jProjector.of("stere", p, shape);
      case -2 -> Proj4jProjector.of("gnom", p, sphere(shape.semiMajor()));
      case -4 -> Proj4jProjector.of("robin", p, sphere(shape.semiMajor()));
      case -6 -> Proj4jProjector.of("vandg", p, sphere(shape.authalicRadius()));
      case -3 -> SisProjector.of("Miller_Cylindrical", p, sphere(shape.authalicRadius()));
      case -5 -> SisProjector.of("Sinusoidal", p, shape);
      case -7 -> SisProjector.of("Mollweide", p, sphere(shape.semiMajor()));
      default -> null;
    };
  }

  /** Some methods are defined only on a sphere, whose radius is chosen as GDAL chooses it. */
  private static Ellipsoid sphere(double radius) {
    return new Ellipsoid("sphere", radius, 0);
  }

  private static MapProjection negated(MapProjection p, ProjectionParameter role) {
    return p.with(role, -p.get(role));
  }

  /** Variant B is the one-parallel Lambert conic, with its false origin at another latitude. */
  private static @Nullable Projector lambertVariantB(MapProjection p, Ellipsoid shape) {
    Projector plain = SisProjector.of("EPSG:9801", p.with(NORTHING, 0), shape);
    if (plain == null) {
      return null;
    }
    double[] origin = {p.get(LONGITUDE), p.get(8821)};
    plain.forward(origin, 1);
    return SisProjector.of("EPSG:9801", p.with(NORTHING, p.get(NORTHING) - origin[1]), shape);
  }
}
