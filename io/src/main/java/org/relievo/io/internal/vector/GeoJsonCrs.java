package org.relievo.io.internal.vector;

import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.RelievoException;
import org.relievo.io.Unit;
import org.relievo.io.internal.crs.CrsResolver;
import org.relievo.io.internal.crs.CrsUnifier;
import org.relievo.io.internal.crs.DegreeRange;
import org.relievo.io.internal.crs.Reprojection;
import org.relievo.io.internal.crs.Wkt;
import org.relievo.io.internal.json.JsonTree;

/** Reads and writes the {@code crs} member of GeoJSON files, and reprojects their coordinates. */
final class GeoJsonCrs {
  static final int WGS_84 = 4326;

  private GeoJsonCrs() {}

  /**
   * Reprojects positions to the target CRS. They are taken to be in the CRS that the file names;
   * else in WGS 84 degrees if they can be, as the standard says; and else in the target CRS.
   *
   * @param positions each is an x, y and z, or a ring of x, y pairs; they are changed in place
   */
  static void reprojectToCrs(
      List<double[]> positions, @Nullable Object root, @Nullable Crs target, Path path) {
    Object properties = JsonTree.member(JsonTree.member(root, "crs"), "properties");
    if (!(JsonTree.member(properties, "name") instanceof String text)) {
      if (positions.stream().allMatch(GeoJsonCrs::couldBeDegrees)) {
        reproject(positions, WGS_84, target, path);
      }
    } else if (!text.contains("[")) {
      String code = text.substring(text.lastIndexOf(':') + 1);
      int epsg = code.matches("\\d{1,9}") ? Integer.parseInt(code) : 0;
      reproject(positions, code.equals("CRS84") ? WGS_84 : epsg, target, path);
    } else {
      Crs defined = Wkt.parse(text);
      if (defined != null && defined.epsg() != null) {
        reproject(positions, defined.epsg(), target, path);
      }
    }
  }

  private static boolean couldBeDegrees(double[] xy) {
    return IntStream.range(0, xy.length / 2)
        .allMatch(i -> Math.abs(xy[2 * i]) <= 180 && DegreeRange.isLatitude(xy[2 * i + 1]));
  }

  /** Reprojects positions in place, from the CRS with that EPSG code. */
  static void reproject(List<double[]> positions, int code, @Nullable Crs target, Path path) {
    if (target == null || !differ(code, target)) {
      return;
    }
    Reprojection reprojection = Reprojection.between(CrsResolver.codeOnly(code), target);
    if (reprojection == null) {
      String problem = path + ": cannot be reprojected to " + CrsUnifier.describe(target);
      throw new RelievoException(
          problem + "; export it in that system, or give the points' EPSG code with --crs");
    }
    positions.forEach(position -> transform(position, reprojection));
  }

  /** Whether the target is another CRS. Without a code, only "projected is not WGS 84" is known. */
  private static boolean differ(int code, Crs target) {
    if (target.epsg() != null) {
      return code != target.epsg() || overridesUnit(target);
    }
    return code == WGS_84 && target.wkt() != null && target.wkt().contains("PROJC");
  }

  /** The name for the {@code crs} member, without which a GIS would assume degrees. */
  static String nameOf(@Nullable Crs crs) {
    if (crs != null && crs.epsg() != null) {
      return "urn:ogc:def:crs:" + (crs.epsg() == WGS_84 ? "OGC:1.3:CRS84" : "EPSG::" + crs.epsg());
    }
    if (crs != null && crs.wkt() != null) {
      return crs.wkt();
    }
    Unit unit = crs == null ? null : crs.horizontalUnit();
    if (unit != null && unit.isAngle()) {
      return nameOf(CrsResolver.codeOnly(WGS_84));
    }
    String units =
        unit == null ? "unknown\",1" : unit.name().replace('"', '\'') + "\"," + unit.size();
    return "LOCAL_CS[\"Unknown\",UNIT[\"" + units + "]]";
  }

  /** Converts positions to the CRS of {@link #nameOf}, whose unit the source may override. */
  static UnaryOperator<double[]> toNamedCrs(@Nullable Crs crs) {
    Reprojection units =
        crs != null && crs.epsg() != null && overridesUnit(crs)
            ? Reprojection.between(crs, CrsResolver.codeOnly(crs.epsg()))
            : null;
    return position -> units == null ? position : transform(position.clone(), units);
  }

  private static boolean overridesUnit(Crs crs) {
    return CrsResolver.unitsConflict(crs, CrsResolver.complete(CrsResolver.codeOnly(crs.epsg())));
  }

  /** Reprojects each x, y pair in place, and returns the array. */
  private static double[] transform(double[] xy, Reprojection reprojection) {
    for (int i = 0; i + 1 < xy.length; i += 2) {
      double[] x = {xy[i]};
      double[] y = {xy[i + 1]};
      reprojection.apply(x, y, new double[1], 1);
      xy[i] = x[0];
      xy[i + 1] = y[0];
    }
    return xy;
  }
}
