package org.relievo.viewer.internal.profile;

import java.math.BigDecimal;
import java.util.List;
import org.relievo.viewer.internal.overlay.Numbers;

/**
 * The part of a profile that a rectangle shows. The rectangle's y runs downward from 0.
 *
 * @param station that at its left edge
 * @param top the working height at its top edge
 * @param scale its units for each unit of station
 * @param stretch how many times larger heights are drawn
 */
public record Chart(
    double width, double height, double station, double top, double scale, double stretch) {
  private static final double ROOM = 1.12;

  /** Stretched further, noise would look like relief. */
  private static final double MOST_STRETCH = 50;

  /** A mark on an axis. */
  public record Tick(double at, String text) {}

  /** All of a profile, at a stretch, or if that is 0 at the round one that fills the rectangle. */
  public static Chart of(Profile profile, double width, double height, double stretch) {
    double length = profile.section().line().length();
    double rise = profile.isEmpty() ? 0 : ROOM * (profile.high() - profile.low());
    double filling = height / rise / (width / length);
    double chosen =
        stretch > 0
            ? stretch
            : Numbers.roundBelow(Math.max(1, Math.min(MOST_STRETCH, filling))).doubleValue();
    double scale = Math.min(width / length, height / rise / chosen);
    double middle = profile.isEmpty() ? 0 : (profile.low() + profile.high()) / 2;
    return new Chart(
        width,
        height,
        (length - width / scale) / 2,
        middle + height / 2 / scale / chosen,
        scale,
        chosen);
  }

  public double x(double atStation) {
    return (atStation - station) * scale;
  }

  public double y(double atHeight) {
    return (top - atHeight) * scale * stretch;
  }

  public Chart moved(double dx, double dy) {
    return new Chart(
        width, height, station - dx / scale, top + dy / scale / stretch, scale, stretch);
  }

  /** So many times larger, about a place that stays put. */
  public Chart zoomed(double factor, double x, double y) {
    Chart at = moved(-x, -y);
    return new Chart(width, height, at.station, at.top, scale * factor, stretch).moved(x, y);
  }

  /** Round stations, at least about so far apart. */
  public List<Tick> stations(double apart) {
    return Numbers.ticks(station, station + width / scale, Math.max(2, (int) (width / apart / 2.5)))
        .stream()
        .map(tick -> new Tick(x(tick.doubleValue()), Numbers.format(tick)))
        .toList();
  }

  /** Round heights in the file's unit, of which one is so many working units. */
  public List<Tick> heights(double apart, double heightScale) {
    double bottom = top - height / scale / stretch;
    return Numbers.ticks(
            bottom / heightScale, top / heightScale, Math.max(2, (int) (height / apart / 2.5)))
        .stream()
        .map(tick -> new Tick(y(tick.doubleValue() * heightScale), Numbers.format(tick)))
        .toList();
  }

  /** In words. */
  public String describeStretch() {
    return stretch == 1
        ? "true scale"
        : "heights stretched "
            + Numbers.format(BigDecimal.valueOf(stretch).stripTrailingZeros())
            + " times";
  }
}
