package org.relievo.viewer.internal.ui.panel;

import static org.relievo.viewer.internal.ui.widget.Theme.px;

import imgui.ImGui;
import imgui.flag.ImGuiMouseCursor;
import org.jspecify.annotations.Nullable;
import org.relievo.viewer.internal.ui.panel.SliderRange.RangeHandle;
import org.relievo.viewer.internal.ui.widget.Theme;
import org.relievo.viewer.internal.ui.widget.WidgetProbe;

/** Two handles on an axis. Either can be dragged, or both by what lies between them. */
final class RangeSlider {
  private final String name;
  private @Nullable DragStart drag;

  /** How things stood as the button went down. The axis must not shift under the hand. */
  private record DragStart(RangeHandle handle, float fromX, SliderRange range, SliderRange axis) {}

  RangeSlider(String name) {
    this.name = name;
  }

  /** The axis to draw: the one wanted, except in the middle of a drag. */
  SliderRange axis(SliderRange wanted) {
    return drag == null ? wanted : drag.axis;
  }

  /** Takes the rest of the line, and returns the area that the axis spans. */
  WidgetRect layOut(float height) {
    ImGui.invisibleButton(name, PanelWidgets.remainingWidth(), height);
    WidgetProbe.item(name);
    return WidgetRect.ofItem().inset(px(5), 0);
  }

  /** Just after {@link #layOut}: the range that the hand asks for, or null if it asks for none. */
  @Nullable SliderRange dragged(WidgetRect widgetRect, SliderRange axis, SliderRange range) {
    float x = ImGui.getMousePosX();
    float low = widgetRect.xAt(axis.fractionOf(range.low()));
    float high = widgetRect.xAt(axis.fractionOf(range.high()));
    float reach = Math.min(px(9), (high - low) / 3);
    RangeHandle rangeHandle =
        x <= low + reach
            ? RangeHandle.LOW
            : x >= high - reach ? RangeHandle.HIGH : RangeHandle.BOTH;
    if (ImGui.isItemActivated()) {
      // A press well outside the range calls the nearer handle to it.
      float fromX = x < low - px(9) ? low : x > high + px(9) ? high : x;
      drag = new DragStart(rangeHandle, fromX, range, axis);
    }
    if (ImGui.isItemHovered() || ImGui.isItemActive()) {
      RangeHandle held = drag == null ? rangeHandle : drag.handle;
      ImGui.setMouseCursor(
          held == RangeHandle.BOTH ? ImGuiMouseCursor.Hand : ImGuiMouseCursor.ResizeEW);
    }
    if (!ImGui.isItemActive()) {
      drag = null;
    }
    if (drag == null || !(axis.length() > 0)) {
      return null;
    }
    double distance = (x - drag.fromX) / Math.max(1, widgetRect.width()) * drag.axis.length();
    SliderRange asked =
        distance == 0 ? drag.range : drag.range.dragged(drag.handle, distance, drag.axis);
    return asked.equals(range) || !(asked.length() > 0) ? null : asked;
  }

  /** Draws the handles, as high as the area. */
  void drawHandles(WidgetRect widgetRect, SliderRange axis, SliderRange range) {
    drawHandle(" low", widgetRect, axis.fractionOf(range.low()));
    drawHandle(" high", widgetRect, axis.fractionOf(range.high()));
  }

  private void drawHandle(String end, WidgetRect widgetRect, double share) {
    WidgetRect handle =
        WidgetRect.around(
            Math.round(widgetRect.xAt(share)),
            widgetRect.centerY(),
            px(4),
            widgetRect.height() / 2);
    handle.inset(-1, -1).fill(Theme.PANEL, px(4));
    handle.fill(Theme.TEXT, px(3));
    handle.probe(name + end);
  }
}
