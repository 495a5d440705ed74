package org.relievo.viewer.internal.ui.plot;

import java.util.Arrays;
import java.util.List;
import org.relievo.viewer.internal.render.profile.Profile;
import org.relievo.viewer.internal.render.profile.ProfileChart;
import org.relievo.viewer.internal.render.profile.ProfileChart.Tick;
import org.relievo.viewer.internal.ui.widget.Theme;

/** Rasterises a profile and its grid, so that later frames need not draw every point again. */
final class ProfileImage {
  private final ProfileChart chart;
  private final int width;
  private final int height;
  private final int[] pixels;

  private ProfileImage(ProfileChart chart) {
    this.chart = chart;
    width = (int) chart.width();
    height = (int) chart.height();
    pixels = new int[width * height];
    Arrays.fill(pixels, Theme.CANVAS);
  }

  /** Returns the pixels in rows from the top, with red in the lowest byte. */
  static int[] of(Profile profile, ProfileChart chart, List<Tick> stations, List<Tick> heights) {
    ProfileImage plot = new ProfileImage(chart);
    stations.forEach(tick -> plot.fill((int) tick.at(), 0, 1, plot.height, Theme.POPUP));
    heights.forEach(tick -> plot.fill(0, (int) tick.at(), plot.width, 1, Theme.POPUP));
    for (double bend : profile.section().line().bends()) {
      plot.fill(
          (int) Math.max(-1, Math.min(plot.width, chart.x(bend))), 0, 1, plot.height, Theme.FAINT);
    }
    long shown =
        profile.dots().stream()
            .filter(dot -> plot.contains(chart.x(dot.station()), chart.y(dot.z())))
            .count();
    int side = Math.round(Theme.px(shown < 3000 ? 3 : 2));
    for (Profile.ProfilePoint dot : profile.dots()) {
      plot.dot(chart.x(dot.station()), chart.y(dot.z()), side, Theme.rgb(dot.color()));
    }
    profile.cuts().forEach(plot::drawSegment);
    return plot.pixels;
  }

  private boolean contains(double x, double y) {
    return x >= 0 && y >= 0 && x <= width && y <= height;
  }

  private void drawSegment(double[] ends) {
    double x = chart.x(ends[0]);
    double y = chart.y(ends[1]);
    double dx = chart.x(ends[2]) - x;
    double dy = chart.y(ends[3]) - y;
    double steps = Math.min(1e5, Math.ceil(Math.max(Math.abs(dx), Math.abs(dy))) + 1);
    for (int i = 0; i <= steps; i++) {
      dot(x + dx * i / steps, y + dy * i / steps, Math.round(Theme.px(1.4)), Theme.TEXT);
    }
  }

  private void dot(double x, double y, int side, int color) {
    if (contains(x, y)) {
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
