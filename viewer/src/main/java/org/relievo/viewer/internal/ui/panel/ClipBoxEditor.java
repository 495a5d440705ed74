package org.relievo.viewer.internal.ui.panel;

import static org.relievo.viewer.internal.ui.widget.Theme.px;

import imgui.ImGui;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import org.relievo.io.internal.util.UsageException;
import org.relievo.viewer.internal.interactive.LayerStatus;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.ui.session.Session;
import org.relievo.viewer.internal.ui.widget.Theme;
import org.relievo.viewer.internal.ui.widget.Widgets;

/** A range on each axis, to drag or to type, which together are {@code --crop}. */
final class ClipBoxEditor {
  private static final List<String> AXES = List.of("X", "Y", "Z");

  private final SettingControls controls;
  private final Session session;
  private final List<RangeSlider> bars =
      AXES.stream().map(axis -> new RangeSlider("crop " + axis)).toList();

  ClipBoxEditor(SettingControls controls) {
    this.controls = controls;
    session = controls.session();
  }

  /** The box is the extent to drag over: the least x, y and z and then the greatest. */
  void draw(double[] box) {
    double[] all = enclosingBox(box, session.stage().layers());
    boolean open = controls.word(Options.CROP).equals("none");
    double[] crop = open ? all : session.settings().get(Options.CROP).orElse(all);
    for (int axis = 0; axis < 3; axis++) {
      ImGui.dummy(px(12), px(20));
      PanelWidgets.drawText(
          Theme.bold(),
          AXES.get(axis),
          ImGui.getItemRectMinX(),
          WidgetRect.ofItem().centerY(),
          Theme.MUTED);
      PanelWidgets.sameLine();
      bar(axis, roundedOutward(new SliderRange(box[axis], box[axis + 3])), crop, all);
      ImGui.setCursorPosX(px(12 + PanelWidgets.GAP));
      limitFields(axis, crop, all);
      Widgets.gap(0);
    }
  }

  private void bar(int axis, SliderRange extent, double[] crop, double[] all) {
    RangeSlider bar = bars.get(axis);
    SliderRange track = bar.axis(extent);
    SliderRange range = new SliderRange(crop[axis], crop[axis + 3]);
    WidgetRect widgetRect = bar.layOut(px(20));
    SliderRange dragged = bar.dragged(widgetRect, track, range);
    if (dragged != null) {
      // A handle at the end of its track cuts nothing, not even the strays beyond it.
      range =
          new SliderRange(
              dragged.low() == track.low() ? all[axis] : dragged.low(),
              dragged.high() == track.high() ? all[axis + 3] : dragged.high());
      set(axis, range, crop, all);
    }
    WidgetRect groove = widgetRect.inset(0, px(7));
    groove.fill(Theme.FIELD_HOVERED, px(3));
    boolean cuts = range.low() > track.low() || range.high() < track.high();
    groove
        .withXRange(
            widgetRect.xAt(track.fractionOf(range.low())),
            widgetRect.xAt(track.fractionOf(range.high())))
        .fill(cuts ? Theme.ACCENT : Theme.ACCENT_DEEP, 0);
    bar.drawHandles(widgetRect.inset(0, px(2)), track, range);
  }

  private void limitFields(int axis, double[] crop, double[] all) {
    String low = "text crop " + AXES.get(axis) + " low";
    String high = "text crop " + AXES.get(axis) + " high";
    float width = PanelWidgets.dividedWidth(2);
    TextFields fields = controls.fields();
    fields.draw(
        low,
        PanelNumbers.exact(crop[axis]),
        "",
        width,
        typed ->
            set(
                axis,
                ordered(typed.isBlank() ? all[axis] : PanelNumbers.parse(typed), crop[axis + 3]),
                crop,
                all));
    PanelWidgets.sameLine();
    fields.draw(
        high,
        PanelNumbers.exact(crop[axis + 3]),
        "",
        width,
        typed ->
            set(
                axis,
                ordered(crop[axis], typed.isBlank() ? all[axis + 3] : PanelNumbers.parse(typed)),
                crop,
                all));
    fields.drawError(low, high);
  }

  private static SliderRange ordered(double low, double high) {
    if (low > high) {
      throw new UsageException(
          PanelNumbers.exact(low)
              + " is above "
              + PanelNumbers.exact(high)
              + "; the lower limit goes on the left");
    }
    return new SliderRange(low, high);
  }

  private void set(int axis, SliderRange range, double[] crop, double[] all) {
    double[] next = crop.clone();
    next[axis] = range.low();
    next[axis + 3] = range.high();
    session.change(
        session
            .withFixedCamera()
            .with(Options.CROP, Arrays.equals(next, all) ? "none" : PanelNumbers.joined(next)));
  }

  /** A box of round numbers that cuts no point of any layer. */
  private static double[] enclosingBox(double[] box, List<LayerStatus> layers) {
    double[] all = new double[6];
    for (int axis = 0; axis < 3; axis++) {
      SliderRange sliderRange = roundedOutward(new SliderRange(box[axis], box[axis + 3]));
      double length = box[axis + 3] - box[axis];
      for (LayerStatus layer : layers) {
        double[] own = layer.box();
        if (own != null && own[axis] <= own[axis + 3]) {
          sliderRange = sliderRange.union(new SliderRange(own[axis], own[axis + 3]));
        }
      }
      all[axis] = PanelNumbers.rounded(sliderRange.low(), length, RoundingMode.FLOOR);
      all[axis + 3] = PanelNumbers.rounded(sliderRange.high(), length, RoundingMode.CEILING);
    }
    return all;
  }

  private static SliderRange roundedOutward(SliderRange sliderRange) {
    return new SliderRange(
        PanelNumbers.rounded(sliderRange.low(), sliderRange.length(), RoundingMode.FLOOR),
        PanelNumbers.rounded(sliderRange.high(), sliderRange.length(), RoundingMode.CEILING));
  }
}
