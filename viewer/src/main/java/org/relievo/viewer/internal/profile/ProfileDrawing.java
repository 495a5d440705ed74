package org.relievo.viewer.internal.profile;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.OutputFile;
import org.relievo.io.internal.crs.CommonCrs;
import org.relievo.io.internal.vector.Svg;
import org.relievo.viewer.internal.annotation.Annotation;
import org.relievo.viewer.internal.annotation.Place;
import org.relievo.viewer.internal.color.Categories;
import org.relievo.viewer.internal.color.Key;
import org.relievo.viewer.internal.measure.Units;
import org.relievo.viewer.internal.overlay.Numbers;
import org.relievo.viewer.internal.scene.Scene;
import org.relievo.viewer.internal.scene.WorkingFrame;

/** A profile as a drawing for a report, as wide as the text of an A4 sheet on its side. */
final class ProfileDrawing {
  static final int MOST_DOTS = 60_000;

  private static final double WIDTH = 1100;
  private static final double UNITS_A_MILLIMETRE = 4;
  private static final double LEFT = 92;
  private static final double RIGHT = WIDTH - 36;
  private static final double TOP = 108;
  private static final double TALLEST = 480;
  private static final double LOWEST = 200;
  private static final double FOOT = 112;
  private static final int INK = 0x1d2128;
  private static final int GRID = 0xe1e4ea;
  private static final Svg.Style TITLE = new Svg.Style(22, INK, true);
  private static final Svg.Style LABEL = new Svg.Style(14, INK, false);
  private static final Svg.Style SMALL = new Svg.Style(12, 0x565d68, false);

  private final Profile profile;
  private final Units units;
  private final Chart chart;
  private final Svg svg;
  private final double bottom;

  private ProfileDrawing(Profile profile, String title, double stretch, OutputFile file) {
    this.profile = profile;
    units = new Units(profile.section().scene().frame());
    Chart tall = Chart.of(profile, RIGHT - LEFT, TALLEST, stretch);
    double used = 1.2 * (tall.y(profile.low()) - tall.y(profile.high()));
    chart =
        Chart.of(profile, RIGHT - LEFT, Math.max(LOWEST, Math.min(TALLEST, used)), tall.stretch());
    bottom = TOP + chart.height();
    svg = new Svg(file, WIDTH, bottom + FOOT, UNITS_A_MILLIMETRE, title);
  }

  /** Heights are stretched as given, or if that is 0, to fill the sheet. */
  static void write(
      Profile profile, @Nullable Key key, String title, double stretch, OutputFile file) {
    ProfileDrawing drawing = new ProfileDrawing(profile, title, stretch, file);
    drawing.heading(title);
    drawing.axes();
    drawing.points();
    drawing.key(key instanceof Key.Deviation deviation ? deviation.ramp() : key);
    drawing.svg.finish();
  }

  private void heading(String title) {
    Section section = profile.section();
    svg.text(title, LEFT, 42, Svg.Anchor.START, TITLE);
    List<String> facts = new ArrayList<>();
    facts.add(units.length("", "", section.line().length()).text() + " long");
    facts.add(units.length("", "", section.annotation().number(Annotation.WIDTH)).text() + " wide");
    facts.add(String.format(Locale.ROOT, "%,d points", profile.points()));
    facts.add(chart.describeStretch());
    Scene scene = section.scene();
    if (scene.frame().unit() == null) {
      facts.add("unit unknown");
    } else if (scene.crs() != null && scene.isGeoreferenced()) {
      facts.add(CommonCrs.describe(scene.crs()));
    }
    svg.text(String.join("  ·  ", facts), LEFT, 66, Svg.Anchor.START, SMALL);
    List<Place> places = section.annotation().places();
    svg.text("From " + inPlan(places.get(0)), LEFT, TOP - 10, Svg.Anchor.START, SMALL);
    svg.text("To " + inPlan(places.get(places.size() - 1)), RIGHT, TOP - 10, Svg.Anchor.END, SMALL);
  }

