package org.relievo.viewer.internal.window.plot;

import java.util.Arrays;
import java.util.List;
import org.relievo.viewer.internal.profile.Chart;
import org.relievo.viewer.internal.profile.Profile;
import org.relievo.viewer.internal.window.kit.Theme;

/**
 * Paints a profile and its grid. As pixels, its dots cost nothing on the frames after the first.
 */
final class PlotPixels {
  private final Chart chart;
  private final int width;
  private final int height;
  private final int[] pixels;

  private PlotPixels(Chart chart) {
    this.chart = chart;
    width = (int) chart.width();
    height = (int) chart.height();
    pixels = new int[width * height];
    Arrays.fill(pixels, Theme.CANVAS);
  }

  /** Rows from the top, with red in the lowest byte. */
  static int[] of(
      Profile profile, Chart chart, List<Chart.Tick> stations, List<Chart.Tick> heights) {
    PlotPixels plot = new PlotPixels(chart);
    stations.forEach(tick -> plot.fill((int) tick.at(), 0, 1, plot.height, Theme.POPUP));
    heights.forEach(tick -> plot.fill(0, (int) tick.at(), plot.width, 1, Theme.POPUP));
    for (double bend : profile.section().line().bends()) {
      plot.fill(
          (int) Math.max(-1, Math.min(plot.width, chart.x(bend))), 0, 1, plot.height, Theme.FAINT);
    }
    long shown =
        profile.dots().stream()
            .filter(dot -> plot.holds(chart.x(dot.station()), chart.y(dot.z())))
            .count();
    int side = Math.round(Theme.px(shown < 3000 ? 3 : 2));
    for (Profile.Dot dot : profile.dots()) {
      plot.dot(chart.x(dot.station()), chart.y(dot.z()), side, Theme.rgb(dot.color()));
    }
    profile.cuts().forEach(plot::cut);
    return plot.pixels;
  }

  private boolean holds(double x, double y) {
    return x >= 0 && y >= 0 && x <= width && y <= height;
  }

  private void cut(double[] ends) {
    double x = chart.x(ends[0]);
    double y = chart.y(ends[1]);
    double runX = chart.x(ends[2]) - x;
    double runY = chart.y(ends[3]) - y;
    double steps = Math.min(1e5, Math.ceil(Math.max(Math.abs(runX), Math.abs(runY))) + 1);
    for (int i = 0; i <= steps; i++) {
      dot(x + runX * i / steps, y + runY * i / steps, Math.round(Theme.px(1.4)), Theme.TEXT);
    }
  }

  private void dot(double x, double y, int side, int color) {
    if (holds(x, y)) {
      fill((int) Math.round(x - side / 2.0), (int) Math.round(y - side / 2.0), side, side, color);
    }
  }

  private void fill(int left, int top, int columns, int rows, int color) {
    for (int y = Math.max(0, top); y < Math.min(height, top + rows); y++) {
      for (int x = Math.max(0, left); x < Math.min(width, left + columns); x++) {
        pixels[y * width + x] = color;
      }
    }
  }
}
