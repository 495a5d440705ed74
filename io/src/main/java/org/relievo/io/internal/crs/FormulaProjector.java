package org.relievo.io.internal.crs;

import static org.relievo.io.internal.crs.ProjectionParameter.AZIMUTH;
import static org.relievo.io.internal.crs.ProjectionParameter.EASTING;
import static org.relievo.io.internal.crs.ProjectionParameter.HEIGHT;
import static org.relievo.io.internal.crs.ProjectionParameter.LATITUDE;
import static org.relievo.io.internal.crs.ProjectionParameter.LONGITUDE;
import static org.relievo.io.internal.crs.ProjectionParameter.NORTHING;
import static org.relievo.io.internal.crs.ProjectionParameter.PARALLEL_1;
import static org.relievo.io.internal.crs.ProjectionParameter.PARALLEL_2;
import static org.relievo.io.internal.crs.ProjectionParameter.SCALE;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Projections with short formulas that neither library gets as GDAL does, and Web Mercator, which
 * is too common to wait for one to load. Formulas take radians from the central meridian and the
 * equator, and give metres from the false origin.
 *
 * @param back the inverse formula, or null to solve for it by Newton's method
 */
record FormulaProjector(
    MapProjection projection,
    UnaryOperator<double[]> formula,
    @Nullable UnaryOperator<double[]> back)
    implements Projector {

  static Projector webMercator(MapProjection p, Ellipsoid shape) {
    double a = shape.semiMajor();
    return new FormulaProjector(
        p,
        at ->
            new double[] {
              a * at[0],
              Math.abs(at[1]) < Math.PI / 2
                  ? a * Math.log(Math.tan(Math.PI / 4 + at[1] / 2))
                  : Double.NaN
            },
        at -> new double[] {at[0] / a, Math.atan(Math.sinh(at[1] / a))});
  }

  /** On a sphere of the semi-major axis, as in GDAL and the files that it writes. */
  static Projector equirectangular(MapProjection p, Ellipsoid shape) {
    double a = shape.semiMajor();
    double across = a * Math.cos(Math.toRadians(p.get(PARALLEL_1)));
    double origin = Math.toRadians(p.get(LATITUDE));
    return new FormulaProjector(
        p,
        at -> new double[] {across * at[0], a * (at[1] - origin)},
        at -> new double[] {at[0] / across, at[1] / a + origin});
  }

  /** EPSG method 1052: a plane at the height of a city. */
  static Projector colombiaUrban(MapProjection p, Ellipsoid shape) {
    double origin = Math.toRadians(p.get(LATITUDE));
    double height = p.get(HEIGHT);
    double normal = normalRadius(shape, origin);
    double meridional = meridionalRadius(shape, origin);
    return new FormulaProjector(
        p,
        at -> {
          double east = normalRadius(shape, at[1]) * Math.cos(at[1]) * at[0];
          double curve = Math.tan(origin) * east * east / (2 * meridional * normal);
          double lift = 1 + height / meridionalRadius(shape, (at[1] + origin) / 2);
          return new double[] {
            (1 + height / normal) * east, lift * meridional * (at[1] - origin + curve)
          };
        },
        null);
  }

  /** EPSG method 1078, on the sphere of equal area. */
  static Projector equalEarth(MapProjection p, Ellipsoid shape) {
    double polar = authalic(shape, 1);
    double radius = shape.semiMajor() * Math.sqrt(polar / 2);
    return new FormulaProjector(
        p,
        at -> {
          double t = Math.asin(Math.sqrt(3) / 2 * authalic(shape, Math.sin(at[1])) / polar);
          double t2 = t * t;
          double t6 = t2 * t2 * t2;
          double slope = 1.340264 - 3 * 0.081106 * t2 + t6 * (7 * 0.000893 + 9 * 0.003796 * t2);
          return new double[] {
            radius * 2 * at[0] * Math.cos(t) / (Math.sqrt(3) * slope),
            radius * t * (1.340264 - 0.081106 * t2 + t6 * (0.000893 + 0.003796 * t2))
          };
        },
        null);
  }

  /**
   * The oblique Mercator whose line runs due east, as in Switzerland and Hungary. The general
   * formulas lose centimetres to rounding at that azimuth.
   */
  static Projector swissObliqueMercator(MapProjection p, Ellipsoid shape) {
    double e2 = shape.eccentricitySquared();
    double origin = Math.toRadians(p.get(LATITUDE));
    double stretch = Math.sqrt(1 + e2 * Math.pow(Math.cos(origin), 4) / (1 - e2));
    double sin = Math.sin(origin) / stretch;
    double cos = Math.sqrt(1 - sin * sin);
    double offset = atanh(sin) - stretch * isometric(shape, origin);
    double radius =
        p.get(SCALE) * Math.sqrt(normalRadius(shape, origin) * meridionalRadius(shape, origin));
    return new FormulaProjector(
        p,
        at -> {
          double up = Math.tanh(stretch * isometric(shape, at[1]) + offset);
          double out = Math.sqrt(1 - up * up);
          double ahead = out * Math.cos(stretch * at[0]);
          return new double[] {
            radius * Math.atan2(out * Math.sin(stretch * at[0]), sin * up + cos * ahead),
            radius * atanh(cos * up - sin * ahead)
          };
        },
        null);
  }

  private static double isometric(Ellipsoid shape, double latitude) {
    double e = Math.sqrt(shape.eccentricitySquared());
    return atanh(Math.sin(latitude)) - e * atanh(e * Math.sin(latitude));
  }

  private static double atanh(double value) {
    return Math.log((1 + value) / (1 - value)) / 2;
  }

  /** EPSG method 9835. */
  static Projector cylindricalEqualArea(MapProjection p, Ellipsoid shape) {
    double parallel = Math.toRadians(p.get(PARALLEL_1));
    double across = normalRadius(shape, parallel) * Math.cos(parallel);
    double along = shape.semiMajor() * shape.semiMajor() / (2 * across);
    return new FormulaProjector(
        p, at -> new double[] {across * at[0], along * authalic(shape, Math.sin(at[1]))}, null);
  }

  /** EPSG method 1119. */
  static Projector equidistantConic(MapProjection p, Ellipsoid shape) {
    double first = Math.toRadians(p.get(PARALLEL_1));
    double second = Math.toRadians(p.get(p.has(PARALLEL_2) ? PARALLEL_2 : PARALLEL_1));
    double parallel = normalRadius(shape, first) * Math.cos(first);
    double cone =
        first == second
            ? Math.sin(first)
            : (parallel - normalRadius(shape, second) * Math.cos(second))
                / (arc(shape, second) - arc(shape, first));
    double apex = parallel / cone + arc(shape, first);
    double origin = apex - arc(shape, Math.toRadians(p.get(LATITUDE)));
    return new FormulaProjector(
        p,
        at -> {
          double radius = apex - arc(shape, at[1]);
          return new double[] {
            radius * Math.sin(cone * at[0]), origin - radius * Math.cos(cone * at[0])
          };
        },
        null);
  }

  /** EPSG methods 9840 and 1130: the view from above onto the tangent plane, perhaps turned. */
  static Projector orthographic(MapProjection p, Ellipsoid shape) {
    double origin = Math.toRadians(p.get(LATITUDE));
    double[] center = shape.toGeocentric(0, p.get(LATITUDE), 0);
    double sin = p.get(SCALE) * Math.sin(Math.toRadians(p.get(AZIMUTH)));
    double cos = p.get(SCALE) * Math.cos(Math.toRadians(p.get(AZIMUTH)));
    return new FormulaProjector(
        p,
        at -> {
          double[] v = shape.toGeocentric(Math.toDegrees(at[0]), Math.toDegrees(at[1]), 0);
          boolean visible = v[0] * center[0] + v[2] * center[2] > 0;
          double north =
              (v[2] - center[2]) * Math.cos(origin) - (v[0] - center[0]) * Math.sin(origin);
          return new double[] {
            visible ? cos * v[1] - sin * north : Double.NaN, sin * v[1] + cos * north
          };
        },
        null);
  }

  private static double normalRadius(Ellipsoid shape, double latitude) {
    double sin = Math.sin(latitude);
    return shape.semiMajor() / Math.sqrt(1 - shape.eccentricitySquared() * sin * sin);
  }

  private static double meridionalRadius(Ellipsoid shape, double latitude) {
    double ratio = normalRadius(shape, latitude) / shape.semiMajor();
    return shape.semiMajor() * (1 - shape.eccentricitySquared()) * ratio * ratio * ratio;
  }

  /** The meridian's length from the equator, by Helmert's series. */
  private static double arc(Ellipsoid shape, double latitude) {
    double n = (shape.semiMajor() - shape.semiMinor()) / (shape.semiMajor() + shape.semiMinor());
    double n2 = n * n;
    return shape.semiMajor()
        / (1 + n)
        * ((1 + n2 / 4 + n2 * n2 / 64) * latitude
            - 1.5 * n * (1 - n2 / 8) * Math.sin(2 * latitude)
            + 15.0 / 16 * n2 * Math.sin(4 * latitude)
            - 35.0 / 48 * n2 * n * Math.sin(6 * latitude));
  }

  /** The quantity q, which is proportional to the area from the equator to a latitude. */
  private static double authalic(Ellipsoid shape, double sin) {
    double e2 = shape.eccentricitySquared();
    double e = Math.sqrt(e2);
    return e == 0 ? 2 * sin : (1 - e2) * (sin / (1 - e2 * sin * sin) + atanh(e * sin) / e);
  }

  @Override
  public void forward(double[] pairs, int count) {
    double meridian = projection.get(LONGITUDE);
    double east = projection.get(EASTING);
    double north = projection.get(NORTHING);
    for (int i = 0; i < 2 * count; i += 2) {
      double[] at =
          formula.apply(
              new double[] {Math.toRadians(pairs[i] - meridian), Math.toRadians(pairs[i + 1])});
      pairs[i] = at[0] + east;
      pairs[i + 1] = at[1] + north;
    }
  }

  @Override
  public void inverse(double[] pairs, int count) {
    double meridian = projection.get(LONGITUDE);
    double east = projection.get(EASTING);
    double north = projection.get(NORTHING);
    for (int i = 0; i < 2 * count; i += 2) {
      double[] grid = {pairs[i] - east, pairs[i + 1] - north};
      double[] at = back != null ? back.apply(grid) : solve(grid);
      pairs[i] = Math.toDegrees(at[0]) + meridian;
      pairs[i + 1] = Math.toDegrees(at[1]);
    }
  }

  private double[] solve(double[] grid) {
    double step = 1e-7;
    double[] at = {0, Math.toRadians(Math.max(-85, Math.min(85, projection.get(LATITUDE))))};
    for (int i = 0; i < 40; i++) {
      double[] here = formula.apply(at);
      double dx = grid[0] - here[0];
      double dy = grid[1] - here[1];
      if (Math.abs(dx) + Math.abs(dy) < 1e-7) {
        return at;
      }
      double[] east = formula.apply(new double[] {at[0] + step, at[1]});
      double[] north = formula.apply(new double[] {at[0], at[1] + step});
      double[] j = {east[0] - here[0], north[0] - here[0], east[1] - here[1], north[1] - here[1]};
      double factor = step / (j[0] * j[3] - j[1] * j[2]);
      at[0] += Math.max(-0.5, Math.min(0.5, factor * (j[3] * dx - j[1] * dy)));
      at[1] += Math.max(-0.5, Math.min(0.5, factor * (j[0] * dy - j[2] * dx)));
    }
    return new double[] {Double.NaN, Double.NaN};
  }
}
