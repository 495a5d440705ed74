package org.relievo.viewer.internal.window.panel;

import static org.relievo.viewer.internal.window.kit.Theme.px;

import imgui.ImGui;
import imgui.flag.ImGuiMouseCursor;
import org.jspecify.annotations.Nullable;
import org.relievo.viewer.internal.window.kit.Probe;
import org.relievo.viewer.internal.window.kit.Theme;
import org.relievo.viewer.internal.window.panel.Span.Grip;

/** Two handles on an axis. Either can be dragged, or both by what lies between them. */
final class RangeBar {
  private final String name;
  private @Nullable Drag drag;

  /** How things stood as the button went down. The axis must not shift under the hand. */
  private record Drag(Grip grip, float fromX, Span range, Span axis) {}

  RangeBar(String name) {
    this.name = name;
  }

  /** The axis to draw: the one wanted, except in the middle of a drag. */
  Span axis(Span wanted) {
    return drag == null ? wanted : drag.axis;
  }

  /** Takes the rest of the line, and returns the area that the axis spans. */
  Area place(float height) {
    ImGui.invisibleButton(name, Layout.width(), height);
    Probe.item(name);
    return Area.ofItem().inset(px(5), 0);
  }

  /** Just after {@link #place}: the range that the hand asks for, or null if it asks for none. */
  @Nullable Span dragged(Area area, Span axis, Span range) {
    float x = ImGui.getMousePosX();
    float low = area.at(axis.shareOf(range.low()));
    float high = area.at(axis.shareOf(range.high()));
    float reach = Math.min(px(9), (high - low) / 3);
    Grip grip = x <= low + reach ? Grip.LOW : x >= high - reach ? Grip.HIGH : Grip.BOTH;
    if (ImGui.isItemActivated()) {
      // A press well outside the range calls the nearer handle to it.
      float fromX = x < low - px(9) ? low : x > high + px(9) ? high : x;
      drag = new Drag(grip, fromX, range, axis);
    }
    if (ImGui.isItemHovered() || ImGui.isItemActive()) {
      Grip held = drag == null ? grip : drag.grip;
      ImGui.setMouseCursor(held == Grip.BOTH ? ImGuiMouseCursor.Hand : ImGuiMouseCursor.ResizeEW);
    }
    if (!ImGui.isItemActive()) {
      drag = null;
    }
    if (drag == null || !(axis.length() > 0)) {
      return null;
    }
    double distance = (x - drag.fromX) / Math.max(1, area.width()) * drag.axis.length();
    Span asked = distance == 0 ? drag.range : drag.range.dragged(drag.grip, distance, drag.axis);
    return asked.equals(range) || !(asked.length() > 0) ? null : asked;
  }

  /** Draws the handles, as high as the area. */
  void handles(Area area, Span axis, Span range) {
    handle(" low", area, axis.shareOf(range.low()));
    handle(" high", area, axis.shareOf(range.high()));
  }

  private void handle(String end, Area area, double share) {
    Area handle = Area.around(Math.round(area.at(share)), area.middleY(), px(4), area.height() / 2);
    handle.inset(-1, -1).fill(Theme.PANEL, px(4));
    handle.fill(Theme.TEXT, px(3));
    handle.name(name + end);
  }
}
