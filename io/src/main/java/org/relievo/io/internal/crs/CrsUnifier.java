package org.relievo.io.internal.crs;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.Unit;

/**
 * Brings sources into one CRS, that of the first source to identify one. Every assumption and
 * reprojection adds a warning to the source.
 *
 * @param cache a survey's tiles share a reprojection, which is slower to set up than a tile
 */
public record CrsUnifier(PointSource reference, Crs target, Map<Crs, Reprojection> cache) {

  /**
   * Wraps the sources where necessary, so that all have the same CRS or all have none.
   *
   * @param userCrs applies to the sources that identify no system; if all do, it replaces theirs
   * @throws RelievoException if two systems differ and cannot be reconciled
   */
  public static List<PointSource> unify(List<PointSource> sources, @Nullable Crs userCrs) {
    List<PointSource> labeled = userCrs == null ? sources : applyUserCrs(sources, userCrs);
    PointSource reference = null;
    for (PointSource source : labeled) {
      if (reference == null || rank(source.crs()) > rank(reference.crs())) {
        reference = source;
      }
    }
    Crs target = reference == null ? null : reference.crs();
    if (reference == null || target == null) {
      return labeled;
    }
    CrsUnifier common = new CrsUnifier(reference, target, new HashMap<>());
    List<PointSource> aligned = new ArrayList<>();
    for (PointSource source : labeled) {
      aligned.add(common.unify(source));
    }
    return aligned;
  }

  /** Formats a CRS's name and code for a message. */
  public static String describe(Crs crs) {
    Unit unit = crs.horizontalUnit();
    String unnamed = "an unnamed system" + (unit == null ? "" : " (" + unit.name() + ")");
    if (crs.epsg() == null) {
      return crs.name() == null ? unnamed : crs.name();
    }
    return crs.name() == null ? "EPSG:" + crs.epsg() : crs.name() + " (EPSG:" + crs.epsg() + ")";
  }

  private static List<PointSource> applyUserCrs(List<PointSource> sources, Crs userCrs) {
    boolean replaces =
        sources.stream().allMatch(source -> CrsResolver.identifiesSystem(source.crs()));
    List<PointSource> labeled = new ArrayList<>();
    for (PointSource source : sources) {
      Crs stated = Objects.requireNonNullElse(source.crs(), CrsResolver.codeOnly(null));
      if (!CrsResolver.identifiesSystem(stated)) {
        labeled.add(withStatedUnits(source, stated, userCrs));
      } else if (!replaces) {
        labeled.add(source);
      } else if (isSameSystem(stated, userCrs) || !CrsResolver.identifiesSystem(userCrs)) {
        labeled.add(new ReprojectedSource(source, CrsResolver.merge(userCrs, stated), null, null));
      } else {
        String change = describe(stated) + ", but is taken to be in " + describe(userCrs);
        String warning = "states " + change + " as --crs says; its points are not moved";
        labeled.add(new ReprojectedSource(source, userCrs, null, warning));
      }
    }
    return labeled;
  }

  /** Applies the user's CRS, but keeps the file's vertical unit if the user gave none. */
  private static PointSource withStatedUnits(PointSource source, Crs stated, Crs userCrs) {
    Unit fileUnit = stated.horizontalUnit();
    Unit userUnit = userCrs.horizontalUnit();
    String warning = null;
    if (fileUnit != null && userUnit != null && !fileUnit.equals(userUnit)) {
      String given = "gives its unit as " + fileUnit.name();
      warning = given + ", but is read in " + userUnit.name() + " as --crs says";
    }
    return new ReprojectedSource(source, CrsResolver.merge(userCrs, stated), null, warning);
  }

  private PointSource unify(PointSource source) {
    Crs stated = source.crs();
    if (target.equals(stated)) {
      return source;
    }
    String assumed =
        "names no CRS, and is taken to be in " + describe(target) + "; if not, give --crs";
    if (stated == null) {
      return new ReprojectedSource(source, target, null, assumed);
    }
    boolean named = CrsResolver.identifiesSystem(stated);
    if (named ? isSameSystem(stated, target) : !mixAnglesAndLengths(stated, target)) {
      Reprojection units = Reprojection.unitConversion(stated, target);
      String converted = "is converted to the units of " + reference.name();
      String warning = units.isIdentity() ? null : converted;
      return new ReprojectedSource(
          source, target, units.isIdentity() ? null : units, named ? warning : assumed);
    }
    Reprojection reprojection =
        cache.computeIfAbsent(stated, from -> Reprojection.between(from, target));
    if (reprojection == null) {
      String cause =
          stated.epsg() == null || target.epsg() == null
              ? "without an EPSG code for each they cannot be joined"
              : "Relievo cannot convert between these two";
      throw new RelievoException(
          String.format(
              "%s: is in %s and %s is in %s; %s, so reproject one first,"
                  + " or say with --crs what both are in",
              source.name(), describe(stated), reference.name(), describe(target), cause));
    }
    String move = "is reprojected from " + describe(stated) + " to " + describe(target);
    String caveat = ", with no change to the datum of its heights" + reprojection.accuracyNote();
    return new ReprojectedSource(source, target, reprojection, move + caveat);
  }

  private static int rank(@Nullable Crs crs) {
    return crs == null ? 0 : CrsResolver.identifiesSystem(crs) ? 2 : 1;
  }

  private static boolean isSameSystem(Crs a, Crs b) {
    if (mixAnglesAndLengths(a, b)) {
      return false;
    }
    if (a.epsg() != null && b.epsg() != null) {
      return a.epsg().equals(b.epsg());
    }
    if (a.wkt() != null && b.wkt() != null && a.epsg() == null && b.epsg() == null) {
      // Compare definitions, since different grids may share a name like "Transverse Mercator".
      return a.wkt().replaceAll("\\s", "").equals(b.wkt().replaceAll("\\s", ""));
    }
    return a.name() != null
        && b.name() != null
        && normalizeName(a.name()).equalsIgnoreCase(normalizeName(b.name()));
  }

  /** Makes names comparable: Esri's "NAD_1983_UTM_Zone_18N" is EPSG's "NAD83 / UTM zone 18N". */
  private static String normalizeName(String name) {
    return name.replaceAll("^GCS_|_19(?=\\d\\d(_|$))", "").replaceAll("[^\\p{L}\\p{N}]", "");
  }

  private static boolean mixAnglesAndLengths(Crs a, Crs b) {
    Unit first = a.horizontalUnit();
    Unit second = b.horizontalUnit();
    return first != null && second != null && first.isAngle() != second.isAngle();
  }
}
