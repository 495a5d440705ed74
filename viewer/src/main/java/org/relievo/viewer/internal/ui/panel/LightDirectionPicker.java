package org.relievo.viewer.internal.ui.panel;

import static org.relievo.viewer.internal.ui.widget.Theme.px;

import imgui.ImDrawList;
import imgui.ImGui;
import org.jspecify.annotations.Nullable;
import org.relievo.viewer.internal.ui.widget.Theme;

/** A disc for dragging a light's direction: overhead at the centre, the horizon at the rim. */
final class LightDirectionPicker {
  private static final int RADIUS = 46;

  private LightDirectionPicker() {}

  /** A light's direction in degrees: clockwise from the top, and above the horizon. */
  record LightAngles(double azimuth, double elevation) {
    /** The direction at a position on the disc, in radii right of and above its centre. */
    static LightAngles at(double right, double up) {
      double azimuth = Math.rint(Math.toDegrees(Math.atan2(right, up)));
      return new LightAngles(
          (azimuth + 360) % 360, Math.rint(90 * Math.max(0, 1 - Math.hypot(right, up))));
    }
  }

  /** Draws the disc, and returns the direction that the light is dragged to, or null. */
  static @Nullable LightAngles draw(
      String caption, String topLabel, float width, LightAngles light, boolean on) {
    ImGui.invisibleButton(caption, width, px(2 * RADIUS + 50));
    WidgetRect rect = WidgetRect.ofItem();
    float x = rect.centerX();
    float y = rect.top() + px(RADIUS + 14);
    float radius = px(RADIUS);
    WidgetRect.around(x, y, radius, radius).probe("disc " + caption);

    ImDrawList list = ImGui.getWindowDrawList();
    list.addCircleFilled(x, y, radius, Theme.CANVAS, 48);
    int rim = ImGui.isItemHovered() ? Theme.MUTED : Theme.FAINT;
    for (int ring = 1; ring <= 3; ring++) {
      list.addCircle(x, y, radius * ring / 3, ring < 3 ? Theme.LINE : rim, 48, Theme.scale());
    }
    list.addLine(x - radius, y, x + radius, y, Theme.LINE);
    list.addLine(x, y - radius, x, y + radius, Theme.LINE);
    PanelWidgets.drawCentered(topLabel, x, rect.top() + px(5), Theme.MUTED);
    double distance = radius * (1 - light.elevation / 90);
    float lightX = x + (float) (distance * Math.sin(Math.toRadians(light.azimuth)));
    float lightY = y - (float) (distance * Math.cos(Math.toRadians(light.azimuth)));
    int color = on ? Theme.WARNING : Theme.FAINT;
    list.addLine(x, y, lightX, lightY, Theme.fade(color, 0.6), 1.5f * Theme.scale());
    list.addCircleFilled(lightX, lightY, px(11), Theme.fade(color, 0.22), 24);
    list.addCircleFilled(lightX, lightY, px(6), color, 24);
    PanelWidgets.drawCentered(caption, x, y + radius + px(13), Theme.TEXT);
    String angles =
        "from " + Math.round(light.azimuth) + "°, " + Math.round(light.elevation) + "° high";
    String state = !on ? "off: drag to light" : light.elevation == 90 ? "head on" : angles;
    PanelWidgets.drawCentered(state, x, y + radius + px(28), Theme.MUTED);
    float right = (ImGui.getMousePosX() - x) / radius;
    float up = (y - ImGui.getMousePosY()) / radius;
    return ImGui.isItemActive() ? LightAngles.at(right, up) : null;
  }
}
