package org.relievo.io.internal.source;

import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.source.Placeholder.PlaceholderKind;
import org.relievo.io.internal.util.BoundsBuilder;

/**
 * Counts the points that may be {@link Placeholder}s, and measures how far the other points keep
 * from them. A value is a placeholder only if it is isolated. Instances merge exactly, so the
 * decision does not depend on the order of points or threads.
 */
final class PlaceholderCensus {
  /** The least gap around a placeholder, as a fraction of the other points' range. */
  private static final double GAP_OF_RANGE = 0.25;

  /** The least gap as a fraction of the value itself: for -9999 and its like, and for the rest. */
  private static final double USUAL_GAP = 0.05;

  private static final double UNUSUAL_GAP = 0.5;

  /** A cloud is far from the origin if the distance is this many times its size. */
  private static final double FAR = 10;

  /** From this distance on, coordinates are those of a map grid. */
  private static final double MAP_DISTANCE = 100_000;

  private static final int MIN_POINTS_FOR_SIZE = 100;
  private static final int MIN_REPEATS = 3;
  private static final int MANY_REPEATS = 1000;

  /** A few point spacings, in units of the median distance over the root of the count. */
  private static final double SPACINGS = 8;

  private final Map<Placeholder, Long> counts = new TreeMap<>();

  private final Placeholder[] watched;
  private final double[] gaps;
  private final BoundsBuilder bounds = new BoundsBuilder();

  /** The other points, counted by the binary exponent of their squared distance from the origin. */
  private final long[] distances = new long[2048];

  private double nearestSquared = Double.POSITIVE_INFINITY;
  private long others;
  private long origins;

  /** A census that can decide about these placeholders, and counts all. */
  PlaceholderCensus(Placeholder... watched) {
    this.watched = watched;
    gaps = new double[watched.length];
    Arrays.fill(gaps, Double.POSITIVE_INFINITY);
  }

  void add(PointBatch batch) {
    add(batch, 0, batch.size());
  }

  void add(PointBatch batch, int from, int to) {
    for (int i = from; i < to; i++) {
      add(batch.x()[i], batch.y()[i], batch.z()[i]);
    }
  }

  private void add(double x, double y, double z) {
    if (x == 0 && y == 0 && z == 0) {
      origins++;
      return;
    }
    Placeholder found = Placeholder.isPossible(x, y, z) ? Placeholder.at(x, y, z) : null;
    if (found != null) {
      counts.merge(found, 1L, Long::sum);
    } else if (Double.isFinite(x + y + z)) {
      others++;
      bounds.add(x, y, z);
      double squared = x * x + y * y + z * z;
      nearestSquared = Math.min(nearestSquared, squared);
      distances[Math.getExponent(squared) - Double.MIN_EXPONENT + 1]++;
      for (int i = 0; i < watched.length; i++) {
        double value = watched[i].value();
        double gap =
            watched[i].kind() == PlaceholderKind.Z
                ? Math.abs(z - value)
                : Math.max(Math.abs(x - value), Math.abs(y - value));
        gaps[i] = Math.min(gaps[i], gap);
      }
    }
  }

  void add(PlaceholderCensus other) {
    for (Map.Entry<Placeholder, Long> entry : other.counts.entrySet()) {
      counts.merge(entry.getKey(), entry.getValue(), Long::sum);
    }
    Arrays.setAll(gaps, i -> Math.min(gaps[i], other.gaps[i]));
    Arrays.setAll(distances, i -> distances[i] + other.distances[i]);
    bounds.add(other.bounds);
    nearestSquared = Math.min(nearestSquared, other.nearestSquared);
    others += other.others;
    origins += other.origins;
  }

  /** The values that have been met. */
  Set<Placeholder> found() {
    Set<Placeholder> found = new TreeSet<>(counts.keySet());
    if (origins > 0) {
      found.add(Placeholder.ORIGIN);
    }
    return found;
  }

  long count(Placeholder value) {
    return value.kind() == PlaceholderKind.ORIGIN ? origins : counts.getOrDefault(value, 0L);
  }

  /**
   * Whether the points so far come close to a watched value. More points can only narrow the gap
   * and widen the range, so one batch can prove that the value is real.
   */
  boolean provesReal(int index, boolean mesh) {
    Placeholder placeholder = watched[index];
    PlaceholderKind kind = placeholder.kind();
    if (others == 0 || kind == PlaceholderKind.EXTREME) {
      return false;
    }
    if (kind == PlaceholderKind.ORIGIN) {
      return mesh && !isFarFromOrigin();
    }
    double range = kind == PlaceholderKind.Z ? size(2) : Math.max(size(0), size(1));
    if (placeholder.value() == 0) {
      return gaps[index] <= Math.max(FAR * range, MAP_DISTANCE);
    }
    double least =
        Math.abs(placeholder.value()) * (placeholder.isUsual() ? USUAL_GAP : UNUSUAL_GAP);
    return gaps[index] <= Math.max(GAP_OF_RANGE * range, least);
  }

  /** Whether a watched value stands for no data, once every point of the file has been added. */
  boolean isPlaceholder(int index, boolean mesh) {
    Placeholder placeholder = watched[index];
    return switch (placeholder.kind()) {
      case EXTREME -> true;
      case ORIGIN ->
          others > 0
              && ((isFarFromOrigin()
                      && (others >= MIN_POINTS_FOR_SIZE
                          || Math.sqrt(nearestSquared) > MAP_DISTANCE))
                  || (!mesh && hasMissedReturns()));
      // A modelled object may well have a face far from its others, at any round number.
      case XY, Z ->
          !provesReal(index, mesh)
              && (others == 0 ? placeholder.isUsual() && !mesh : placeholder.isUsual() || !mesh);
    };
  }

  private double size(int axis) {
    return bounds.max(axis) - bounds.min(axis);
  }

  private boolean isFarFromOrigin() {

    // Heights are left out, since beside degrees they are in another unit.
    double across = Math.max(size(0), size(1));
    double gap = 0;
    for (int axis = 0; axis < 2; axis++) {
      gap = Math.max(gap, Math.max(bounds.min(axis), -bounds.max(axis)));
    }
    return gap > FAR * across;
  }

  /** Whether the origin is repeated, and no surface runs through it, as around a scanner. */
  private boolean hasMissedReturns() {
    if (origins >= Math.max(MANY_REPEATS, others / 20)) {
      return true;
    }
    int bin = 0;
    for (long seen = distances[0]; 2 * seen < others; ) {
      seen += distances[++bin];
    }
    double medianSquared = Math.scalb(1.5, bin + Double.MIN_EXPONENT - 1);
    return origins >= MIN_REPEATS
        && nearestSquared * (double) others > SPACINGS * SPACINGS * medianSquared;
  }
}
