package org.relievo.viewer.internal.window.panel;

import static org.relievo.viewer.internal.window.kit.Theme.px;

import imgui.ImGui;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import org.relievo.viewer.internal.live.Layer;
import org.relievo.viewer.internal.settings.Table;
import org.relievo.viewer.internal.settings.UsageException;
import org.relievo.viewer.internal.window.kit.Theme;
import org.relievo.viewer.internal.window.kit.Widgets;
import org.relievo.viewer.internal.window.state.Session;

/** A range on each axis, to drag or to type, which together are {@code --crop}. */
final class ClipBox {
  private static final List<String> AXES = List.of("X", "Y", "Z");

  private final Controls controls;
  private final Session session;
  private final List<RangeBar> bars =
      AXES.stream().map(axis -> new RangeBar("crop " + axis)).toList();

  ClipBox(Controls controls) {
    this.controls = controls;
    session = controls.session();
  }

  /** The box is the extent to drag over: the least x, y and z and then the greatest. */
  void draw(double[] box) {
    double[] all = around(box, session.stage().layers());
    boolean open = controls.word(Table.CROP).equals("none");
    double[] crop = open ? all : session.settings().get(Table.CROP).orElse(all);
    for (int axis = 0; axis < 3; axis++) {
      ImGui.dummy(px(12), px(20));
      Layout.write(
          Theme.bold(),
          AXES.get(axis),
          ImGui.getItemRectMinX(),
          Area.ofItem().middleY(),
          Theme.MUTED);
      Layout.beside();
      bar(axis, outward(new Span(box[axis], box[axis + 3])), crop, all);
      ImGui.setCursorPosX(px(12 + Layout.GAP));
      limits(axis, crop, all);
      Widgets.gap(0);
    }
  }

  private void bar(int axis, Span extent, double[] crop, double[] all) {
    RangeBar bar = bars.get(axis);
    Span track = bar.axis(extent);
    Span range = new Span(crop[axis], crop[axis + 3]);
    Area area = bar.place(px(20));
    Span dragged = bar.dragged(area, track, range);
    if (dragged != null) {
      // A handle at the end of its track cuts nothing, not even the strays beyond it.
      range =
          new Span(
              dragged.low() == track.low() ? all[axis] : dragged.low(),
              dragged.high() == track.high() ? all[axis + 3] : dragged.high());
      set(axis, range, crop, all);
    }
    Area groove = area.inset(0, px(7));
    groove.fill(Theme.FIELD_HOVERED, px(3));
    boolean cuts = range.low() > track.low() || range.high() < track.high();
    groove
        .across(area.at(track.shareOf(range.low())), area.at(track.shareOf(range.high())))
        .fill(cuts ? Theme.ACCENT : Theme.ACCENT_DEEP, 0);
    bar.handles(area.inset(0, px(2)), track, range);
  }

  private void limits(int axis, double[] crop, double[] all) {
    String low = "text crop " + AXES.get(axis) + " low";
    String high = "text crop " + AXES.get(axis) + " high";
    float width = Layout.share(2);
    TextFields fields = controls.fields();
    fields.draw(
        low,
        Figures.exact(crop[axis]),
        "",
        width,
        typed ->
            set(
                axis,
                ordered(typed.isBlank() ? all[axis] : Figures.parse(typed), crop[axis + 3]),
                crop,
                all));
    Layout.beside();
    fields.draw(
        high,
        Figures.exact(crop[axis + 3]),
        "",
        width,
        typed ->
            set(
                axis,
                ordered(crop[axis], typed.isBlank() ? all[axis + 3] : Figures.parse(typed)),
                crop,
                all));
    fields.explain(low, high);
  }

  private static Span ordered(double low, double high) {
    if (low > high) {
      throw new UsageException(
          Figures.exact(low)
              + " is above "
              + Figures.exact(high)
              + "; the lower limit goes on the left");
    }
    return new Span(low, high);
  }

  private void set(int axis, Span range, double[] crop, double[] all) {
    double[] next = crop.clone();
    next[axis] = range.low();
    next[axis + 3] = range.high();
    session.change(
        session
            .pinned()
            .with(Table.CROP, Arrays.equals(next, all) ? "none" : Figures.joined(next)));
  }

  /** A box of round numbers that cuts no point of any layer. */
  private static double[] around(double[] box, List<Layer> layers) {
    double[] all = new double[6];
    for (int axis = 0; axis < 3; axis++) {
      Span span = outward(new Span(box[axis], box[axis + 3]));
      double length = box[axis + 3] - box[axis];
      for (Layer layer : layers) {
        double[] own = layer.box();
        if (own != null && own[axis] <= own[axis + 3]) {
          span = span.including(new Span(own[axis], own[axis + 3]));
        }
      }
      all[axis] = Figures.rounded(span.low(), length, RoundingMode.FLOOR);
      all[axis + 3] = Figures.rounded(span.high(), length, RoundingMode.CEILING);
    }
    return all;
  }

  private static Span outward(Span span) {
    return new Span(
        Figures.rounded(span.low(), span.length(), RoundingMode.FLOOR),
        Figures.rounded(span.high(), span.length(), RoundingMode.CEILING));
  }
}
