package org.relievo.io.internal.crs;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The shifts that lead from one datum to another, chosen for a place: the fewest steps whose areas
 * hold it, and of those the most accurate. No grid file is used.
 *
 * @param inArea whether the steps are meant for that place
 */
record DatumChange(List<DatumShift> steps, List<Ellipsoid> ellipsoids, boolean inArea) {
  private static final Map<Integer, List<DatumShift>> LISTED = new ConcurrentHashMap<>();

  /** Of equally accurate ways, one that moves nothing is best, and then the most local. */
  private static final Comparator<List<DatumShift>> MOST_ACCURATE =
      Comparator.<List<DatumShift>>comparingDouble(DatumChange::accuracyOf)
          .thenComparing(way -> !way.stream().allMatch(DatumShift::isNull))
          .thenComparingDouble(DatumChange::areaOf)
          .thenComparing(way -> way.get(0).name(), Comparator.reverseOrder());

  /**
   * Finds the change, or returns null if none is known.
   *
   * @param places longitudes and latitudes that the data spans, its middle first; there may be none
   */
  static @Nullable DatumChange between(
      GeodeticDatum from, GeodeticDatum to, List<double[]> places) {
    if (from.sharesFrameWith(to)) {
      return new DatumChange(List.of(), List.of(), true);
    }
    if ((hasNoShift(from) || hasNoShift(to)) && from.ellipsoid().matches(to.ellipsoid())) {
      return of(List.of(DatumShift.assumed(hasNoShift(from) ? from : to)), from, to, true);
    }
    DatumShift first = toWgs84(from);
    DatumShift last = toWgs84(to);
    int start = first == null ? from.frame() : first.to();
    int end = last == null ? to.frame() : last.to();
    Predicate<DatumShift> holdsAll =
        shift -> places.stream().allMatch(at -> shift.covers(at[0], at[1]));
    List<DatumShift> middle = places.isEmpty() ? null : best(start, end, holdsAll, MOST_ACCURATE);
    boolean inArea = middle != null;
    if (middle == null && !places.isEmpty()) {
      middle =
          best(
              start, end, shift -> shift.covers(places.get(0)[0], places.get(0)[1]), MOST_ACCURATE);
    }
    if (middle == null) {
      Comparator<List<DatumShift>> nearest =
          Comparator.comparingDouble(
              way -> way.stream().mapToDouble(step -> step.distanceTo(places)).sum());
      middle = best(start, end, shift -> true, nearest.thenComparing(MOST_ACCURATE));
    }
    if (middle == null) {
      return null;
    }
    List<DatumShift> steps = new ArrayList<>(first == null ? List.of() : List.of(first));
    steps.addAll(middle);
    steps.addAll(last == null ? List.of() : List.of(last.reversed()));
    return of(steps, from, to, inArea);
  }

  /** Whether EPSG equates two datums, to a decimetre or better. */
  static boolean isNegligible(GeodeticDatum a, GeodeticDatum b) {
    return listed(a.frame()).stream()
        .anyMatch(shift -> shift.to() == b.frame() && shift.isNull() && shift.accuracy() <= 0.1);
  }

  private static DatumChange of(
      List<DatumShift> steps, GeodeticDatum from, GeodeticDatum to, boolean inArea) {
    List<Ellipsoid> ellipsoids = new ArrayList<>(List.of(from.ellipsoid()));
    for (DatumShift step : steps.subList(0, steps.size() - 1)) {
      ellipsoids.add(Objects.requireNonNull(EpsgDatabase.datum(step.to())).ellipsoid());
    }
    ellipsoids.add(to.ellipsoid());
    return new DatumChange(steps, ellipsoids, inArea);
  }

  /** Whether no shift is known from a datum to any other. */
  private static boolean hasNoShift(GeodeticDatum datum) {
    return datum.toWgs84().isEmpty() && listed(datum.frame()).isEmpty();
  }

