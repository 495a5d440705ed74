package org.relievo.viewer.internal.ui.panel;

import imgui.ImGui;
import org.relievo.viewer.internal.ui.widget.WidgetProbe;

/** A rectangle of the window, in device pixels. */
record WidgetRect(float left, float top, float right, float bottom) {
  /** That of the widget that was just drawn. */
  static WidgetRect ofItem() {
    return new WidgetRect(
        ImGui.getItemRectMinX(),
        ImGui.getItemRectMinY(),
        ImGui.getItemRectMaxX(),
        ImGui.getItemRectMaxY());
  }

  static WidgetRect around(float x, float y, float halfWidth, float halfHeight) {
    return new WidgetRect(x - halfWidth, y - halfHeight, x + halfWidth, y + halfHeight);
  }

  float width() {
    return right - left;
  }

  float height() {
    return bottom - top;
  }

  float centerX() {
    return (left + right) / 2;
  }

  float centerY() {
    return (top + bottom) / 2;
  }

  /** The x at a share of the width, which is clamped to 0 to 1. */
  float xAt(double share) {
    return (float) (left + width() * Math.max(0, Math.min(1, share)));
  }

  /** The share of the width at an x, unclamped. */
  double fractionAt(float x) {
    return (x - left) / Math.max(1, width());
  }

  WidgetRect inset(float across, float down) {
    return new WidgetRect(left + across, top + down, right - across, bottom - down);
  }

  WidgetRect withXRange(float from, float to) {
    return new WidgetRect(from, top, to, bottom);
  }

  WidgetRect withYRange(float from, float to) {
    return new WidgetRect(left, from, right, to);
  }

  void fill(int color, float rounding) {
    ImGui.getWindowDrawList().addRectFilled(left, top, right, bottom, color, rounding);
  }

  /** Lets tests find it. */
  void probe(String name) {
    if (ImGui.isRectVisible(left, top, right, bottom)) {
      WidgetProbe.area(name, left, top, width(), height());
    }
  }
}
