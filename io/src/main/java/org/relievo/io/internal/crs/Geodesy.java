package org.relievo.io.internal.crs;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.internal.crs.CrsDefinition.CrsKind;

/**
 * Converts between a file's x and y, and longitude and latitude on the ellipsoid of its own CRS, in
 * degrees from Greenwich. It is thread-safe, and compares by value. The static questions are quick,
 * as they load no projection library.
 */
public final class Geodesy {
  /** The worst scale error of an ordinary grid. National grids reach about 0.4%. */
  private static final double MAX_GRID_SCALE_ERROR = 0.005;

  /** The methods of survey grids: transverse and oblique Mercator, conformal conic and the like. */
  private static final Set<Integer> GRID_METHODS =
      Set.of(
          9801, 9802, 9803, 9806, 9807, 9808, 9809, 9811, 9812, 9813, 9815, 9819, 1041, 1051, 1052);

  private static final Map<CrsDefinition, Optional<Geodesy>> CACHE = new ConcurrentHashMap<>();

  private final CrsDefinition system;
  private final @Nullable Projector projector;
  private final CrsAxes axes;
  private final double centralMeridian;

  private Geodesy(CrsDefinition system, @Nullable Projector projector) {
    this.system = system;
    this.projector = projector;
    axes = CrsAxes.horizontal(system.axes());
    MapProjection projection = system.projection();
    centralMeridian = projection == null ? 0 : projection.get(ProjectionParameter.LONGITUDE);
  }

  /** The conversion for a CRS, or null if it is local, unknown, or of a method with no formulas. */
  public static @Nullable Geodesy of(@Nullable Crs crs) {
    CrsDefinition system = definition(crs);
    return system == null ? null : cached(system);
  }

  static @Nullable Geodesy cached(CrsDefinition system) {
    return CACHE.computeIfAbsent(system, key -> Optional.ofNullable(create(key))).orElse(null);
  }

  static @Nullable Geodesy create(CrsDefinition system) {
    MapProjection projection = system.projection();
    Projector projector =
        projection == null ? null : Projectors.of(projection, system.datum().ellipsoid());
    return system.kind() == CrsKind.PROJECTED && projector == null
        ? null
        : new Geodesy(system, projector);
  }

  private static @Nullable CrsDefinition definition(@Nullable Crs crs) {
    return crs == null ? null : CrsDefinition.of(crs);
  }

  public static boolean isProjected(@Nullable Crs crs) {
    CrsDefinition system = definition(crs);
    return system != null && system.kind() == CrsKind.PROJECTED;
  }

  /** Whether the CRS is a projection centred on a pole. */
  public static boolean isPolar(@Nullable Crs crs) {
    CrsDefinition system = definition(crs);
    MapProjection p = system == null ? null : system.projection();
    return p != null && isPolar(p);
  }

  static boolean isPolar(MapProjection p) {
    return switch (p.method()) {
      case 9810, 9829, 9830 -> true;
      case 9820, 1027, 1125, 9840, -2 -> Math.abs(p.get(ProjectionParameter.LATITUDE)) == 90;
      default -> false;
    };
  }

  /**
   * Whether the CRS is a projection whose scale is within 0.5% of true all over its area of use, as
   * UTM, state plane and national grids are. One that EPSG does not list is judged by its method.
   */
  public static boolean isOrdinaryGrid(@Nullable Crs crs) {
    CrsDefinition system = definition(crs);
    MapProjection p = system == null ? null : system.projection();
    if (crs == null || system == null || p == null) {
      return false;
    }
    double[] grid = EpsgDatabase.numbers("grid:" + codeOf(crs, system));
    // The New Zealand Map Grid is fitted to the land, and diverges in the corners of its area.
    if (grid != null && p.method() != ProjectionMethod.NEW_ZEALAND.code) {
      return grid[4] <= MAX_GRID_SCALE_ERROR;
    }
    double span = p.get(ProjectionParameter.PARALLEL_1) - p.get(ProjectionParameter.PARALLEL_2);
    return GRID_METHODS.contains(p.method())
        && Math.abs(p.get(ProjectionParameter.SCALE) - 1) <= MAX_GRID_SCALE_ERROR
        && (!p.has(ProjectionParameter.PARALLEL_2) || Math.abs(span) <= 10);
  }

  /** The bounds of the area of use as {minX, minY, maxX, maxY} in the file's units, or null. */
  public static double @Nullable [] areaOfUse(@Nullable Crs crs) {
    CrsDefinition system = definition(crs);
    if (crs == null || system == null || system.kind() == CrsKind.GEOCENTRIC) {
      return null;
    }
    boolean projected = system.kind() == CrsKind.PROJECTED;
    double[] listed = EpsgDatabase.numbers((projected ? "grid:" : "area:") + codeOf(crs, system));
    MapProjection p = system.projection();
    if (listed == null && p != null && p.method() == 9807 && system.isEastNorth()) {
      // A transverse Mercator is used near its meridian, at any latitude.
      double east = p.get(ProjectionParameter.EASTING);
      double north =
          p.get(ProjectionParameter.NORTHING) - 111_000 * p.get(ProjectionParameter.LATITUDE);
      listed = new double[] {east - 4e5, north - 1e7, east + 4e5, north + 1e7};
    }
    if (listed == null) {
      return null;
    }
    double[] box = Arrays.copyOf(listed, 4);
    for (int i = 0; i < 4; i++) {
      double meridian = projected || i % 2 == 1 ? 0 : system.datum().primeMeridian();
      box[i] = (box[i] - meridian) / system.unit().size();
    }
    return box;
  }

