package org.relievo.viewer.internal.ui.widget;

import imgui.ImDrawList;
import imgui.ImGui;
import imgui.flag.ImGuiCol;
import imgui.flag.ImGuiWindowFlags;
import org.relievo.shaders.internal.screen.ScreenRect;

/** The themed buttons, tooltips and panes that all parts of the window share. */
public final class Widgets {
  /** A window that is a fixed part of the layout, and has no background. */
  public static final int PANE_FLAGS =
      ImGuiWindowFlags.NoTitleBar
          | ImGuiWindowFlags.NoResize
          | ImGuiWindowFlags.NoMove
          | ImGuiWindowFlags.NoBackground
          | ImGuiWindowFlags.NoFocusOnAppearing
          | ImGuiWindowFlags.NoBringToFrontOnFocus;

  private Widgets() {}

  /** Shows a tooltip while the cursor is over the widget that was just drawn. */
  public static void tooltip(String text) {
    if (ImGui.isItemHovered() && !ImGui.isAnyItemActive()) {
      ImGui.beginTooltip();
      Theme.SMALL.wrapped(Theme.TEXT, text, Theme.px(300));
      ImGui.endTooltip();
    }
  }

  /** Draws a button, which tests find by its label. A width of 0 fits the label. */
  public static boolean button(String label, float width) {
    boolean pressed = ImGui.button(label, width, 0);
    WidgetProbe.item(label);
    return pressed;
  }

  /** Adds a button for the caller to paint, which tests find by its name. */
  public static boolean invisibleButton(String name, float width, float height) {
    boolean pressed = ImGui.invisibleButton(name, width, height);
    WidgetProbe.item(name);
    return pressed;
  }

  /** Draws the highlighted, default button of a group. */
  public static boolean primaryButton(String label, float width) {
    Theme.BOLD.push();
    ImGui.pushStyleColor(ImGuiCol.Text, Theme.ON_ACCENT);
    ImGui.pushStyleColor(ImGuiCol.Button, Theme.ACCENT);
    ImGui.pushStyleColor(ImGuiCol.ButtonHovered, Theme.ACCENT_BRIGHT);
    ImGui.pushStyleColor(ImGuiCol.ButtonActive, Theme.ACCENT_BRIGHT);
    boolean pressed = button(label, width);
    ImGui.popStyleColor(4);
    ImGui.popFont();
    return pressed;
  }

  /** Draws a thin progress bar, centred in a line of this height. */
  public static void progressBar(double fraction, float width, float height) {
    float x = ImGui.getCursorScreenPosX();
    float y = ImGui.getCursorScreenPosY() + (float) Math.rint((height - Theme.px(4)) / 2);
    float filled = (float) (width * Math.max(0.03, Math.min(1, fraction)));
    ImDrawList list = ImGui.getWindowDrawList();
    list.addRectFilled(x, y, x + width, y + Theme.px(4), Theme.FIELD_HOVERED, Theme.px(2));
    list.addRectFilled(x, y, x + filled, y + Theme.px(4), Theme.ACCENT, Theme.px(2));
    ImGui.dummy(width, height);
  }

  /** Begins a window that fills a box and has no background. End it with {@code ImGui.end()}. */
  public static void beginPane(String id, ScreenRect bounds, int flags) {
    ImGui.setNextWindowPos(bounds.x(), bounds.y());
    ImGui.setNextWindowSize(bounds.width(), bounds.height());
    ImGui.begin(id, PANE_FLAGS | flags);
  }

  /** Adds vertical space below the last widget. */
  public static void gap(double logical) {
    ImGui.dummy(0, Theme.px(logical));
  }
}
