package org.relievo.datasets.internal.synthesis;

/** Cheap shaping functions, from which banks, ditches, joints and mouldings are modelled. */
public final class ShapingFunctions {
  private ShapingFunctions() {}

  public static double mix(double from, double to, double fraction) {
    return from + (to - from) * fraction;
  }

  /** Clamps a value between 0 and 1. */
  public static double clamp(double value) {
    return value < 0 ? 0 : value > 1 ? 1 : value;
  }

  /** Eases from 0 at {@code start} to 1 at {@code end}, which may be the smaller. */
  public static double smoothstep(double start, double end, double value) {
    double fraction = clamp((value - start) / (end - start));
    return fraction * fraction * (3 - 2 * fraction);
  }

  /** A smooth bump: 1 at no offset, and exactly 0 from {@code radius} on. */
  public static double bump(double offset, double radius) {
    double rest = 1 - offset * offset / (radius * radius);
    return rest > 0 ? rest * rest : 0;
  }

  /** A semicircle: 1 at no offset, falling ever more steeply to 0 at {@code radius}. */
  public static double dome(double offset, double radius) {
    double rest = 1 - offset * offset / (radius * radius);
    return rest > 0 ? Math.sqrt(rest) : 0;
  }

  /** The signed offset from the nearest multiple of {@code period}. */
  public static double repeat(double value, double period) {
    return value - period * Math.rint(value / period);
  }

  /** A cheap approximation of a cosine with this period. */
  public static double wave(double value, double period) {
    return 1 - 2 * smoothstep(0, period / 2, Math.abs(repeat(value, period)));
  }

  /** As {@link Math#hypot}, without its slow care for overflow. */
  public static double length(double x, double y) {
    return Math.sqrt(x * x + y * y);
  }
}
