package org.relievo.viewer.internal.ui.viewport;

import imgui.ImDrawList;
import imgui.ImGui;
import imgui.flag.ImGuiMouseCursor;
import org.joml.Vector2dc;
import org.jspecify.annotations.Nullable;
import org.relievo.shaders.internal.screen.ScreenRect;
import org.relievo.viewer.internal.interactive.RenderedFrame;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.ui.session.Session;
import org.relievo.viewer.internal.ui.widget.Theme;
import org.relievo.viewer.internal.ui.widget.WidgetProbe;

/** The draggable line between the plain picture, on the left, and the picture with effects. */
final class CompareDivider implements MouseTool {
  private static final double GRAB_DISTANCE = 14;

  private final Session session;

  /** The position, from 0 at the left to 1. */
  private double split = 0.5;

  CompareDivider(Session session) {
    this.session = session;
  }

  /** Returns the x of the first column of device pixels that shows effects. */
  int column(ScreenRect area) {
    return area.x() + (int) Math.round(split * area.width());
  }

  private int width() {
    return session.settings().get(Options.SIZE).width();
  }

  @Override
  public boolean press(Vector2dc pixel) {
    return isNear(pixel);
  }

  private boolean isNear(Vector2dc pixel) {
    return session.comparing() && Math.abs(pixel.x() - split * width()) <= GRAB_DISTANCE;
  }

  @Override
  public void drag(Vector2dc pixel) {
    split = Math.max(0, Math.min(1, pixel.x() / width()));
  }

  @Override
  public void draw(
      ImDrawList list, RenderedFrame frame, ScreenRect area, @Nullable Vector2dc cursor) {
    if (!session.comparing()) {
      return;
    }
    boolean near = cursor != null && isNear(cursor);
    if (near) {
      ImGui.setMouseCursor(ImGuiMouseCursor.ResizeEW);
    }
    float x = column(area);
    float y = area.y() + area.height() / 2f;
    float half = Math.max(1, Theme.px(1));
    int color = near ? Theme.ACCENT_BRIGHT : Theme.TEXT;
    int shadow = Theme.fade(Theme.CANVAS, 0.5);
    list.addRectFilled(x - half - 1, area.y(), x + half + 1, area.bottom(), shadow);
    list.addRectFilled(x - half, area.y(), x + half, area.bottom(), color);
    float radius = Theme.px(GRAB_DISTANCE);
    list.addCircleFilled(x, y, radius + 1, shadow, 32);
    list.addCircleFilled(x, y, radius, color, 32);
    for (int side = -1; side <= 1; side += 2) {
      float base = x + side * Theme.px(3);
      float tip = x + side * Theme.px(9);
      float rise = side * Theme.px(5);
      list.addTriangleFilled(base, y - rise, tip, y, base, y + rise, Theme.ON_ACCENT);
    }
    label(list, "Plain", x, area.y() + Theme.px(12), true);
    label(list, "With effects", x, area.y() + Theme.px(12), false);
    WidgetProbe.area("divider", x - radius, y - radius, 2 * radius, 2 * radius);
  }

  private static void label(ImDrawList list, String text, float line, float top, boolean left) {
    float width = (float) Math.ceil(Theme.SMALL.width(text)) + 2 * Theme.px(9);
    float height = Theme.SMALL.size() + 2 * Theme.px(4);
    float x = left ? line - Theme.px(10) - width : line + Theme.px(10);
    list.addRectFilled(x, top, x + width, top + height, Theme.fade(Theme.PANEL, 0.85), height / 2);
    Theme.SMALL.drawAt(list, text, x + Theme.px(9), top + height / 2, Theme.TEXT);
  }
}
