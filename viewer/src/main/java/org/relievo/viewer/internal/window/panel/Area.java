package org.relievo.viewer.internal.window.panel;

import imgui.ImGui;
import org.relievo.viewer.internal.window.kit.Probe;

/** A rectangle of the window, in device pixels. */
record Area(float left, float top, float right, float bottom) {
  /** That of the widget that was just drawn. */
  static Area ofItem() {
    return new Area(
        ImGui.getItemRectMinX(),
        ImGui.getItemRectMinY(),
        ImGui.getItemRectMaxX(),
        ImGui.getItemRectMaxY());
  }

  static Area around(float x, float y, float halfWidth, float halfHeight) {
    return new Area(x - halfWidth, y - halfHeight, x + halfWidth, y + halfHeight);
  }

  float width() {
    return right - left;
  }

  float height() {
    return bottom - top;
  }

  float middleX() {
    return (left + right) / 2;
  }

  float middleY() {
    return (top + bottom) / 2;
  }

  /** The x at a share of the width, which is clamped to 0 to 1. */
  float at(double share) {
    return (float) (left + width() * Math.max(0, Math.min(1, share)));
  }

  /** The share of the width at an x, unclamped. */
  double shareAt(float x) {
    return (x - left) / Math.max(1, width());
  }

  Area inset(float across, float down) {
    return new Area(left + across, top + down, right - across, bottom - down);
  }

  Area across(float from, float to) {
    return new Area(from, top, to, bottom);
  }

  Area down(float from, float to) {
    return new Area(left, from, right, to);
  }

  void fill(int color, float rounding) {
    ImGui.getWindowDrawList().addRectFilled(left, top, right, bottom, color, rounding);
  }

  /** Lets tests find it. */
  void name(String name) {
    if (ImGui.isRectVisible(left, top, right, bottom)) {
      Probe.area(name, left, top, width(), height());
    }
  }
}