  private String inPlan(Place place) {
    WorkingFrame frame = profile.section().scene().frame();
    String number = frame.map() == null ? "%.3f" : "%.8f";
    return String.format(
        Locale.ROOT, number + ", " + number, place.x(), frame.yUp() ? place.z() : place.y());
  }

  private void axes() {
    for (Chart.Tick tick : chart.stations(60)) {
      svg.line(LEFT + tick.at(), TOP, LEFT + tick.at(), bottom + 5, 0.8, GRID);
      svg.text(tick.text(), LEFT + tick.at(), bottom + 21, Svg.Anchor.MIDDLE, SMALL);
    }
    for (Chart.Tick tick : chart.heights(28, units.frame().heightScale())) {
      svg.line(LEFT - 5, TOP + tick.at(), RIGHT, TOP + tick.at(), 0.8, GRID);
      svg.text(tick.text(), LEFT - 9, TOP + tick.at() + 4, Svg.Anchor.END, SMALL);
    }
    for (double bend : profile.section().line().bends()) {
      double x = LEFT + chart.x(bend);
      svg.line(x, TOP, x, bottom, 0.8, SMALL.color());
      svg.text("bend", x + 4, TOP + 14, Svg.Anchor.START, SMALL);
    }
    svg.line(LEFT, TOP, LEFT, bottom, 1, INK);
    svg.line(LEFT, bottom, RIGHT, bottom, 1, INK);
    svg.text(
        "Station (" + units.across() + ")",
        (LEFT + RIGHT) / 2,
        bottom + 46,
        Svg.Anchor.MIDDLE,
        LABEL);
    svg.text("Height (" + units.up() + ")", 28, (TOP + bottom) / 2, Svg.Anchor.MIDDLE, LABEL, -90);
  }

  private void points() {
    int count = profile.dots().size();
    double radius = count < 1500 ? 2 : count < 15_000 ? 1.3 : 0.9;
    for (Profile.Dot dot : profile.dots()) {
      svg.dot(LEFT + chart.x(dot.station()), TOP + chart.y(dot.z()), radius, onPaper(dot.color()));
    }
    for (double[] cut : profile.cuts()) {
      svg.line(
          LEFT + chart.x(cut[0]),
          TOP + chart.y(cut[1]),
          LEFT + chart.x(cut[2]),
          TOP + chart.y(cut[3]),
          1.2,
          INK);
    }
  }

  /** A quarter darker, as shading makes it in the scene; a pale colour would vanish on white. */
  private static int onPaper(int color) {
    return color - ((color >> 2) & 0x3f3f3f);
  }

  private void key(@Nullable Key key) {
    double y = bottom + 84;
    if (key instanceof Key.Ramp ramp) {
      svg.text(ramp.title(), LEFT, y, Svg.Anchor.START, SMALL);
      double left = LEFT + 7 * ramp.title().length() + 64;
      for (int i = 0; i < 64; i++) {
        svg.box(left + 3 * i, y - 9, 3.5, 10, onPaper(ramp.map().at(i / 63.0)));
      }
      svg.text(rounded(ramp.low()), left - 6, y, Svg.Anchor.END, SMALL);
      svg.text(rounded(ramp.high()), left + 199, y, Svg.Anchor.START, SMALL);
    } else if (key instanceof Key.Swatches swatches) {
      double x = LEFT;
      for (Categories.Category category : swatches.categories()) {
        double width = 6.4 * category.name().length() + 30;
        if (profile.dots().stream().anyMatch(dot -> dot.color() == category.color())) {
          y += x + width > RIGHT ? 17 : 0;
          x = x + width > RIGHT ? LEFT : x;
          svg.dot(x + 4, y - 4, 4, onPaper(category.color()));
          svg.text(category.name(), x + 13, y, Svg.Anchor.START, SMALL);
          x += width;
        }
      }
    }
  }

  private static String rounded(double value) {
    return Numbers.format(new BigDecimal(value, new MathContext(5)).stripTrailingZeros());
  }
}
