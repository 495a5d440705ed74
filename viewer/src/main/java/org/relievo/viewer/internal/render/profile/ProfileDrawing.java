package org.relievo.viewer.internal.render.profile;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.crs.CrsUnifier;
import org.relievo.io.internal.util.OutputFile;
import org.relievo.io.internal.util.RoundNumbers;
import org.relievo.io.internal.vector.SvgWriter;
import org.relievo.io.internal.vector.SvgWriter.SvgTextAnchor;
import org.relievo.io.internal.vector.SvgWriter.SvgTextStyle;
import org.relievo.processing.internal.measure.Annotation;
import org.relievo.processing.internal.measure.CrossSection;
import org.relievo.processing.internal.measure.FilePosition;
import org.relievo.processing.internal.measure.UnitFormatter;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.processing.internal.scene.WorkingFrame;
import org.relievo.viewer.internal.render.color.CategoryPalette;
import org.relievo.viewer.internal.render.color.LegendKey;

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
  private static final SvgTextStyle TITLE = new SvgTextStyle(22, INK, true);
  private static final SvgTextStyle LABEL = new SvgTextStyle(14, INK, false);
  private static final SvgTextStyle SMALL = new SvgTextStyle(12, 0x565d68, false);

  private final Profile profile;
  private final UnitFormatter units;
  private final ProfileChart chart;
  private final SvgWriter svg;
  private final double bottom;

  private ProfileDrawing(Profile profile, String title, double stretch, OutputFile file) {
    this.profile = profile;
    units = new UnitFormatter(profile.section().scene().frame());
    ProfileChart tall = ProfileChart.of(profile, RIGHT - LEFT, TALLEST, stretch);
    double used = 1.2 * (tall.y(profile.low()) - tall.y(profile.high()));
    double height = Math.max(LOWEST, Math.min(TALLEST, used));
    chart = ProfileChart.of(profile, RIGHT - LEFT, height, tall.stretch());
    bottom = TOP + chart.height();
    svg = new SvgWriter(file, WIDTH, bottom + FOOT, UNITS_A_MILLIMETRE, title);
  }

  /** Heights are stretched as given, or if that is 0, to fill the sheet. */
  static void write(
      Profile profile, @Nullable LegendKey key, String title, double stretch, OutputFile file) {
    ProfileDrawing drawing = new ProfileDrawing(profile, title, stretch, file);
    drawing.heading(title);
    drawing.axes();
    drawing.points();
    drawing.key(key instanceof LegendKey.DeviationKey deviation ? deviation.ramp() : key);
    drawing.svg.finish();
  }

  private void heading(String title) {
    CrossSection section = profile.section();
    svg.text(title, LEFT, 42, SvgTextAnchor.START, TITLE);
    List<String> facts = new ArrayList<>();
    facts.add(units.length("", "", section.line().length()).text() + " long");
    facts.add(units.length("", "", section.annotation().number(Annotation.WIDTH)).text() + " wide");
    facts.add(String.format(Locale.ROOT, "%,d points", profile.points()));
    facts.add(chart.describeStretch());
    Scene scene = section.scene();
    if (scene.frame().unit() == null) {
      facts.add("unit unknown");
    } else if (scene.crs() != null && scene.isGeoreferenced()) {
      facts.add(CrsUnifier.describe(scene.crs()));
    }
    svg.text(String.join("  ·  ", facts), LEFT, 66, SvgTextAnchor.START, SMALL);
    List<FilePosition> places = section.annotation().places();
    svg.text("From " + inPlan(places.get(0)), LEFT, TOP - 10, SvgTextAnchor.START, SMALL);
    svg.text(
        "To " + inPlan(places.get(places.size() - 1)), RIGHT, TOP - 10, SvgTextAnchor.END, SMALL);
  }

  private String inPlan(FilePosition place) {
    WorkingFrame frame = profile.section().scene().frame();
    String number = frame.projection() == null ? "%.3f" : "%.8f";
    return String.format(
        Locale.ROOT, number + ", " + number, place.x(), frame.yUp() ? place.z() : place.y());
  }

  private void axes() {
    for (ProfileChart.Tick tick : chart.stations(60)) {
      svg.line(LEFT + tick.at(), TOP, LEFT + tick.at(), bottom + 5, 0.8, GRID);
      svg.text(tick.text(), LEFT + tick.at(), bottom + 21, SvgTextAnchor.MIDDLE, SMALL);
    }
    for (ProfileChart.Tick tick : chart.heights(28, units.frame().heightScale())) {
      svg.line(LEFT - 5, TOP + tick.at(), RIGHT, TOP + tick.at(), 0.8, GRID);
      svg.text(tick.text(), LEFT - 9, TOP + tick.at() + 4, SvgTextAnchor.END, SMALL);
    }
    for (double bend : profile.section().line().bends()) {
      double x = x(bend);
      svg.line(x, TOP, x, bottom, 0.8, SMALL.color());
      svg.text("bend", x + 4, TOP + 14, SvgTextAnchor.START, SMALL);
    }
    svg.line(LEFT, TOP, LEFT, bottom, 1, INK);
    svg.line(LEFT, bottom, RIGHT, bottom, 1, INK);
    String stations = "Station (" + units.across() + ")";
    svg.text(stations, (LEFT + RIGHT) / 2, bottom + 46, SvgTextAnchor.MIDDLE, LABEL);
    svg.text(
        "Height (" + units.up() + ")", 28, (TOP + bottom) / 2, SvgTextAnchor.MIDDLE, LABEL, -90);
  }

  private double x(double station) {
    return LEFT + chart.x(station);
  }

  private double y(double height) {
    return TOP + chart.y(height);
  }

  private void points() {
    int count = profile.dots().size();
    double radius = count < 1500 ? 2 : count < 15_000 ? 1.3 : 0.9;
    for (Profile.ProfilePoint dot : profile.dots()) {
      svg.circle(x(dot.station()), y(dot.z()), radius, onPaper(dot.color()));
    }
    for (double[] cut : profile.cuts()) {
      svg.line(x(cut[0]), y(cut[1]), x(cut[2]), y(cut[3]), 1.2, INK);
    }
  }

  /** A quarter darker, as shading makes it in the scene; a pale colour would vanish on white. */
  private static int onPaper(int color) {
    return color - ((color >> 2) & 0x3f3f3f);
  }

  private void key(@Nullable LegendKey key) {
    double y = bottom + 84;
    if (key instanceof LegendKey.RampKey ramp) {
      svg.text(ramp.title(), LEFT, y, SvgTextAnchor.START, SMALL);
      double left = LEFT + 7 * ramp.title().length() + 64;
      for (int i = 0; i < 64; i++) {
        svg.rectangle(left + 3 * i, y - 9, 3.5, 10, onPaper(ramp.map().at(i / 63.0)));
      }
      svg.text(rounded(ramp.low()), left - 6, y, SvgTextAnchor.END, SMALL);
      svg.text(rounded(ramp.high()), left + 199, y, SvgTextAnchor.START, SMALL);
    } else if (key instanceof LegendKey.CategoryKey categoryKey) {
      double x = LEFT;
      for (CategoryPalette.Category category : categoryKey.categories()) {
        double width = 6.4 * category.name().length() + 30;
        if (profile.dots().stream().anyMatch(dot -> dot.color() == category.color())) {
          y += x + width > RIGHT ? 17 : 0;
          x = x + width > RIGHT ? LEFT : x;
          svg.circle(x + 4, y - 4, 4, onPaper(category.color()));
          svg.text(category.name(), x + 13, y, SvgTextAnchor.START, SMALL);
          x += width;
        }
      }
    }
  }

  private static String rounded(double value) {
    return RoundNumbers.format(new BigDecimal(value, new MathContext(5)).stripTrailingZeros());
  }
}
