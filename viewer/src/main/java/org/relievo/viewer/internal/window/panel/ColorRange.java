package org.relievo.viewer.internal.window.panel;

import static org.relievo.viewer.internal.window.kit.Theme.px;

import imgui.ImDrawList;
import imgui.ImGui;
import java.math.RoundingMode;
import java.util.function.DoubleToIntFunction;
import org.jspecify.annotations.Nullable;
import org.relievo.viewer.internal.color.Coloring;
import org.relievo.viewer.internal.color.Key;
import org.relievo.viewer.internal.settings.Table;
import org.relievo.viewer.internal.window.kit.Theme;
import org.relievo.viewer.internal.window.kit.Widgets;
import org.relievo.viewer.internal.window.state.Session;

/** The spread of the values behind the colours, over the map, with the range to drag or type. */
final class ColorRange {
  private static final int GRADIENT_STEPS = 16;

  private final Controls controls;
  private final Session session;
  private final RangeBar bar = new RangeBar("color.range");

  ColorRange(Controls controls) {
    this.controls = controls;
    session = controls.session();
  }

  void draw(Key.Ramp ramp, Coloring.@Nullable Bars bars) {
    controls.heading(Table.COLOR_RANGE, "Range");
    Layout.trailing(
        Widgets.fitted(Theme.small(), ramp.title(), px(200)), headingLine(), Theme.MUTED);
    boolean automatic = controls.word(Table.COLOR_RANGE).equals("auto");
    double[] ends =
        session.settings().get(Table.COLOR_RANGE).orElse(new double[] {ramp.low(), ramp.high()});
    boolean reversed = ends[0] > ends[1];
    Span range = Span.between(ends[0], ends[1]);
    Span axis = bar.axis(bars == null ? range : range.including(new Span(bars.low(), bars.high())));
    Area area = bar.place(px(112));
    Span dragged = bar.dragged(area, axis, range);
    if (dragged != null) {
      range = dragged;
      session.set(
          Table.COLOR_RANGE,
          reversed
              ? Figures.joined(range.high(), range.low())
              : Figures.joined(range.low(), range.high()));
    }
    paint(area, axis, range, share -> ramp.map().at(reversed ? 1 - share : share), bars);
    limits(ends, automatic);
  }

  private static Area headingLine() {
    Area heading = Area.ofItem();
    return heading.across(heading.left(), ImGui.getCursorScreenPosX() + Layout.width());
  }

  private void paint(
      Area area, Span axis, Span range, DoubleToIntFunction colors, Coloring.@Nullable Bars bars) {
    Area chart = area.down(area.top(), area.bottom() - px(22));
    chart.fill(Theme.CANVAS, px(4));
    float low = area.at(axis.shareOf(range.low()));
    float high = area.at(axis.shareOf(range.high()));
    chart.across(low, high).fill(Theme.fade(Theme.TEXT, 0.05), 0);
    float[] counts = bars == null ? new float[0] : bars.counts();
    float most = 0;
    for (float count : counts) {
      most = Math.max(most, count);
    }
    for (int i = 0; bars != null && most > 0 && i < counts.length; i++) {
      double step = (bars.high() - bars.low()) / counts.length;
      double value = bars.low() + (i + 0.5) * step;
      double share = range.shareOf(value);
      // By the square root, so that a small peak shows beside a great one.
      float height = (float) Math.ceil((chart.height() - px(6)) * Math.sqrt(counts[i] / most));
      chart
          .across(
              Math.round(area.at(axis.shareOf(value - step / 2))),
              Math.round(area.at(axis.shareOf(value + step / 2))))
          .down(chart.bottom() - height, chart.bottom())
          .fill(
              Theme.fade(Theme.rgb(colors.applyAsInt(share)), share < 0 || share > 1 ? 0.4 : 1), 0);
    }
    Area strip = area.down(area.bottom() - px(18), area.bottom() - px(3));
    strip.across(strip.left(), low).fill(Theme.rgb(colors.applyAsInt(0)), 0);
    strip.across(high, strip.right()).fill(Theme.rgb(colors.applyAsInt(1)), 0);
    gradient(strip.across(low, high), colors);
    for (float x : new float[] {low, high}) {
      area.across(Math.round(x) - 1, Math.round(x)).fill(Theme.fade(Theme.TEXT, 0.7), 0);
    }
    bar.handles(strip.inset(0, -px(3)), axis, range);
  }

  /** Fills an area from left to right with the colours, as 0xRRGGBB, of the shares from 0 to 1. */
  static void gradient(Area area, DoubleToIntFunction colors) {
    ImDrawList list = ImGui.getWindowDrawList();
    for (int i = 0; i < GRADIENT_STEPS; i++) {
      double from = (double) i / GRADIENT_STEPS;
      double to = (i + 1.0) / GRADIENT_STEPS;
      int left = Theme.rgb(colors.applyAsInt(from));
      int right = Theme.rgb(colors.applyAsInt(to));
      list.addRectFilledMultiColor(
          area.at(from), area.top(), area.at(to), area.bottom(), left, right, right, left);
    }
  }

  private void limits(double[] ends, boolean automatic) {
    double span = Math.abs(ends[1] - ends[0]);
    double[] shown = ends.clone();
    for (int end = 0; automatic && end < 2; end++) {
      shown[end] = Figures.rounded(ends[end], span, RoundingMode.HALF_EVEN);
    }
    float width = (float) Math.floor((Layout.width() - px(104 + 3 * Layout.GAP)) / 2);
    controls
        .fields()
        .draw(
            "text color.range low",
            Figures.exact(shown[0]),
            "",
            width,
            typed -> set(Figures.parse(typed), shown[1]));
    Layout.beside();
    if (Layout.option("color.range auto", "Auto", px(44), automatic)) {
      session.reset(Table.COLOR_RANGE);
    }
    Widgets.tip("Spreads the map over all but the extremes.");
    Layout.beside();
    if (Layout.option("color.range reverse", "Reverse", px(60), ends[0] > ends[1])) {
      session.attempt(() -> set(shown[1], shown[0]));
    }
    Layout.beside();
    controls
        .fields()
        .draw(
            "text color.range high",
            Figures.exact(shown[1]),
            "",
            width,
            typed -> set(shown[0], Figures.parse(typed)));
    controls.fields().explain("text color.range low", "text color.range high");
  }

  private void set(double first, double last) {
    session.change(session.settings().with(Table.COLOR_RANGE, Figures.joined(first, last)));
  }
}
