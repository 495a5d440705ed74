package org.relievo.viewer.internal.ui.panel;

import static org.relievo.viewer.internal.ui.widget.Theme.px;

import imgui.ImDrawList;
import imgui.ImGui;
import java.math.RoundingMode;
import java.util.function.DoubleToIntFunction;
import org.jspecify.annotations.Nullable;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.render.color.LegendKey;
import org.relievo.viewer.internal.render.color.SceneColors;
import org.relievo.viewer.internal.ui.session.Session;
import org.relievo.viewer.internal.ui.widget.Theme;
import org.relievo.viewer.internal.ui.widget.Widgets;

/** The spread of the values behind the colours, over the map, with the range to drag or type. */
final class ColorRangeEditor {
  private static final int GRADIENT_STEPS = 16;

  private final SettingControls controls;
  private final Session session;
  private final RangeSlider bar = new RangeSlider("color.range");

  ColorRangeEditor(SettingControls controls) {
    this.controls = controls;
    session = controls.session();
  }

  void draw(LegendKey.RampKey ramp, SceneColors.@Nullable ValueHistogram valueHistogram) {
    controls.heading(Options.COLOR_RANGE, "Range");
    PanelWidgets.drawRightAligned(
        Widgets.ellipsize(Theme.small(), ramp.title(), px(200)), headingLine(), Theme.MUTED);
    boolean automatic = controls.word(Options.COLOR_RANGE).equals("auto");
    double[] ends =
        session.settings().get(Options.COLOR_RANGE).orElse(new double[] {ramp.low(), ramp.high()});
    boolean reversed = ends[0] > ends[1];
    SliderRange range = SliderRange.between(ends[0], ends[1]);
    SliderRange axis =
        bar.axis(
            valueHistogram == null
                ? range
                : range.union(new SliderRange(valueHistogram.low(), valueHistogram.high())));
    WidgetRect widgetRect = bar.layOut(px(112));
    SliderRange dragged = bar.dragged(widgetRect, axis, range);
    if (dragged != null) {
      range = dragged;
      session.set(
          Options.COLOR_RANGE,
          reversed
              ? PanelNumbers.joined(range.high(), range.low())
              : PanelNumbers.joined(range.low(), range.high()));
    }
    paint(
        widgetRect,
        axis,
        range,
        share -> ramp.map().at(reversed ? 1 - share : share),
        valueHistogram);
    limitFields(ends, automatic);
  }

  private static WidgetRect headingLine() {
    WidgetRect heading = WidgetRect.ofItem();
    return heading.withXRange(
        heading.left(), ImGui.getCursorScreenPosX() + PanelWidgets.remainingWidth());
  }

  private void paint(
      WidgetRect widgetRect,
      SliderRange axis,
      SliderRange range,
      DoubleToIntFunction colors,
      SceneColors.@Nullable ValueHistogram valueHistogram) {
    WidgetRect chart = widgetRect.withYRange(widgetRect.top(), widgetRect.bottom() - px(22));
    chart.fill(Theme.CANVAS, px(4));
    float low = widgetRect.xAt(axis.fractionOf(range.low()));
    float high = widgetRect.xAt(axis.fractionOf(range.high()));
    chart.withXRange(low, high).fill(Theme.fade(Theme.TEXT, 0.05), 0);
    float[] counts = valueHistogram == null ? new float[0] : valueHistogram.counts();
    float most = 0;
    for (float count : counts) {
      most = Math.max(most, count);
    }
    for (int i = 0; valueHistogram != null && most > 0 && i < counts.length; i++) {
      double step = (valueHistogram.high() - valueHistogram.low()) / counts.length;
      double value = valueHistogram.low() + (i + 0.5) * step;
      double share = range.fractionOf(value);
      // By the square root, so that a small peak shows beside a great one.
      float height = (float) Math.ceil((chart.height() - px(6)) * Math.sqrt(counts[i] / most));
      chart
          .withXRange(
              Math.round(widgetRect.xAt(axis.fractionOf(value - step / 2))),
              Math.round(widgetRect.xAt(axis.fractionOf(value + step / 2))))
          .withYRange(chart.bottom() - height, chart.bottom())
          .fill(
              Theme.fade(Theme.rgb(colors.applyAsInt(share)), share < 0 || share > 1 ? 0.4 : 1), 0);
    }
    WidgetRect strip =
        widgetRect.withYRange(widgetRect.bottom() - px(18), widgetRect.bottom() - px(3));
    strip.withXRange(strip.left(), low).fill(Theme.rgb(colors.applyAsInt(0)), 0);
    strip.withXRange(high, strip.right()).fill(Theme.rgb(colors.applyAsInt(1)), 0);
    gradient(strip.withXRange(low, high), colors);
    for (float x : new float[] {low, high}) {
      widgetRect.withXRange(Math.round(x) - 1, Math.round(x)).fill(Theme.fade(Theme.TEXT, 0.7), 0);
    }
    bar.drawHandles(strip.inset(0, -px(3)), axis, range);
  }

  /** Fills an area from left to right with the colours, as 0xRRGGBB, of the shares from 0 to 1. */
  static void gradient(WidgetRect widgetRect, DoubleToIntFunction colors) {
    ImDrawList list = ImGui.getWindowDrawList();
    for (int i = 0; i < GRADIENT_STEPS; i++) {
      double from = (double) i / GRADIENT_STEPS;
      double to = (i + 1.0) / GRADIENT_STEPS;
      int left = Theme.rgb(colors.applyAsInt(from));
      int right = Theme.rgb(colors.applyAsInt(to));
      list.addRectFilledMultiColor(
          widgetRect.xAt(from),
          widgetRect.top(),
          widgetRect.xAt(to),
          widgetRect.bottom(),
          left,
          right,
          right,
          left);
    }
  }

  private void limitFields(double[] ends, boolean automatic) {
    double span = Math.abs(ends[1] - ends[0]);
    double[] shown = ends.clone();
    for (int end = 0; automatic && end < 2; end++) {
      shown[end] = PanelNumbers.rounded(ends[end], span, RoundingMode.HALF_EVEN);
    }
    float width =
        (float) Math.floor((PanelWidgets.remainingWidth() - px(104 + 3 * PanelWidgets.GAP)) / 2);
    controls
        .fields()
        .draw(
            "text color.range low",
            PanelNumbers.exact(shown[0]),
            "",
            width,
            typed -> set(PanelNumbers.parse(typed), shown[1]));
    PanelWidgets.sameLine();
    if (PanelWidgets.optionButton("color.range auto", "Auto", px(44), automatic)) {
      session.reset(Options.COLOR_RANGE);
    }
    Widgets.tooltip("Spreads the map over all but the extremes.");
    PanelWidgets.sameLine();
    if (PanelWidgets.optionButton("color.range reverse", "Reverse", px(60), ends[0] > ends[1])) {
      session.attempt(() -> set(shown[1], shown[0]));
    }
    PanelWidgets.sameLine();
    controls
        .fields()
        .draw(
            "text color.range high",
            PanelNumbers.exact(shown[1]),
            "",
            width,
            typed -> set(shown[0], PanelNumbers.parse(typed)));
    controls.fields().drawError("text color.range low", "text color.range high");
  }

  private void set(double first, double last) {
    session.change(session.settings().with(Options.COLOR_RANGE, PanelNumbers.joined(first, last)));
  }
}
