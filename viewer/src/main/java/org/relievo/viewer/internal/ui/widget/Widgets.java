package org.relievo.viewer.internal.ui.widget;

import imgui.ImDrawList;
import imgui.ImFont;
import imgui.ImGui;
import imgui.flag.ImGuiCol;
import imgui.flag.ImGuiWindowFlags;
import org.relievo.shaders.internal.screen.ScreenRect;

/** Themed text and buttons. ImGui never reads text given here as a format string or an ID. */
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

  /** Draws one line of text from a left edge, centred on a y. It takes no space in the layout. */
  public static void drawText(ImFont font, String text, float left, float centerY, int color) {
    drawText(ImGui.getWindowDrawList(), font, text, left, centerY, color);
  }

  public static void drawText(
      ImDrawList list, ImFont font, String text, float left, float centerY, int color) {
    float size = font.getFontSize();
    list.addText(
        font,
        (int) size,
        Math.round(left),
        Math.round(centerY - size / 2),
        color,
        FontAtlas.displayable(text));
  }

  /** Shows a tooltip while the cursor is over the widget that was just drawn. */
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

  /** Shortens text to a width. The ellipsis goes in the middle, as both ends of a name matter. */
  public static String ellipsize(ImFont font, String text, float width) {
    String whole = FontAtlas.displayable(text).replace('\n', ' ');
    String shortened = whole;
    int kept = whole.length();
    while (kept > 0 && width(font, shortened) > width) {
      kept = Math.min(kept - 1, (int) (kept * width / width(font, shortened)) + 1);
      kept = Math.max(0, kept);
      shortened =
          whole.substring(0, kept / 2) + "…" + whole.substring(whole.length() - (kept + 1) / 2);
    }
    return shortened;
  }

  /** Draws a button, which tests find by its label. A width of 0 fits the label. */
  public static boolean button(String label, float width) {
    boolean pressed = ImGui.button(label, width, 0);
    WidgetProbe.item(label);
    return pressed;
  }

  /** Draws the highlighted, default button of a group. */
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
