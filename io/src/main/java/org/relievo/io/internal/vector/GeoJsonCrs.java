package org.relievo.io.internal.vector;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.RelievoException;
import org.relievo.io.Unit;
import org.relievo.io.internal.crs.CrsAxes;
import org.relievo.io.internal.crs.CrsResolver;
import org.relievo.io.internal.crs.CrsUnifier;
import org.relievo.io.internal.crs.DegreeRange;
import org.relievo.io.internal.crs.Geodesy;
import org.relievo.io.internal.crs.Reprojection;
import org.relievo.io.internal.crs.VerticalCrs;
import org.relievo.io.internal.crs.Wkt;
import org.relievo.io.internal.json.JsonTree;

/** Reads and writes the {@code crs} member of GeoJSON files, and reprojects their coordinates. */
final class GeoJsonCrs {
  static final int WGS_84 = 4326;

  /** An EPSG code in a URN or a URL, after any version. */
  private static final Pattern CODE = Pattern.compile("(?i)EPSG(?:[:/][\\d.]*)?[:/](\\d{4,9})");

  private GeoJsonCrs() {}

  /**
   * Reprojects positions to the target CRS. They are taken to be in the CRS that the file names;
   * else in WGS 84 degrees if they can be, as the standard says; and else in the target CRS.
   *
   * @param positions each is an x, y and z, which are changed in place
   */
  static void reprojectToCrs(
      List<double[]> positions,
      @Nullable Object root,
      @Nullable Crs target,
      Path path,
      Consumer<String> warn) {
    if (!CrsResolver.identifiesSystem(target)) {
      return;
    }
    Crs named = namedCrs(JsonTree.member(JsonTree.member(root, "crs"), "properties"), target, path);
    if (named != null && target != null && isLocal(target) && Geodesy.isProjected(named)) {
      warn.accept(
          "%s: is in %s, and is taken to be in the points' coordinates, as %s has no definition; if not, give --crs"
              .formatted(path, CrsUnifier.describe(named), CrsUnifier.describe(target)));
    } else if (named != null) {
      reproject(positions, named, target, path, warn);
    } else if (positions.stream()
        .allMatch(at -> Math.abs(at[0]) <= 180 && DegreeRange.isLatitude(at[1]))) {
      reproject(positions, CrsResolver.parse("EPSG:" + WGS_84), target, path, warn);
    }
  }

  private static @Nullable Crs namedCrs(
      @Nullable Object properties, @Nullable Crs target, Path path) {
    String text =
        JsonTree.member(properties, "code") instanceof Double code
            ? "EPSG:" + code.intValue()
            : null;
    text = JsonTree.member(properties, "name") instanceof String name ? name : text;
    if (text == null) {
      return null;
    }
    List<String> codes = CODE.matcher(text).results().map(found -> found.group(1)).toList();
    String definition = text.contains("[") || codes.isEmpty() ? text : String.join("+", codes);
    Map<String, String> ogc =
        Map.of("CRS84", "4326", "CRS84h", "4979", "CRS83", "4269", "CRS27", "4267");
    try {
      return CrsResolver.parse(ogc.getOrDefault(text.replaceAll(".*[:/]", ""), definition));
    } catch (RelievoException e) {
      // A code that is newer than the EPSG data may still be the target's own.
      if (target != null && definition.equals(String.valueOf(target.epsg()))) {
        return target;
      }
      throw new RelievoException(path + ": cannot be reprojected, as " + e.getMessage(), e);
    }
  }

