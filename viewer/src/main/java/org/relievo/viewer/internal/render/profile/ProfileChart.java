package org.relievo.viewer.internal.render.profile;

import java.math.BigDecimal;
import java.util.List;
import org.relievo.io.internal.util.RoundNumbers;

/**
 * The part of a profile that a rectangle shows. The rectangle's y runs downward from 0.
 *
 * @param station that at its left edge
 * @param top the working height at its top edge
 * @param scale its units for each unit of station
 * @param stretch how many times larger heights are drawn
 */
public record ProfileChart(
    double width, double height, double station, double top, double scale, double stretch) {
  private static final double ROOM = 1.12;

  /** Stretched further, noise would look like relief. */
  private static final double MOST_STRETCH = 50;

  /** A mark on an axis. */
  public record Tick(double at, String text) {}

  /** All of a profile, at a stretch, or if that is 0 at the round one that fills the rectangle. */
  public static ProfileChart of(Profile profile, double width, double height, double stretch) {
    double length = profile.section().line().length();
    double rise = profile.isEmpty() ? 0 : ROOM * (profile.high() - profile.low());
    double filling = height / rise / (width / length);
    double chosen =
        stretch > 0
            ? stretch
            : RoundNumbers.roundBelow(Math.max(1, Math.min(MOST_STRETCH, filling))).doubleValue();
    double scale = Math.min(width / length, height / rise / chosen);
    double middle = profile.isEmpty() ? 0 : (profile.low() + profile.high()) / 2;
    double top = middle + height / 2 / scale / chosen;
    return new ProfileChart(width, height, (length - width / scale) / 2, top, scale, chosen);
  }

  public double x(double atStation) {
    return (atStation - station) * scale;
  }

  public double y(double atHeight) {
    return (top - atHeight) * scale * stretch;
  }

  public ProfileChart moved(double dx, double dy) {
    return new ProfileChart(
        width, height, station - dx / scale, top + dy / scale / stretch, scale, stretch);
  }

  /** So many times larger, about a place that stays put. */
  public ProfileChart zoomed(double factor, double x, double y) {
    ProfileChart at = moved(-x, -y);
    return new ProfileChart(width, height, at.station, at.top, scale * factor, stretch).moved(x, y);
  }

  /** Round stations, at least about so far apart. */
  public List<Tick> stations(double apart) {
    return RoundNumbers.ticks(
            station, station + width / scale, Math.max(2, (int) (width / apart / 2.5)))
        .stream()
        .map(tick -> new Tick(x(tick.doubleValue()), RoundNumbers.format(tick)))
        .toList();
  }

  /** Round heights in the file's unit, of which one is so many working units. */
  public List<Tick> heights(double apart, double heightScale) {
    double bottom = top - height / scale / stretch;
    return RoundNumbers.ticks(
            bottom / heightScale, top / heightScale, Math.max(2, (int) (height / apart / 2.5)))
        .stream()
        .map(tick -> new Tick(y(tick.doubleValue() * heightScale), RoundNumbers.format(tick)))
        .toList();
  }

  /** In words. */
  public String describeStretch() {
    String factor = RoundNumbers.format(BigDecimal.valueOf(stretch).stripTrailingZeros());
    return stretch == 1 ? "true scale" : "heights stretched " + factor + " times";
  }
}
