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
import org.relievo.processing.internal.measure.FileCoordinates;
import org.relievo.processing.internal.measure.UnitFormatter;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.processing.internal.scene.WorkingFrame;
import org.relievo.viewer.internal.render.color.CategoryPalette;
import org.relievo.viewer.internal.render.color.LegendKey;

/** Draws a profile as an SVG for a report, as wide as the text of a landscape A4 page. */
final class ProfileDrawing {
  static final int MAX_DOTS = 60_000;

  private static final double WIDTH = 1100;
  private static final double UNITS_PER_MILLIMETER = 4;
  private static final double LEFT = 92;
  private static final double RIGHT = WIDTH - 36;
  private static final double TOP = 108;
  private static final double MAX_HEIGHT = 480;
  private static final double MIN_HEIGHT = 200;
  private static final double FOOTER_HEIGHT = 112;
  private static final int FOREGROUND = 0x1d2128;
  private static final int GRID = 0xe1e4ea;
  private static final SvgTextStyle TITLE = new SvgTextStyle(22, FOREGROUND, true);
  private static final SvgTextStyle LABEL = new SvgTextStyle(14, FOREGROUND, false);
  private static final SvgTextStyle SMALL = new SvgTextStyle(12, 0x565d68, false);

  private final Profile profile;
  private final UnitFormatter units;
  private final ProfileChart chart;
  private final SvgWriter svg;
  private final double bottom;

  private ProfileDrawing(Profile profile, String title, double stretch, OutputFile file) {
    this.profile = profile;
    units = new UnitFormatter(profile.section().scene().frame());
    ProfileChart tall = ProfileChart.of(profile, RIGHT - LEFT, MAX_HEIGHT, stretch);
    double used = 1.2 * (tall.y(profile.low()) - tall.y(profile.high()));
    double height = Math.max(MIN_HEIGHT, Math.min(MAX_HEIGHT, used));
    chart = ProfileChart.of(profile, RIGHT - LEFT, height, tall.stretch());
    bottom = TOP + chart.height();
    svg = new SvgWriter(file, WIDTH, bottom + FOOTER_HEIGHT, UNITS_PER_MILLIMETER, title);
  }

  /** Writes the drawing. A stretch of 0 chooses one that fills the page. */
  static void write(
      Profile profile, @Nullable LegendKey legend, String title, double stretch, OutputFile file) {
    ProfileDrawing drawing = new ProfileDrawing(profile, title, stretch, file);
    drawing.heading(title);
    drawing.axes();
    drawing.points();
    drawing.legend(legend instanceof LegendKey.DeviationKey deviation ? deviation.ramp() : legend);
    drawing.svg.finish();
  }

  private void heading(String title) {
    CrossSection section = profile.section();
    svg.text(title, LEFT, 42, SvgTextAnchor.START, TITLE);
    List<String> details = new ArrayList<>();
    String basis = section.scene().isGeoreferenced() ? " on the " + units.frame().measuredOn() : "";
    details.add(units.length("", "", section.line().length()).text() + " long" + basis);
    details.add(
        units.length("", "", section.annotation().number(Annotation.WIDTH)).text() + " wide");
    details.add(String.format(Locale.ROOT, "%,d points", profile.points()));
    details.add(chart.describeStretch());
    Scene scene = section.scene();
    if (scene.frame().unit() == null) {
      details.add("unit unknown");
    } else if (scene.crs() != null && scene.isGeoreferenced()) {
      details.add(CrsUnifier.describe(scene.crs()));
    }
    svg.text(String.join("  ·  ", details), LEFT, 66, SvgTextAnchor.START, SMALL);
    List<FileCoordinates> ends = section.annotation().positions();
    svg.text("From " + inPlan(ends.get(0)), LEFT, TOP - 10, SvgTextAnchor.START, SMALL);
    svg.text("To " + inPlan(ends.get(ends.size() - 1)), RIGHT, TOP - 10, SvgTextAnchor.END, SMALL);
  }

  private String inPlan(FileCoordinates position) {
    WorkingFrame frame = profile.section().scene().frame();
    String number = frame.isInDegrees() ? "%.8f" : "%.3f";
    double north = frame.yUp() ? position.z() : position.y();
    String plan = String.format(Locale.ROOT, number + ", " + number, position.x(), north);
    return frame.isGeocentric() ? plan + String.format(Locale.ROOT, ", %.3f", position.z()) : plan;
  }

  private void axes() {
    for (ProfileChart.Tick tick : chart.stations(60)) {
      svg.line(LEFT + tick.at(), TOP, LEFT + tick.at(), bottom + 5, 0.8, GRID);
      svg.text(tick.text(), LEFT + tick.at(), bottom + 21, SvgTextAnchor.MIDDLE, SMALL);
    }
    for (ProfileChart.Tick tick : chart.heights(28, units.frame().zScale())) {
      svg.line(LEFT - 5, TOP + tick.at(), RIGHT, TOP + tick.at(), 0.8, GRID);
      svg.text(tick.text(), LEFT - 9, TOP + tick.at() + 4, SvgTextAnchor.END, SMALL);
    }
    for (double bend : profile.section().line().bends()) {
      double x = x(bend);
      svg.line(x, TOP, x, bottom, 0.8, SMALL.color());
      svg.text("bend", x + 4, TOP + 14, SvgTextAnchor.START, SMALL);
    }
    svg.line(LEFT, TOP, LEFT, bottom, 1, FOREGROUND);
    svg.line(LEFT, bottom, RIGHT, bottom, 1, FOREGROUND);
    String stations = "Station (" + units.lengthUnit() + ")";
    svg.text(stations, (LEFT + RIGHT) / 2, bottom + 46, SvgTextAnchor.MIDDLE, LABEL);
    svg.text(
        (units.frame().zScale() < 0 ? "Depth (" : "Height (") + units.heightUnit() + ")",
        28,
        (TOP + bottom) / 2,
        SvgTextAnchor.MIDDLE,
        LABEL,
        -90);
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
      svg.circle(x(dot.station()), y(dot.z()), radius, darkened(dot.color()));
    }
    for (double[] cut : profile.cuts()) {
      svg.line(x(cut[0]), y(cut[1]), x(cut[2]), y(cut[3]), 1.2, FOREGROUND);
    }
  }

  /** A quarter darker, as shading makes it in the scene; a pale colour would vanish on white. */
  private static int darkened(int color) {
    return color - ((color >> 2) & 0x3f3f3f);
  }

  private void legend(@Nullable LegendKey legend) {
    double y = bottom + 84;
    if (legend instanceof LegendKey.RampKey ramp) {
      svg.text(ramp.title(), LEFT, y, SvgTextAnchor.START, SMALL);
      double left = LEFT + 7 * ramp.title().length() + 64;
      for (int i = 0; i < 64; i++) {
        svg.rectangle(left + 3 * i, y - 9, 3.5, 10, darkened(ramp.map().at(i / 63.0)));
      }
      svg.text(rounded(ramp.low()), left - 6, y, SvgTextAnchor.END, SMALL);
      svg.text(rounded(ramp.high()), left + 199, y, SvgTextAnchor.START, SMALL);
    } else if (legend instanceof LegendKey.CategoryKey categoryKey) {
      double x = LEFT;
      for (CategoryPalette.Category category : categoryKey.categories()) {
        double width = 6.4 * category.name().length() + 30;
        if (profile.dots().stream().anyMatch(dot -> dot.color() == category.color())) {
          y += x + width > RIGHT ? 17 : 0;
          x = x + width > RIGHT ? LEFT : x;
          svg.circle(x + 4, y - 4, 4, darkened(category.color()));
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
