package org.relievo.viewer.internal.ui.panel;

import imgui.ImGui;
import org.relievo.viewer.internal.ui.widget.Theme;
import org.relievo.viewer.internal.ui.widget.WidgetProbe;

/** A rectangle of the window, in device pixels. */
record WidgetRect(float left, float top, float right, float bottom) {
  /** The rectangle of the widget that was just drawn. */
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

  /** The x at a fraction of the width, which is clamped to the range 0 to 1. */
  float xAt(double fraction) {
    return (float) (left + width() * Math.max(0, Math.min(1, fraction)));
  }

  /** The fraction of the width at an x, unclamped. */
  double fractionAt(float x) {
    return (x - left) / Math.max(1, width());
  }

  WidgetRect inset(float dx, float dy) {
    return new WidgetRect(left + dx, top + dy, right - dx, bottom - dy);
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

  /** Draws one line of text, shortened if it is too long. */
  void drawText(String text, int color) {
    Theme.REGULAR.drawAt(Theme.REGULAR.ellipsize(text, width()), left, centerY(), color);
  }

  /** Draws small text at the right, and returns what is left of the rectangle. */
  WidgetRect drawRightAligned(String text, int color) {
    float start = right - Theme.SMALL.width(text);
    Theme.SMALL.drawAt(text, start, centerY(), color);
    return withXRange(left, start - Theme.px(8));
  }

  /** Reports this rectangle to tests under a name, unless it is scrolled out of sight. */
  void probe(String name) {
    if (ImGui.isRectVisible(left, top, right, bottom)) {
      WidgetProbe.area(name, left, top, width(), height());
    }
  }
}
