package org.relievo.viewer.internal.ui.panel;

import static org.relievo.viewer.internal.ui.panel.PanelWidgets.optionButton;
import static org.relievo.viewer.internal.ui.panel.PanelWidgets.remainingWidth;
import static org.relievo.viewer.internal.ui.widget.Theme.px;

import imgui.ImDrawList;
import imgui.ImGui;
import java.math.RoundingMode;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleToIntFunction;
import org.jspecify.annotations.Nullable;
import org.relievo.processing.internal.scene.LayerStyle.ValueRange;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.render.color.LegendKey;
import org.relievo.viewer.internal.render.color.SceneColors.ValueHistogram;
import org.relievo.viewer.internal.ui.session.Session;
import org.relievo.viewer.internal.ui.widget.Theme;
import org.relievo.viewer.internal.ui.widget.Widgets;

/** Edits the colour range: a histogram above the colour map, with handles and number fields. */
final class ColorRangeEditor {
  private static final int GRADIENT_STEPS = 16;

  private final SettingControls controls;
  private final Session session;
  private final RangeSlider slider = new RangeSlider("color.range");

  ColorRangeEditor(SettingControls controls) {
    this.controls = controls;
    session = controls.session();
  }

  void draw(LegendKey.RampKey ramp, @Nullable ValueHistogram histogram) {
    controls.heading(Options.COLOR_RANGE, "Range");
    WidgetRect line = WidgetRect.ofItem();
    line = line.withXRange(line.left(), ImGui.getCursorScreenPosX() + remainingWidth());
    line.drawRightAligned(Theme.SMALL.ellipsize(ramp.title(), px(200)), Theme.MUTED);
    boolean automatic = controls.choiceValue(Options.COLOR_RANGE).equals("auto");
    ValueRange chosen =
        session.settings().get(Options.COLOR_RANGE).orElse(new ValueRange(ramp.low(), ramp.high()));
    double[] ends = {chosen.low(), chosen.high()};
    boolean reversed = ends[0] > ends[1];
    SliderRange range = SliderRange.between(ends[0], ends[1]);
    SliderRange values =
        histogram == null ? range : new SliderRange(histogram.low(), histogram.high());
    SliderRange axis = slider.axis(range.union(values));
    WidgetRect rect = slider.layOut(px(112));
    SliderRange dragged = slider.dragged(rect, axis, range);
    if (dragged != null) {
      range = dragged;
      double first = reversed ? range.high() : range.low();
      double last = reversed ? range.low() : range.high();
      session.set(Options.COLOR_RANGE, PanelNumbers.joined(first, last));
    }
    DoubleToIntFunction colors = fraction -> ramp.map().at(reversed ? 1 - fraction : fraction);
    paint(rect, axis, range, colors, histogram);
    limitFields(ends, automatic);
  }

  private void paint(
      WidgetRect rect,
      SliderRange axis,
      SliderRange range,
      DoubleToIntFunction colors,
      @Nullable ValueHistogram histogram) {
    WidgetRect chart = rect.withYRange(rect.top(), rect.bottom() - px(22));
    chart.fill(Theme.CANVAS, px(4));
    float low = rect.xAt(axis.fractionOf(range.low()));
    float high = rect.xAt(axis.fractionOf(range.high()));
    chart.withXRange(low, high).fill(Theme.fade(Theme.TEXT, 0.05), 0);
    float[] counts = histogram == null ? new float[0] : histogram.counts();
    float maxCount = 0;
    for (float count : counts) {
      maxCount = Math.max(maxCount, count);
    }
    for (int i = 0; histogram != null && maxCount > 0 && i < counts.length; i++) {
      double step = (histogram.high() - histogram.low()) / counts.length;
      double value = histogram.low() + (i + 0.5) * step;
      double fraction = range.fractionOf(value);
      // Square-root scaling keeps a small peak visible beside a large one.
      float height = (float) Math.ceil((chart.height() - px(6)) * Math.sqrt(counts[i] / maxCount));
      float left = Math.round(rect.xAt(axis.fractionOf(value - step / 2)));
      float right = Math.round(rect.xAt(axis.fractionOf(value + step / 2)));
      WidgetRect bar = new WidgetRect(left, chart.bottom() - height, right, chart.bottom());
      double opacity = fraction < 0 || fraction > 1 ? 0.4 : 1;
      bar.fill(Theme.fade(Theme.rgb(colors.applyAsInt(fraction)), opacity), 0);
    }
    WidgetRect strip = rect.withYRange(rect.bottom() - px(18), rect.bottom() - px(3));
    strip.withXRange(strip.left(), low).fill(Theme.rgb(colors.applyAsInt(0)), 0);
    strip.withXRange(high, strip.right()).fill(Theme.rgb(colors.applyAsInt(1)), 0);
    gradient(strip.withXRange(low, high), colors);
    for (float x : new float[] {low, high}) {
      rect.withXRange(Math.round(x) - 1, Math.round(x)).fill(Theme.fade(Theme.TEXT, 0.7), 0);
    }
    slider.drawHandles(strip.inset(0, -px(3)), axis, range);
  }

  /** Fills a rectangle with a gradient, given a function from a fraction to 0xRRGGBB. */
  static void gradient(WidgetRect rect, DoubleToIntFunction colors) {
    ImDrawList list = ImGui.getWindowDrawList();
    for (int i = 0; i < GRADIENT_STEPS; i++) {
      double from = (double) i / GRADIENT_STEPS;
      double to = (i + 1.0) / GRADIENT_STEPS;
      int left = Theme.rgb(colors.applyAsInt(from));
      int right = Theme.rgb(colors.applyAsInt(to));
      list.addRectFilledMultiColor(
          rect.xAt(from), rect.top(), rect.xAt(to), rect.bottom(), left, right, right, left);
    }
  }

  private void limitFields(double[] ends, boolean automatic) {

    double span = Math.abs(ends[1] - ends[0]);
    double[] shown = ends.clone();
    for (int end = 0; automatic && end < 2; end++) {
      shown[end] = PanelNumbers.rounded(ends[end], span, RoundingMode.HALF_EVEN);
    }
    float width = (float) Math.floor((remainingWidth() - px(104 + 3 * PanelWidgets.GAP)) / 2);
    limitField("low", shown[0], width, low -> set(low, shown[1]));
    PanelWidgets.sameLine();
    if (optionButton("color.range auto", "Auto", px(44), automatic)) {
      session.reset(Options.COLOR_RANGE);
    }
    Widgets.tooltip("Fits the range to the values, ignoring outliers.");
    PanelWidgets.sameLine();
    if (optionButton("color.range reverse", "Reverse", px(60), ends[0] > ends[1])) {
      session.attempt(() -> set(shown[1], shown[0]));
    }
    PanelWidgets.sameLine();
    limitField("high", shown[1], width, high -> set(shown[0], high));
    controls.fields().drawError("text color.range low", "text color.range high");
  }

  private void limitField(String end, double value, float width, DoubleConsumer onCommit) {
    Consumer<String> parse = typed -> onCommit.accept(PanelNumbers.parse(typed));
    controls.fields().draw("text color.range " + end, PanelNumbers.exact(value), "", width, parse);
  }

  private void set(double first, double last) {
    session.change(session.settings().with(Options.COLOR_RANGE, PanelNumbers.joined(first, last)));
  }
}
