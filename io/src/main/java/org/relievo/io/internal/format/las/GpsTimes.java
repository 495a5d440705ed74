package org.relievo.io.internal.format.las;

import java.util.List;
import org.relievo.io.Attribute;
import org.relievo.io.Attributes;
import org.relievo.io.Column;
import org.relievo.io.PointBatch;

/**
 * The GPS times of the inputs that do not say how they count them. LAS holds seconds of the week,
 * or adjusted standard time, which is seconds since 1980 less 1e9. The range tells which an input
 * has.
 */
final class GpsTimes {
  private static final double ADJUSTMENT = 1e9;
  private static final int SECONDS_IN_WEEK = 604_800;

  /** As full seconds this is in 2002, and as adjusted time in 2033. */
  private static final double LEAST_FULL_SECONDS = 7e8;

  /** As full seconds this is in 2030, and as Unix time in 2020. */
  private static final double LEAST_UNIX_SECONDS = 1.6e9;

  private static final double MOST_SECONDS = 4e9;

  private GpsTimes() {}

  /** Whether times are full GPS seconds, from which {@link #adjusted} must subtract. */
  static boolean areFullSeconds(ValueStatistics times) {
    return times.max >= LEAST_FULL_SECONDS && times.max <= MOST_SECONDS;
  }

  static boolean areWeekSeconds(ValueStatistics times) {
    return times.min >= 0 && times.max <= SECONDS_IN_WEEK;
  }

  /** Turns full seconds into adjusted time. A 0 means that a point has no time, and stays. */
  static Column adjusted(Column times, int count) {
    Attribute wide = new Attribute(Attributes.GPS_TIME, Attribute.Type.FLOAT64);
    Column adjusted = new PointBatch(List.of(wide), count).column(wide.name());
    for (int i = 0; i < count; i++) {
      adjusted.set(i, times.get(i) == 0 ? 0 : times.get(i) - ADJUSTMENT);
    }
    return adjusted;
  }

  static void warn(String input, ValueStatistics times, List<String> warnings) {
    if (areFullSeconds(times)) {
      String doubt = times.max < LEAST_UNIX_SECONDS ? "" : "; if it is Unix time, convert it first";
      warnings.add(
          "took the gps_time of "
              + input
              + " as full GPS seconds, and wrote it less 1e9, as the"
              + " adjusted time that LAS holds"
              + doubt);
    } else if (times.magnitude() > MOST_SECONDS) {
      warnings.add(
          "the gps_time of " + input + " is too large for GPS seconds, and is written as it is");
    }
  }
}
