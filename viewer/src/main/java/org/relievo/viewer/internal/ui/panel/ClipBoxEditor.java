package org.relievo.viewer.internal.ui.panel;

import static org.relievo.viewer.internal.ui.panel.PanelWidgets.dividedWidth;
import static org.relievo.viewer.internal.ui.widget.Theme.px;

import imgui.ImGui;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.UsageException;
import org.relievo.viewer.internal.interactive.LayerStatus;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.ui.session.Session;
import org.relievo.viewer.internal.ui.widget.Theme;
import org.relievo.viewer.internal.ui.widget.Widgets;

/** Edits {@code --crop}, with a range slider and two number fields for each axis. */
final class ClipBoxEditor {
  private static final List<String> AXES = List.of("X", "Y", "Z");

  private final SettingControls controls;
  private final Session session;
  private final List<RangeSlider> sliders =
      AXES.stream().map(axis -> new RangeSlider("crop " + axis)).toList();

  // The box's six limits as this pass began, and those of a box that clips nothing.
  private double[] crop = new double[6];
  private double[] enclosing = crop;

  ClipBoxEditor(SettingControls controls) {
    this.controls = controls;
    session = controls.session();
  }

  /** The box is the sliders' extent. */
  void draw(BoundingBox box) {
    enclosing = enclosingBox(box, session.engine().layers());
    boolean unclipped = controls.choiceValue(Options.CROP).equals("none");
    Optional<BoundingBox> chosen = session.settings().get(Options.CROP);
    crop = unclipped ? enclosing : chosen.map(BoundingBox::toArray).orElse(enclosing);
    for (int axis = 0; axis < 3; axis++) {
      ImGui.dummy(px(12), px(20));
      WidgetRect label = WidgetRect.ofItem();
      Theme.BOLD.drawAt(AXES.get(axis), label.left(), label.centerY(), Theme.MUTED);
      PanelWidgets.sameLine();
      drawSlider(axis, roundedExtent(box, axis));
      ImGui.setCursorPosX(px(12 + PanelWidgets.GAP));
      limitFields(axis);
      Widgets.gap(0);
    }
  }

  private void drawSlider(int axis, SliderRange extent) {
    RangeSlider slider = sliders.get(axis);
    SliderRange track = slider.axis(extent);
    SliderRange range = new SliderRange(crop[axis], crop[axis + 3]);
    WidgetRect rect = slider.layOut(px(20));
    SliderRange dragged = slider.dragged(rect, track, range);
    if (dragged != null) {
      // A handle at the end of its track clips nothing, not even outliers beyond the track.
      range =
          new SliderRange(
              dragged.low() == track.low() ? enclosing[axis] : dragged.low(),
              dragged.high() == track.high() ? enclosing[axis + 3] : dragged.high());
      set(axis, range);
    }
    WidgetRect groove = rect.inset(0, px(7));
    groove.fill(Theme.FIELD_HOVERED, px(3));
    boolean clips = range.low() > track.low() || range.high() < track.high();
    float low = rect.xAt(track.fractionOf(range.low()));
    float high = rect.xAt(track.fractionOf(range.high()));
    groove.withXRange(low, high).fill(clips ? Theme.ACCENT : Theme.ACCENT_DEEP, 0);
    slider.drawHandles(rect.inset(0, px(2)), track, range);
  }

  private void limitFields(int axis) {
    String low = "text crop " + AXES.get(axis) + " low";
    String high = "text crop " + AXES.get(axis) + " high";
    float width = dividedWidth(2);
    limitField(low, axis, width);
    PanelWidgets.sameLine();
    limitField(high, axis + 3, width);
    controls.fields().drawError(low, high);
  }

  /** Draws the field for one of the box's six numbers. Emptying it removes that limit. */
  private void limitField(String name, int index, float width) {
    Consumer<String> onCommit =
        typed -> {
          double[] next = crop.clone();
          next[index] = typed.isBlank() ? enclosing[index] : PanelNumbers.parse(typed);
          int axis = index % 3;
          set(axis, ordered(next[axis], next[axis + 3]));
        };
    controls.fields().draw(name, PanelNumbers.exact(crop[index]), "", width, onCommit);
  }

  private static SliderRange ordered(double low, double high) {
    if (low > high) {
      String message = "%s is above %s; the lower limit goes on the left";
      throw new UsageException(
          message.formatted(PanelNumbers.exact(low), PanelNumbers.exact(high)));
    }
    return new SliderRange(low, high);
  }

  private void set(int axis, SliderRange range) {
    double[] next = crop.clone();
    next[axis] = range.low();
    next[axis + 3] = range.high();
    String text = Arrays.equals(next, enclosing) ? "none" : PanelNumbers.joined(next);
    session.change(session.withFixedCamera().with(Options.CROP, text));
  }

  /** Returns a box with rounded limits that contains every point of every layer. */
  private static double[] enclosingBox(BoundingBox box, List<LayerStatus> layers) {
    double[] enclosing = new double[6];
    for (int axis = 0; axis < 3; axis++) {
      SliderRange range = roundedExtent(box, axis);
      double length = box.size(axis);
      for (LayerStatus layer : layers) {
        BoundingBox layerBox = layer.bounds();
        if (layerBox != null && !layerBox.isEmpty()) {
          range = range.union(new SliderRange(layerBox.min(axis), layerBox.max(axis)));
        }
      }
      enclosing[axis] = PanelNumbers.rounded(range.low(), length, RoundingMode.FLOOR);
      enclosing[axis + 3] = PanelNumbers.rounded(range.high(), length, RoundingMode.CEILING);
    }
    return enclosing;
  }

  private static SliderRange roundedExtent(BoundingBox box, int axis) {
    double length = box.max(axis) - box.min(axis);
    return new SliderRange(
        PanelNumbers.rounded(box.min(axis), length, RoundingMode.FLOOR),
        PanelNumbers.rounded(box.max(axis), length, RoundingMode.CEILING));
  }
}
