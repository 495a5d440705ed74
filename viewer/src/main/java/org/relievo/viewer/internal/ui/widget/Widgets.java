package org.relievo.viewer.internal.ui.widget;

import imgui.ImDrawList;
import imgui.ImFont;
import imgui.ImGui;
import imgui.flag.ImGuiCol;
import imgui.flag.ImGuiWindowFlags;
import org.relievo.shaders.internal.screen.ScreenRect;

/** Text and buttons in the theme. Text given here is never taken for a format or an ID. */
public final class Widgets {
  private static final int PANE_FLAGS =
      ImGuiWindowFlags.NoTitleBar
          | ImGuiWindowFlags.NoResize
          | ImGuiWindowFlags.NoMove
          | ImGuiWindowFlags.NoBackground
          | ImGuiWindowFlags.NoFocusOnAppearing
          | ImGuiWindowFlags.NoBringToFrontOnFocus;

  private Widgets() {}

  public static void text(ImFont font, int color, String text) {
    ImGui.pushFont(font);
    ImGui.pushStyleColor(ImGuiCol.Text, color);
    ImGui.textUnformatted(FontAtlas.displayable(text));
    ImGui.popStyleColor();
    ImGui.popFont();
  }

  /** Text that wraps at a width, or at the window's edge if that is 0. */
  public static void wrapped(ImFont font, int color, String text, float width) {
    ImGui.pushTextWrapPos(width == 0 ? 0 : ImGui.getCursorPosX() + width);
    text(font, color, text);
    ImGui.popTextWrapPos();
  }

  /** Shows a tip while the cursor is over the widget that was just drawn. */
  public static void tooltip(String text) {
    if (ImGui.isItemHovered() && !ImGui.isAnyItemActive()) {
      ImGui.beginTooltip();
      wrapped(Theme.small(), Theme.TEXT, text, Theme.px(300));
      ImGui.endTooltip();
    }
  }

  public static float width(ImFont font, String text) {
    return font.calcTextSizeAX(font.getFontSize(), Float.MAX_VALUE, 0, FontAtlas.displayable(text));
  }

  /** A text cut to a width, with an ellipsis in the middle, as both ends of a name matter. */
  public static String ellipsize(ImFont font, String text, float width) {
    String whole = FontAtlas.displayable(text).replace('\n', ' ');
    String cut = whole;
    int kept = whole.length();
    while (kept > 0 && width(font, cut) > width) {
      kept = Math.min(kept - 1, (int) (kept * width / width(font, cut)) + 1);
      kept = Math.max(0, kept);
      cut = whole.substring(0, kept / 2) + "…" + whole.substring(whole.length() - (kept + 1) / 2);
    }
    return cut;
  }

  /** A button that tests find by its label. A width of 0 fits the label. */
  public static boolean button(String label, float width) {
    boolean pressed = ImGui.button(label, width, 0);
    WidgetProbe.item(label);
    return pressed;
  }

  /** The one button of a group that most people want. */
  public static boolean primaryButton(String label, float width) {
    ImGui.pushFont(Theme.bold());
    ImGui.pushStyleColor(ImGuiCol.Text, Theme.ON_ACCENT);
    ImGui.pushStyleColor(ImGuiCol.Button, Theme.ACCENT);
    ImGui.pushStyleColor(ImGuiCol.ButtonHovered, Theme.ACCENT_BRIGHT);
    ImGui.pushStyleColor(ImGuiCol.ButtonActive, Theme.ACCENT_BRIGHT);
    boolean pressed = button(label, width);
    ImGui.popStyleColor(4);
    ImGui.popFont();
    return pressed;
  }

  /** A thin bar, filled to a share, in the middle of a line of this height. */
  public static void progressBar(double share, float width, float height) {
    float x = ImGui.getCursorScreenPosX();
    float y = ImGui.getCursorScreenPosY() + (float) Math.rint((height - Theme.px(4)) / 2);
    float filled = (float) (width * Math.max(0.03, Math.min(1, share)));
    ImDrawList list = ImGui.getWindowDrawList();
    list.addRectFilled(x, y, x + width, y + Theme.px(4), Theme.FIELD_HOVERED, Theme.px(2));
    list.addRectFilled(x, y, x + filled, y + Theme.px(4), Theme.ACCENT, Theme.px(2));
    ImGui.dummy(width, height);
  }

  /** Begins a window that fills a box and has no background. End it with {@code ImGui.end()}. */
  public static void beginPane(String id, ScreenRect screenRect, int flags) {
    ImGui.setNextWindowPos(screenRect.x(), screenRect.y());
    ImGui.setNextWindowSize(screenRect.width(), screenRect.height());
    ImGui.begin(id, PANE_FLAGS | flags);
  }

  /** Leaves so many logical pixels below the last widget. */
  public static void gap(double logical) {
    ImGui.dummy(0, Theme.px(logical));
  }
}
