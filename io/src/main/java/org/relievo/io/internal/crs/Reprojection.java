package org.relievo.io.internal.crs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.Unit;
import org.relievo.io.internal.crs.CrsDefinition.CrsKind;

/**
 * Transforms coordinates from one CRS to another. Heights change their unit and direction, but
 * their datum only if they are ellipsoidal. It is thread-safe.
 *
 * @param route null if the two are one system, perhaps in different units
 */
public record Reprojection(
    Crs from,
    Crs to,
    @Nullable GeodeticRoute route,
    double planScale,
    double heightScale,
    HeightUnits heights) {

  /** The way through longitude and latitude. */
  record GeodeticRoute(Geodesy source, DatumChange datums, Geodesy target) {}

  /**
   * Metres up in one unit of z, before and after; and whether the given heights are ellipsoidal.
   */
  record HeightUnits(double from, double to, boolean ellipsoidal) {}

  /** Converts between two variants of one system that differ only in their units. */
  static Reprojection unitConversion(Crs from, Crs to) {
    return create(from, to, null);
  }

  private static Reprojection create(Crs from, Crs to, @Nullable GeodeticRoute route) {
    double heights = ratio(CrsResolver.heightUnit(from), CrsResolver.heightUnit(to));
    double sign = CrsAxes.of(from).z().sign() * CrsAxes.of(to).z().sign();
    return new Reprojection(
        from,
        to,
        route,
        ratio(from.horizontalUnit(), to.horizontalUnit()),
        sign * heights,
        new HeightUnits(metersUp(from), metersUp(to), isEllipsoidal(from)));
  }

  /**
   * Converts between two systems, or returns null if it cannot: see {@link #obstacle}. The datum
   * shift is chosen by {@link #forPositions}.
   */
  public static @Nullable Reprojection between(Crs from, Crs to) {
    if (CrsResolver.isSameSystem(from, to)) {
      return unitConversion(from, to);
    }
    Geodesy source = Geodesy.of(from);
    Geodesy target = Geodesy.of(to);
    if (source == null || target == null) {
      return null;
    }
    DatumChange datums =
        DatumChange.between(source.system().datum(), target.system().datum(), List.of());
    return datums == null ? null : create(from, to, new GeodeticRoute(source, datums, target));
  }

  /** Why {@link #between} gives null. */
  public static String obstacle(Crs from, Crs to) {
    for (Crs crs : List.of(from, to)) {
      CrsDefinition system = CrsDefinition.of(crs);
      MapProjection projection = system == null ? null : system.projection();
      if (system == null) {
        return CrsUnifier.describe(crs) + " has no definition that ties it to the Earth";
      } else if (projection != null && Geodesy.of(crs) == null) {
        return "Relievo cannot convert the projection \""
            + projection.methodName()
            + "\" of "
            + CrsUnifier.describe(crs);
      }
    }
    return "Relievo cannot convert between their datums, as it knows no shift that needs no grid file";
  }

  private static double ratio(@Nullable Unit a, @Nullable Unit b) {
    return a == null || b == null || a.isAngle() != b.isAngle() || CrsUnits.same(a, b)
        ? 1
        : a.size() / b.size();
  }

  /** Whether {@link #forPositions} has a choice to make. */
  boolean dependsOnPlace() {
    return route != null && !route.datums.steps().isEmpty();
  }

  /** This reprojection with the datum shift that suits a sample of positions, strays aside. */
  public Reprojection forPositions(List<double[]> sample) {
    if (route == null || !dependsOnPlace()) {
      return this;
    }
    double[][] at = new double[3][sample.size()];
    for (int axis = 0; axis < 3; axis++) {
      for (int i = 0; i < sample.size(); i++) {
        at[axis][i] = sample.get(i)[axis];
      }
    }
    toGeodetic(route.source, at[0], at[1], at[2], sample.size());
    double[] east = Arrays.stream(at[0]).filter(Double::isFinite).sorted().toArray();
    double[] north = Arrays.stream(at[1]).filter(Double::isFinite).sorted().toArray();
    int count = Math.min(east.length, north.length);
    List<double[]> places = new ArrayList<>();
    for (int rank :
        count == 0 ? new int[0] : new int[] {count / 2, count / 50, count - 1 - count / 50}) {
      places.add(new double[] {east[rank], north[rank]});
    }
    DatumChange datums =
        DatumChange.between(route.source.system().datum(), route.target.system().datum(), places);
    return datums == null
        ? this
        : create(from, to, new GeodeticRoute(route.source, datums, route.target));
  }

  /** The stated accuracy in metres: 0 if it is exact, and NaN if it is unknown. */
  public double accuracy() {
    return route == null ? 0 : route.datums.accuracy();
  }

  /** A clause that states the accuracy, or an empty one if it is exact. */
  public String accuracyNote() {
    return route == null ? "" : route.datums.accuracyNote();
  }

  /** Whether x and y only change their unit, if that. */
  boolean keepsGrid() {
    return route == null
        || (route.datums.movesNothing() && route.source.system().hasGridOf(route.target.system()));
  }

  /** Whether z is computed anew, and not merely scaled. */
  boolean recomputesHeights() {
    return route != null && !keepsGrid() && (isGeocentric(route.target) || heights.ellipsoidal);
  }

  boolean isIdentity() {
    return keepsGrid() && planScale == 1 && heightScale == 1;
  }

  private static boolean isEllipsoidal(Crs crs) {
    VerticalCrs vertical = VerticalCrs.of(crs);
    return vertical != null && vertical.isEllipsoidal();
  }

  private static boolean isGeocentric(Geodesy geodesy) {
    return geodesy.system().kind() == CrsKind.GEOCENTRIC;
  }

  /** Transforms points in place. A point outside the domain of either system becomes NaN. */
  public void apply(double[] x, double[] y, double[] z, int count) {
    if (route == null || keepsGrid()) {
      for (int i = 0; i < count; i++) {
        x[i] *= planScale;
        y[i] *= planScale;
        z[i] *= heightScale;
      }
      return;
    }
    double[] height = Arrays.copyOf(z, count);
    toGeodetic(route.source, x, y, height, count);
    boolean shifts = !route.datums.movesNothing();
    for (int i = 0; shifts && i < count; i++) {
      boolean hasHeight = Double.isFinite(height[i]);
      double[] moved = route.datums.apply(new double[] {x[i], y[i], hasHeight ? height[i] : 0});
      x[i] = moved[0];
      y[i] = moved[1];
      height[i] = hasHeight ? moved[2] : height[i];
    }
    fromGeodetic(route.target, x, y, height, count);
    boolean recomputed = recomputesHeights();
    for (int i = 0; i < count; i++) {
      z[i] = recomputed ? height[i] : z[i] * heightScale;
    }
  }

  /** To longitude, latitude, and metres up. */
  private void toGeodetic(Geodesy source, double[] x, double[] y, double[] z, int count) {
    double size = heights.from;
    for (int i = 0; i < count; i++) {
      z[i] *= size;
    }
    if (!isGeocentric(source)) {
      source.toLonLat(x, y, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      double[] at = source.ellipsoid().toGeodetic(x[i] * size, y[i] * size, z[i]);
      x[i] = at[0];
      y[i] = at[1];
      z[i] = at[2];
    }
  }

  private void fromGeodetic(Geodesy target, double[] x, double[] y, double[] z, int count) {
    double size = heights.to;
    if (isGeocentric(target)) {
      for (int i = 0; i < count; i++) {
        double[] at = target.ellipsoid().toGeocentric(x[i], y[i], z[i]);
        x[i] = at[0] / size;
        y[i] = at[1] / size;
        z[i] = at[2];
      }
    } else {
      target.fromLonLat(x, y, count);
    }
    for (int i = 0; i < count; i++) {
      z[i] /= size;
    }
  }

  /** Metres up in one unit of z. */
  private static double metersUp(Crs crs) {
    return Objects.requireNonNullElse(CrsResolver.heightUnit(crs), Unit.METRE).size()
        * CrsAxes.of(crs).z().sign();
  }
}