  /** A datum's own step to WGS 84, or null if it is to take EPSG's. */
  private static @Nullable DatumShift toWgs84(GeodeticDatum datum) {
    if (datum.toWgs84().isEmpty()) {
      // A datum on this ellipsoid is modern, and so is centred on the Earth.
      boolean modern = datum.ellipsoid().matches(Ellipsoid.WGS_84);
      boolean linked =
          modern && best(datum.frame(), GeodeticDatum.WGS_84, shift -> true, MOST_ACCURATE) != null;
      return modern && !linked ? DatumShift.assumed(datum) : null;
    }
    DatumShift stated = DatumShift.stated(datum);
    return listed(datum.frame()).stream().filter(stated::matches).findFirst().orElse(stated);
  }

  private static List<DatumShift> listed(int frame) {
    return LISTED.computeIfAbsent(
        frame,
        key ->
            Arrays.stream(Objects.requireNonNullElse(EpsgTable.get("shifts:" + key), new String[0]))
                .map(text -> DatumShift.parse(key, text))
                .toList());
  }

  /** The best of the shortest ways, of up to three steps, or null. */
  private static @Nullable List<DatumShift> best(
      int from, int to, Predicate<DatumShift> usable, Comparator<List<DatumShift>> order) {
    if (from == to) {
      return from == 0 ? null : List.of();
    }
    Map<Integer, List<DatumShift>> arrivals =
        listed(to).stream()
            .filter(usable)
            .map(DatumShift::reversed)
            .collect(Collectors.groupingBy(DatumShift::from));
    List<List<DatumShift>> starts = List.of(List.of());
    for (int length = 1; length <= 3; length++) {
      List<List<DatumShift>> whole = new ArrayList<>();
      for (List<DatumShift> start : starts) {
        arrivals
            .getOrDefault(endOf(start, from), List.of())
            .forEach(step -> whole.add(then(start, step)));
      }
      if (!whole.isEmpty() || length == 3) {
        return whole.stream().min(order).orElse(null);
      }
      starts =
          starts.stream()
              .flatMap(
                  start ->
                      listed(endOf(start, from)).stream()
                          .filter(usable)
                          .map(step -> then(start, step)))
              .toList();
    }
    return null;
  }

  private static int endOf(List<DatumShift> way, int start) {
    return way.isEmpty() ? start : way.get(way.size() - 1).to();
  }

  private static List<DatumShift> then(List<DatumShift> way, DatumShift step) {
    List<DatumShift> longer = new ArrayList<>(way);
    longer.add(step);
    return longer;
  }

  private static double accuracyOf(List<DatumShift> way) {
    return way.stream().mapToDouble(DatumShift::accuracy).sum();
  }

  private static double areaOf(List<DatumShift> way) {
    return way.stream().mapToDouble(DatumShift::areaSize).min().orElse(0);
  }

  /** The stated accuracy in metres, or NaN if it is unknown. */
  double accuracy() {
    return inArea ? accuracyOf(steps) : Double.NaN;
  }

  /** Whether it leaves longitudes and latitudes as they are. */
  boolean movesNothing() {
    return steps.stream().allMatch(DatumShift::isNull)
        && (steps.isEmpty() || ellipsoids.get(0).matches(ellipsoids.get(steps.size())));
  }

  /** Shifts a longitude, latitude and ellipsoidal height. */
  double[] apply(double[] geodetic) {
    double[] at = geodetic;
    for (int i = 0; i < steps.size(); i++) {
      at = steps.get(i).apply(at, ellipsoids.get(i), ellipsoids.get(i + 1));
    }
    return at;
  }

  /** A clause for a warning, which is empty if the change is exact. */
  String accuracyNote() {
    String names = steps.stream().map(DatumShift::name).collect(Collectors.joining(" and "));
    double accuracy = accuracy();
    if (accuracy == 0) {
      return "";
    }
    String start = "the change of datum, by " + names + ", ";
    if (Double.isNaN(accuracy)) {
      String area = inArea ? "" : "is used outside its area, so it ";
      return start + area + "is of unknown accuracy and can be many metres out";
    }
    String meters =
        new BigDecimal(accuracy, new MathContext(2)).stripTrailingZeros().toPlainString();
    return start + "is accurate to about " + meters + " m";
  }
}
