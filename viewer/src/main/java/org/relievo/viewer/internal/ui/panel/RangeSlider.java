package org.relievo.viewer.internal.ui.panel;

import static org.relievo.viewer.internal.ui.panel.PanelWidgets.remainingWidth;
import static org.relievo.viewer.internal.ui.widget.Theme.px;

import imgui.ImGui;
import imgui.flag.ImGuiMouseCursor;
import org.jspecify.annotations.Nullable;
import org.relievo.viewer.internal.ui.panel.SliderRange.RangeHandle;
import org.relievo.viewer.internal.ui.widget.Theme;
import org.relievo.viewer.internal.ui.widget.Widgets;

/** A slider with two handles. Drag either, or drag between them to move both. */
final class RangeSlider {
  private final String name;
  private @Nullable DragStart drag;

  /** The state when the button went down. The axis must not change during the drag. */
  private record DragStart(RangeHandle handle, float fromX, SliderRange range, SliderRange axis) {}

  RangeSlider(String name) {
    this.name = name;
  }

  /** Returns the axis to draw: the given one, or during a drag the one that it started with. */
  SliderRange axis(SliderRange preferred) {
    return drag == null ? preferred : drag.axis;
  }

  /** Reserves the rest of the line, and returns the rectangle that the axis spans. */
  WidgetRect layOut(float height) {
    Widgets.invisibleButton(name, remainingWidth(), height);
    return WidgetRect.ofItem().inset(px(5), 0);
  }

  /** Returns the range that is being dragged to, or null. Call it just after {@link #layOut}. */
  @Nullable SliderRange dragged(WidgetRect rect, SliderRange axis, SliderRange range) {
    float x = ImGui.getMousePosX();
    float low = rect.xAt(axis.fractionOf(range.low()));
    float high = rect.xAt(axis.fractionOf(range.high()));
    float grabDistance = Math.min(px(9), (high - low) / 3);
    RangeHandle handle =
        x <= low + grabDistance
            ? RangeHandle.LOW
            : x >= high - grabDistance ? RangeHandle.HIGH : RangeHandle.BOTH;
    if (ImGui.isItemActivated()) {
      // A press well outside the range moves the nearer handle to it.
      float fromX = x < low - px(9) ? low : x > high + px(9) ? high : x;
      drag = new DragStart(handle, fromX, range, axis);
    }
    if (ImGui.isItemHovered() || ImGui.isItemActive()) {
      RangeHandle active = drag == null ? handle : drag.handle;
      ImGui.setMouseCursor(
          active == RangeHandle.BOTH ? ImGuiMouseCursor.Hand : ImGuiMouseCursor.ResizeEW);
    }
    if (!ImGui.isItemActive()) {
      drag = null;
    }
    if (drag == null || !(axis.length() > 0)) {
      return null;
    }
    double distance = (x - drag.fromX) / Math.max(1, rect.width()) * drag.axis.length();
    SliderRange requested =
        distance == 0 ? drag.range : drag.range.dragged(drag.handle, distance, drag.axis);
    return requested.equals(range) || !(requested.length() > 0) ? null : requested;
  }

  /** Draws the handles, as high as the area. */
  void drawHandles(WidgetRect rect, SliderRange axis, SliderRange range) {
    drawHandle(" low", rect, axis.fractionOf(range.low()));
    drawHandle(" high", rect, axis.fractionOf(range.high()));
  }

  private void drawHandle(String end, WidgetRect rect, double fraction) {
    WidgetRect handle =
        WidgetRect.around(Math.round(rect.xAt(fraction)), rect.centerY(), px(4), rect.height() / 2);
    handle.inset(-1, -1).fill(Theme.PANEL, px(4));
    handle.fill(Theme.TEXT, px(3));
    handle.probe(name + end);
  }
}
