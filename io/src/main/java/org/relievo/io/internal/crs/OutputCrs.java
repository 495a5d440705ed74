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
import org.relievo.io.internal.source.QuantizedSource;

/**
 * Reprojects sources to the CRS that a user asks for, each straight from its own. Heights keep
 * their datum, and the resulting CRS says so.
 */
public final class OutputCrs {
  private static final double METERS_PER_DEGREE = 100_000;

  /** The steps in metres that coordinates are rounded to: for LAS, at most; and for the rest. */
  private static final double LAS_STEP = 0.001;

  private static final double FINE_STEP = 1e-6;

  private OutputCrs() {}

  /**
   * Returns the sources in the requested CRS.
   *
   * @param forLas whether to round to a step that 32-bit integers can hold
   * @throws RelievoException if a source cannot be reprojected
   */
  public static List<PointSource> reproject(
      List<PointSource> sources, Crs requested, boolean forLas) {

    PointSource reference = CrsUnifier.referenceOf(sources);
    Crs own = reference.crs();
    if (own == null || !CrsResolver.isOnEarth(own)) {
      throw new RelievoException(
          reference.name() + ": has no known CRS to reproject from; say which it is in with --crs");
    }
    PointSource heights = CrsUnifier.firstWithDatum(sources);
    Crs target = withHeightsOf(requested, CrsUnifier.datumOf(heights));
    Map<Crs, Reprojection> cache = new HashMap<>();
    List<PointSource> moved = new ArrayList<>();
    for (PointSource given : sources) {
      PointSource source =
          CrsResolver.identifiesSystem(given.crs())
              ? given
              : CrsUnifier.unify(List.of(reference, given), null).get(1);
      Crs stated = Objects.requireNonNull(source.crs());
      Reprojection reprojection =
          cache.computeIfAbsent(stated, from -> Reprojection.between(from, target));
      if (reprojection == null) {
        throw new RelievoException(
            "%s: cannot be reprojected from %s to %s: %s"
                .formatted(
                    source.name(),
                    CrsUnifier.describe(stated),
                    CrsUnifier.describe(target),
                    Reprojection.obstacle(stated, target)));
      }
      List<String> warnings = new ArrayList<>(CrsUnifier.datumWarnings(source, heights));
      warnings.addAll(heightWarnings(source, requested));
      double[] factors = gridFactors(reprojection, forLas ? lasStep(source, stated) : FINE_STEP);
      moved.add(
          new ReprojectedSource(
              source,
              target,
              reprojection,
              accuracy -> {
                List<String> all =
                    new ArrayList<>(accuracy.isEmpty() ? List.of() : List.of(accuracy));
                all.addAll(warnings);
                return all;
              },
              factors));
    }
    return moved;
  }

  /** The requested CRS, on the vertical datum that the heights really have. */
  private static Crs withHeightsOf(Crs requested, @Nullable VerticalCrs actual) {
    VerticalCrs asked = VerticalCrs.of(requested);
    if (actual == null
        || CrsAxes.of(requested).isGeocentric()
        || (asked != null && asked.hasDatum() && !asked.conflictsWith(actual))) {
      return requested;
    }
    Unit unit = Objects.requireNonNullElse(CrsResolver.heightUnit(requested), Unit.METRE);
    return CrsResolver.withVertical(requested, actual.as(unit, asked != null && asked.isDepth()));
  }

  private static List<String> heightWarnings(PointSource source, Crs requested) {
    VerticalCrs own = CrsUnifier.datumOf(source);
    VerticalCrs asked = VerticalCrs.of(requested);
    if (asked == null || !asked.hasDatum() || (own != null && !own.conflictsWith(asked))) {
      return List.of();
    }
    if (CrsAxes.of(requested).isGeocentric()) {
      String datum = own == null ? "name no datum" : "are in " + own.describe();
      return List.of(
          "its heights "
              + datum
              + ", and are taken to be ellipsoidal; heights above sea level are then up to 100 m out");
    }
    return List.of(
        own == null
            ? "its heights name no datum, and are taken to be in "
                + asked.describe()
                + "; if they are, say so with --crs"
            : "its heights stay in %s, as Relievo cannot convert them to %s"
                .formatted(own.describe(), asked.describe()));
  }

  /** A millimetre, or the source's own step if that is finer; a tenth of one if it has none. */
  private static double lasStep(PointSource source, Crs crs) {
    QuantizedSource stored = ReprojectedSource.quantizationOf(source);
    double own =
        stored == null
            ? LAS_STEP / 10
            : Math.abs(stored.quantization(0).scale()) * meters(crs.horizontalUnit());
    return Math.max(FINE_STEP, Math.min(LAS_STEP, own));
  }

  /** For each axis that changes, the least power of ten that resolves the step. */
  private static double[] gridFactors(Reprojection reprojection, double step) {
    double plan = powerOfTen(meters(reprojection.to().horizontalUnit()) / step);
    double height = powerOfTen(meters(CrsResolver.heightUnit(reprojection.to())) / step);
    boolean samePlan =
        reprojection.keepsGrid() && reprojection.planScale() == 1 && !reprojection.dependsOnPlace();
    boolean sameHeight =
        Math.abs(reprojection.heightScale()) == 1 && !reprojection.recomputesHeights();
    return new double[] {samePlan ? 0 : plan, samePlan ? 0 : plan, sameHeight ? 0 : height};
  }

  private static double powerOfTen(double atLeast) {
    return Math.pow(10, Math.ceil(Math.log10(atLeast) - 1e-9));
  }

  private static double meters(@Nullable Unit unit) {
    return unit == null ? 1 : unit.size() * (unit.isAngle() ? METERS_PER_DEGREE : 1);
  }
}
