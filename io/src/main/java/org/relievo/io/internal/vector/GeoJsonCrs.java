package org.relievo.io.internal.vector;

import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.RelievoException;
import org.relievo.io.Unit;
import org.relievo.io.internal.crs.CrsResolver;
import org.relievo.io.internal.crs.CrsUnifier;
import org.relievo.io.internal.crs.Reprojection;
import org.relievo.io.internal.crs.Wkt;
import org.relievo.io.internal.json.JsonTree;

/** The coordinate system of a GeoJSON file, which its {@code crs} member may name. */
public final class GeoJsonCrs {
  private static final int WGS_84 = 4326;

  private GeoJsonCrs() {}

  /**
   * Moves places into the points' CRS. They are taken to be in the system that the file names, else
   * in degrees on WGS 84 if they can be, as the standard says, and else in the points' own.
   *
   * @param places each starts with an x and a y, which are changed in place
   */
  public static void reprojectToCrs(
      List<double[]> places, @Nullable Object root, @Nullable Crs points, Path path) {
    Object name =
        JsonTree.member(JsonTree.member(JsonTree.member(root, "crs"), "properties"), "name");
    if (!(name instanceof String text)) {
      if (places.stream().allMatch(at -> Math.abs(at[0]) <= 180 && Math.abs(at[1]) <= 90)) {
        reprojectFromWgs84(places, points, path);
      }
    } else if (!text.contains("[")) {
      String code = text.substring(text.lastIndexOf(':') + 1);
      int epsg = code.matches("\\d{1,9}") ? Integer.parseInt(code) : 0;
      reproject(places, code.equals("CRS84") ? WGS_84 : epsg, points, path);
    } else {
      Crs defined = Wkt.parse(text);
      if (defined != null && defined.epsg() != null) {
        reproject(places, defined.epsg(), points, path);
      }
    }
  }

  /** Moves longitudes and latitudes on WGS 84 into the points' CRS. */
  public static void reprojectFromWgs84(List<double[]> places, @Nullable Crs points, Path path) {
    reproject(places, WGS_84, points, path);
  }

  private static void reproject(List<double[]> places, int code, @Nullable Crs points, Path path) {
    if (points == null || !differ(code, points)) {
      return;
    }
    Reprojection reprojection = Reprojection.between(crsOfCode(code), points);
    if (reprojection == null) {
      throw new RelievoException(
          path
              + ": cannot be reprojected to "
              + CrsUnifier.describe(points)
              + "; export it in that system, or give the points' EPSG code with --crs");
    }
    for (double[] place : places) {
      System.arraycopy(transformed(place, reprojection), 0, place, 0, 2);
    }
  }

  /** Without a code, all that can be told is that a projection's coordinates are not degrees. */
  private static boolean differ(int code, Crs points) {
    if (points.epsg() != null) {
      return code != points.epsg() || overridesUnit(points);
    }
    return code == WGS_84 && points.wkt() != null && points.wkt().contains("PROJC");
  }

  /** What names a system. With no name at all, a GIS would take the coordinates for degrees. */
  public static String nameOf(@Nullable Crs crs) {
    if (crs != null && crs.epsg() != null) {
      return "urn:ogc:def:crs:" + (crs.epsg() == WGS_84 ? "OGC:1.3:CRS84" : "EPSG::" + crs.epsg());
    }
    if (crs != null && crs.wkt() != null) {
      return crs.wkt();
    }
    Unit unit = crs == null ? null : crs.horizontalUnit();
    if (unit != null && unit.isAngle()) {
      return nameOf(crsOfCode(WGS_84));
    }
    String units =
        unit == null ? "unknown\",1" : unit.name().replace('"', '\'') + "\"," + unit.size();
    return "LOCAL_CS[\"Unknown\",UNIT[\"" + units + "]]";
  }

  /** Takes places to the system of {@link #nameOf}, whose unit a file may have overridden. */
  public static UnaryOperator<double[]> toNamedCrs(@Nullable Crs crs) {
    Reprojection units =
        crs != null && crs.epsg() != null && overridesUnit(crs)
            ? Reprojection.between(crs, crsOfCode(crs.epsg()))
            : null;
    return place -> units == null ? place : transformed(place, units);
  }

  private static boolean overridesUnit(Crs crs) {
    Unit usual =
        crs.epsg() == null ? null : CrsResolver.complete(crsOfCode(crs.epsg())).horizontalUnit();
    return usual != null && crs.horizontalUnit() != null && !usual.equals(crs.horizontalUnit());
  }

  private static Crs crsOfCode(int code) {
    return new Crs(code, null, null, null, null);
  }

  private static double[] transformed(double[] place, Reprojection reprojection) {
    double[] x = {place[0]};
    double[] y = {place[1]};
    reprojection.apply(x, y, new double[1], 1);
    double[] moved = place.clone();
    moved[0] = x[0];
    moved[1] = y[0];
    return moved;
  }
}