  private static int codeOf(Crs crs, CrsDefinition system) {
    return system.code() == 0 && crs.epsg() != null ? crs.epsg() : system.identified().code();
  }

  public Ellipsoid ellipsoid() {
    return system.datum().ellipsoid();
  }

  CrsDefinition system() {
    return system;
  }

  /** The longitude and latitude of a position, which are NaN outside the projection's domain. */
  public double[] toLonLat(double x, double y) {
    double[] xs = {x};
    double[] ys = {y};
    toLonLat(xs, ys, 1);
    return new double[] {xs[0], ys[0]};
  }

  /** The x and y of a longitude and latitude, which are NaN outside the projection's domain. */
  public double[] fromLonLat(double longitude, double latitude) {
    double[] xs = {longitude};
    double[] ys = {latitude};
    fromLonLat(xs, ys, 1);
    return new double[] {xs[0], ys[0]};
  }

  /** Turns x and y into longitude and latitude, in place. */
  public void toLonLat(double[] x, double[] y, int count) {
    double[] pairs = new double[2 * count];
    int first = axes.x().isMeridional() ? 1 : 0;
    double size = system.unit().size();
    for (int i = 0; i < count; i++) {
      pairs[2 * i + first] = x[i] * size * axes.x().sign();
      pairs[2 * i + 1 - first] = y[i] * size * axes.y().sign();
    }
    if (projector != null) {
      projector.inverse(pairs, count);
    }
    for (int i = 0; i < count; i++) {
      double longitude = pairs[2 * i] + system.datum().primeMeridian();
      boolean valid = Math.abs(longitude) <= 720 && DegreeRange.isLatitude(pairs[2 * i + 1]);
      x[i] = valid ? wrap(longitude) : Double.NaN;
      y[i] = valid ? pairs[2 * i + 1] : Double.NaN;
    }
  }

  /** Turns longitude and latitude into x and y, in place. */
  public void fromLonLat(double[] x, double[] y, int count) {
    double[] pairs = new double[2 * count];
    for (int i = 0; i < count; i++) {
      pairs[2 * i] =
          centralMeridian + wrap(x[i] - system.datum().primeMeridian() - centralMeridian);
      pairs[2 * i + 1] = y[i];
    }
    if (projector != null) {
      projector.forward(pairs, count);
    }
    int first = axes.x().isMeridional() ? 1 : 0;
    double size = system.unit().size();
    for (int i = 0; i < count; i++) {
      boolean valid = Double.isFinite(pairs[2 * i] + pairs[2 * i + 1]);
      x[i] = valid ? pairs[2 * i + first] / size * axes.x().sign() : Double.NaN;
      y[i] = valid ? pairs[2 * i + 1 - first] / size * axes.y().sign() : Double.NaN;
    }
  }

  private static double wrap(double longitude) {
    return Math.abs(longitude) <= 180 ? longitude : Math.IEEEremainder(longitude, 360);
  }

  /**
   * Samples an area given as west, south, east and north. Returns its bounds along x and y in
   * metres, and then the worst relative scale error; or null if none of it can be projected.
   */
  double @Nullable [] boundsAndScaleError(double[] area) {
    int side = area[2] - area[0] > 30 ? 17 : 5;
    double step = 1e-4;
    double[] x = new double[3 * side * side];
    double[] y = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      int column = i / 3 % side;
      int row = i / 3 / side;
      double latitude = area[1] + (area[3] - area[1]) * row / (side - 1);
      x[i] =
          area[0] + (area[2] - area[0] - 2 * step) * column / (side - 1) + (i % 3 == 1 ? step : 0);
      y[i] = Math.max(-89.9, Math.min(89.9, latitude)) + (i % 3 == 2 ? step : 0);
    }
    double[] latitudes = y.clone();
    fromLonLat(x, y, x.length);
    double far = Double.POSITIVE_INFINITY;
    double[] found = {far, far, -far, -far, 0};
    double size = system.unit().size();
    for (int i = 0; i < x.length; i += 3) {
      if (Double.isFinite(x[i] + x[i + 1] + x[i + 2])) {
        found[0] = Math.min(found[0], x[i] * size);
        found[1] = Math.min(found[1], y[i] * size);
        found[2] = Math.max(found[2], x[i] * size);
        found[3] = Math.max(found[3], y[i] * size);
        double[] at = ellipsoid().toGeocentric(0, latitudes[i], 0);
        for (int k = 1; k <= 2; k++) {
          double[] next = ellipsoid().toGeocentric(k == 1 ? step : 0, latitudes[i + k], 0);
          double ground = Math.hypot(Math.hypot(next[0] - at[0], next[1] - at[1]), next[2] - at[2]);
          double grid = Math.hypot(x[i + k] - x[i], y[i + k] - y[i]) * size;
          found[4] = Math.max(found[4], Math.abs(grid / ground - 1));
        }
      }
    }
    return found[0] < far ? found : null;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Geodesy that && system.equals(that.system);
  }

  @Override
  public int hashCode() {
    return system.hashCode();
  }

  @Override
  public String toString() {
    return system.name();
  }
}
