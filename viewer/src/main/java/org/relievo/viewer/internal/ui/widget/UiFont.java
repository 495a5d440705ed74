package org.relievo.viewer.internal.ui.widget;

import imgui.ImDrawList;
import imgui.ImGui;
import imgui.flag.ImGuiCol;

/**
 * A font weight and a line height in logical pixels. ImGui never reads text given here as a format
 * string or an ID.
 */
public record UiFont(String weight, double height) {
  /** Makes this the current font, until {@code ImGui.popFont()}. */
  public void push() {
    ImGui.pushFont(FontAtlas.get(this));
  }

  /** The line height in device pixels. */
  public float size() {
    return FontAtlas.get(this).getFontSize();
  }

  public void text(int color, String text) {
    push();
    ImGui.pushStyleColor(ImGuiCol.Text, color);
    ImGui.textUnformatted(FontAtlas.displayable(text));
    ImGui.popStyleColor();
    ImGui.popFont();
  }

  /** Text that wraps at a width, or at the window's edge if that is 0. */
  public void wrapped(int color, String text, float width) {
    ImGui.pushTextWrapPos(width == 0 ? 0 : ImGui.getCursorPosX() + width);
    text(color, text);
    ImGui.popTextWrapPos();
  }

  /** Draws one line of text from a left edge, centred on a y. It takes no space in the layout. */
  public void drawAt(String text, float left, float centerY, int color) {
    drawAt(ImGui.getWindowDrawList(), text, left, centerY, color);
  }

  public void drawAt(ImDrawList list, String text, float left, float centerY, int color) {
    String shown = FontAtlas.displayable(text);
    float top = Math.round(centerY - size() / 2);
    list.addText(FontAtlas.get(this), (int) size(), Math.round(left), top, color, shown);
  }

  public float width(String text) {
    return FontAtlas.get(this)
        .calcTextSizeAX(size(), Float.MAX_VALUE, 0, FontAtlas.displayable(text));
  }

  /** Shortens text to a width. The ellipsis goes in the middle, as both ends of a name matter. */
  public String ellipsize(String text, float width) {
    String whole = FontAtlas.displayable(text).replace('\n', ' ');
    String shortened = whole;
    int kept = whole.length();
    while (kept > 0 && width(shortened) > width) {
      kept = Math.max(0, Math.min(kept - 1, (int) (kept * width / width(shortened)) + 1));
      shortened =
          whole.substring(0, kept / 2) + "…" + whole.substring(whole.length() - (kept + 1) / 2);
    }
    return shortened;
  }
}