  /**
   * Reprojects positions in place, heights included, and warns if that is not exact. A z that is
   * NaN stays so. Positions are left as they are if either system has no place on the Earth.
   */
  static void reproject(
      List<double[]> positions, Crs from, @Nullable Crs target, Path path, Consumer<String> warn) {
    if (target == null || positions.isEmpty() || !CrsResolver.isOnEarth(from) || isLocal(target)) {
      return;
    }
    // In the target's own grid, heights that say nothing else are the target's too.
    boolean own =
        from.verticalUnit() == null
            && CrsResolver.isSameSystem(from, target)
            && !CrsResolver.unitsConflict(from, target);
    if (own) {
      return;
    }
    Reprojection general = Reprojection.between(from, target);
    String move = " from " + CrsUnifier.describe(from) + " to " + CrsUnifier.describe(target);
    if (general == null) {
      throw new RelievoException(
          path
              + ": cannot be reprojected"
              + move
              + ": "
              + Reprojection.obstacle(from, target)
              + "; export it in the points' system");
    }
    Reprojection reprojection = general.forPositions(positions);
    transform(positions, reprojection);
    if (positions.stream().anyMatch(at -> Double.isNaN(at[0] + at[1]))) {
      String cause =
          CrsAxes.of(target).isGeocentric() ? "has no height" : "lies outside one of them";
      throw new RelievoException(
          path + ": cannot be reprojected" + move + ", as a position " + cause);
    }
    if (!reprojection.accuracyNote().isEmpty()) {
      warn.accept(path + ": is reprojected" + move + "; " + reprojection.accuracyNote());
    }
    VerticalCrs given = VerticalCrs.of(from);
    VerticalCrs wanted = VerticalCrs.of(target);
    if (given != null
        && wanted != null
        && given.conflictsWith(wanted)
        && positions.stream().anyMatch(at -> !Double.isNaN(at[2]))) {
      warn.accept(
          "%s: its heights are in %s and the points' in %s; Relievo cannot convert between vertical datums"
              .formatted(path, given.describe(), wanted.describe()));
    }
  }

  /** Whether a CRS is a site's own, as against a projection whose definition is incomplete. */
  private static boolean isLocal(Crs crs) {
    return !CrsResolver.isOnEarth(crs) && (crs.wkt() == null || !crs.wkt().contains("PROJC"));
  }

  /** The name for the {@code crs} member, without which a GIS would assume degrees. */
  static String nameOf(@Nullable Crs crs) {
    if (crs != null && crs.epsg() != null) {
      int heights = verticalCode(crs);
      return heights != 0
          ? "urn:ogc:def:crs,crs:EPSG::" + crs.epsg() + ",crs:EPSG::" + heights
          : "urn:ogc:def:crs:" + (crs.epsg() == WGS_84 ? "OGC:1.3:CRS84" : "EPSG::" + crs.epsg());
    }
    String wkt = crs == null ? null : Wkt.definitionOf(crs);
    if (wkt != null) {
      return wkt;
    }
    Unit unit = crs == null ? null : crs.horizontalUnit();
    if (unit != null && unit.isAngle()) {
      return nameOf(CrsResolver.codeOnly(WGS_84));
    }
    String units =
        unit == null ? "unknown\",1" : unit.name().replace('"', '\'') + "\"," + unit.size();
    return "LOCAL_CS[\"Unknown\",UNIT[\"" + units + "]]";
  }

  /** The code of the vertical system, if a reader would misread z without it; or 0. */
  private static int verticalCode(Crs crs) {
    VerticalCrs vertical = VerticalCrs.of(crs);
    Unit usual = CrsResolver.heightUnit(CrsResolver.complete(CrsResolver.codeOnly(crs.epsg())));
    return vertical != null && (vertical.isDepth() || !vertical.unit().equals(usual))
        ? vertical.code()
        : 0;
  }

  /** Converts positions to the CRS of {@link #nameOf}, whose unit the source may override. */
  static UnaryOperator<double[]> toNamedCrs(@Nullable Crs crs) {
    Crs listed = CrsResolver.complete(CrsResolver.codeOnly(crs == null ? null : crs.epsg()));
    if (crs == null || !CrsResolver.unitsConflict(crs, listed)) {
      return position -> position;
    }
    int heights = verticalCode(crs);
    Reprojection units =
        Reprojection.between(
            crs, heights == 0 ? listed : CrsResolver.parse(crs.epsg() + "+" + heights));
    return position -> {
      double[] moved = Arrays.copyOf(position, 3);
      if (units != null) {
        transform(List.of(moved), units);
      }
      return Arrays.copyOf(moved, position.length);
    };
  }

  private static void transform(List<double[]> positions, Reprojection reprojection) {
    double[][] axes = new double[3][];
    Arrays.setAll(axes, axis -> positions.stream().mapToDouble(at -> at[axis]).toArray());
    reprojection.apply(axes[0], axes[1], axes[2], positions.size());
    int i = 0;
    for (double[] at : positions) {
      for (int axis = 0; axis < 3; axis++) {
        at[axis] = axes[axis][i];
      }
      i++;
    }
  }
}
