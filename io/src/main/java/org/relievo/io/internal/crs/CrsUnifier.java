package org.relievo.io.internal.crs;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.Unit;

/**
 * Brings sources into one CRS, that of the first source to identify one. Every assumption and
 * reprojection adds a warning to the source.
 *
 * @param heights the first source to name a vertical datum, or null
 * @param cache a survey's tiles share a reprojection, which is slower to set up than a tile
 */
public record CrsUnifier(
    PointSource reference,
    Crs target,
    @Nullable PointSource heights,
    Map<Crs, Reprojection> cache) {

  /**
   * Wraps the sources where necessary, so that all have the same CRS or all have none.
   *
   * @param userCrs applies to the sources that identify no system; if all do, it replaces theirs
   * @throws RelievoException if two systems differ and cannot be reconciled
   */
  public static List<PointSource> unify(List<PointSource> sources, @Nullable Crs userCrs) {
    List<PointSource> labeled = userCrs == null ? sources : applyUserCrs(sources, userCrs);
    if (labeled.size() < 2) {
      return labeled;
    }
    PointSource reference = referenceOf(labeled);
    Crs target = reference.crs();
    if (target == null) {
      return labeled;
    }
    PointSource heights = datumOf(reference) != null ? reference : firstWithDatum(labeled);
    CrsUnifier common = new CrsUnifier(reference, target, heights, new HashMap<>());
    List<PointSource> aligned = new ArrayList<>();
    for (PointSource source : labeled) {
      aligned.add(common.unify(source));
    }
    return aligned;
  }

  static PointSource referenceOf(List<PointSource> sources) {
    PointSource reference = sources.get(0);
    for (PointSource source : sources) {
      if (!Objects.equals(source.crs(), reference.crs())
          && rank(source.crs()) > rank(reference.crs())) {
        reference = source;
      }
    }
    return reference;
  }

  static @Nullable PointSource firstWithDatum(List<PointSource> sources) {
    Set<@Nullable Crs> seen = new HashSet<>();
    for (PointSource source : sources) {
      if (seen.add(source.crs()) && datumOf(source) != null) {
        return source;
      }
    }
    return null;
  }

  /** A source's vertical system, if it names a datum. */
  static @Nullable VerticalCrs datumOf(@Nullable PointSource source) {
    Crs crs = source == null ? null : source.crs();
    VerticalCrs vertical = crs == null ? null : VerticalCrs.of(crs);
    return vertical != null && vertical.hasDatum() ? vertical : null;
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

  /** Relabels sources as {@link #unify} does, but moves none. */
  public static List<PointSource> applyUserCrs(List<PointSource> sources, Crs userCrs) {
    boolean replaces =
        sources.stream().allMatch(source -> CrsResolver.identifiesSystem(source.crs()));
    List<PointSource> labeled = new ArrayList<>();
    for (PointSource source : sources) {
      Crs stated = Objects.requireNonNullElse(source.crs(), CrsResolver.codeOnly(null));
      if (!CrsResolver.identifiesSystem(stated)) {
        labeled.add(withStatedUnits(source, stated, userCrs, "--crs"));
      } else if (!replaces) {
        labeled.add(source);
      } else if (CrsResolver.isSameSystem(stated, userCrs)
          || !CrsResolver.identifiesSystem(userCrs)) {
        Crs merged = CrsResolver.mergeWithHeights(userCrs, stated);
        labeled.add(new ReprojectedSource(source, merged, relabeledHeights(source, userCrs)));
      } else {
        String change = describe(stated) + ", but is taken to be in " + describe(userCrs);
        String warning = "states " + change + " as --crs says; its points are not moved";
        labeled.add(new ReprojectedSource(source, userCrs, List.of(warning)));
      }
    }
    return labeled;
  }

  private static List<String> relabeledHeights(PointSource source, Crs userCrs) {
    VerticalCrs own = datumOf(source);
    VerticalCrs given = VerticalCrs.of(userCrs);
    return own != null && given != null && own.conflictsWith(given)
        ? List.of(
            "states %s, but is taken to be in %s as --crs says; its heights are not changed"
                .formatted(own.describe(), given.describe()))
        : List.of();
  }

  /** Applies a CRS that is given from outside, but keeps the file's heights if it names none. */
  static PointSource withStatedUnits(PointSource source, Crs stated, Crs given, String giver) {
    Unit fileUnit = stated.horizontalUnit();
    Unit givenUnit = given.horizontalUnit();
    List<String> warnings = new ArrayList<>();
    if (fileUnit != null && givenUnit != null && !CrsUnits.same(fileUnit, givenUnit)) {
      warnings.add(
          "gives its unit as "
              + fileUnit.name()
              + ", but is read in "
              + givenUnit.name()
              + " as "
              + giver
              + " says");
    }
    return new ReprojectedSource(source, CrsResolver.mergeWithHeights(given, stated), warnings);
  }

  /** The warning for a source whose vertical datum is not that of another, if it is not. */
  static List<String> datumWarnings(PointSource source, @Nullable PointSource other) {
    VerticalCrs own = datumOf(source);
    VerticalCrs theirs = datumOf(other);
    if (own == null || theirs == null || other == null || !own.conflictsWith(theirs)) {
      return List.of();
    }
    return List.of(
        "its heights are in %s and those of %s in %s; Relievo cannot convert between vertical datums, so the two do not agree in height"
            .formatted(own.describe(), other.name(), theirs.describe()));
  }

  static String assumption(Crs crs) {
    return "names no CRS, and is taken to be in " + describe(crs) + "; if not, give --crs";
  }

  private PointSource unify(PointSource source) {
    Crs stated = source.crs();
    if (target.equals(stated)) {
      return source;
    }
    if (stated == null) {
      return new ReprojectedSource(source, target, List.of(assumption(target)));
    }
    List<String> warnings = new ArrayList<>(datumWarnings(source, heights));
    boolean named = CrsResolver.identifiesSystem(stated);
    if (named
        ? CrsResolver.isSameSystem(stated, target)
        : !CrsResolver.mixAnglesAndLengths(stated, target)) {
      Reprojection units = Reprojection.unitConversion(stated, target);
      if (!named) {
        warnings.add(0, assumption(target));
      } else if (!units.isIdentity()) {
        String direction = units.heightScale() < 0 ? " and the direction of z" : "";
        warnings.add(0, "is converted to the units" + direction + " of " + reference.name());
      }
      return new ReprojectedSource(source, target, units, accuracy -> warnings, null);
    }
    Reprojection reprojection =
        cache.computeIfAbsent(stated, from -> Reprojection.between(from, target));
    if (reprojection == null) {
      throw new RelievoException(
          String.format(
              "%s: is in %s and %s is in %s; %s, so reproject one first,"
                  + " or say with --crs what both are in",
              source.name(),
              describe(stated),
              reference.name(),
              describe(target),
              Reprojection.obstacle(stated, target)));
    }
    String move =
        "is reprojected from "
            + describe(stated)
            + " to "
            + describe(target)
            + heightClause(reprojection);
    return new ReprojectedSource(
        source,
        target,
        reprojection,
        accuracy -> {
          List<String> all = new ArrayList<>(warnings);
          all.add(0, accuracy.isEmpty() ? move : move + "; " + accuracy);
          return all;
        },
        null);
  }

  private static String heightClause(Reprojection reprojection) {
    return CrsAxes.of(reprojection.to()).isGeocentric() || reprojection.recomputesHeights()
        ? ", with its heights taken from the ellipsoid, which is up to 100 m from sea level"
        : ", with no change to the datum of its heights";
  }

  private static int rank(@Nullable Crs crs) {
    return crs == null ? 0 : CrsResolver.identifiesSystem(crs) ? 2 : 1;
  }
}
