package org.relievo.viewer.internal.render.profile;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.relievo.io.internal.util.RoundNumbers;

/**
 * Maps a part of a profile onto a rectangle, whose y runs downward from 0.
 *
 * @param station the station at its left edge
 * @param top the working height at its top edge
 * @param scale its units for each unit of station
 * @param stretch how many times larger heights are drawn
 */
public record ProfileChart(
    double width, double height, double station, double top, double scale, double stretch) {
  private static final double HEIGHT_PADDING = 1.12;

  /** Stretched further, noise would look like relief. */
  private static final double MAX_STRETCH = 50;

  /** A mark on an axis. */
  public record Tick(double at, String text) {}

  /** Fits a whole profile. A stretch of 0 chooses a round factor that fills the rectangle. */
  public static ProfileChart of(Profile profile, double width, double height, double stretch) {
    double length = profile.section().line().length();
    double rise = profile.isEmpty() ? 0 : HEIGHT_PADDING * (profile.high() - profile.low());
    double filling = height / rise / (width / length);
    double chosen =
        stretch > 0
            ? stretch
            : RoundNumbers.roundBelow(Math.max(1, Math.min(MAX_STRETCH, filling))).doubleValue();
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

  /** Zooms by a factor about a fixed point. */
  public ProfileChart zoomed(double factor, double x, double y) {
    ProfileChart at = moved(-x, -y);
    return new ProfileChart(width, height, at.station, at.top, scale * factor, stretch).moved(x, y);
  }

  /** Ticks at round stations, at least roughly {@code spacing} apart. */
  public List<Tick> stations(double spacing) {
    return ticks(station, station + width / scale, width / spacing, this::x);
  }

  /** Ticks at round values of the file's z, whose unit is {@code zScale} working units. */
  public List<Tick> heights(double spacing, double zScale) {
    double bottom = top - height / scale / stretch;
    return ticks(bottom / zScale, top / zScale, height / spacing, at -> y(at * zScale));
  }

  private static List<Tick> ticks(double low, double high, double room, DoubleUnaryOperator at) {
    return RoundNumbers.ticks(low, high, Math.max(2, (int) (room / 2.5))).stream()
        .map(tick -> new Tick(at.applyAsDouble(tick.doubleValue()), RoundNumbers.format(tick)))
        .toList();
  }

  public String describeStretch() {
    String factor = RoundNumbers.format(BigDecimal.valueOf(stretch).stripTrailingZeros());
    return stretch == 1 ? "true scale" : "heights stretched " + factor + " times";
  }
}
