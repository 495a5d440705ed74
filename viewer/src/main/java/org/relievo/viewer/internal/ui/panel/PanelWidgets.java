package org.relievo.viewer.internal.ui.panel;

import static org.relievo.viewer.internal.ui.widget.Theme.px;

import imgui.ImFont;
import imgui.ImGui;
import imgui.flag.ImGuiCol;
import imgui.flag.ImGuiComboFlags;
import imgui.flag.ImGuiKey;
import org.relievo.viewer.internal.ui.widget.FontAtlas;
import org.relievo.viewer.internal.ui.widget.Theme;
import org.relievo.viewer.internal.ui.widget.WidgetProbe;
import org.relievo.viewer.internal.ui.widget.Widgets;

/** The measures and the plain parts that all pages share. Its constants are logical pixels. */
final class PanelWidgets {
  /** Kept free at the right of a page, for its scroll bar. */
  static final int SCROLLBAR_WIDTH = 12;

  /** Where the controls of rows start. */
  static final int CONTROL_COLUMN = 128;

  static final int ICON_WIDTH = 20;
  static final int GAP = 4;

  private PanelWidgets() {}

  /** What is left of the page's width, from the cursor on. */
  static float remainingWidth() {
    return Math.max(1, ImGui.getWindowWidth() - px(SCROLLBAR_WIDTH) - ImGui.getCursorPosX());
  }

  /** The width of each of so many widgets that share the rest of a line. */
  static float dividedWidth(int count) {
    return (float) Math.max(1, Math.floor((remainingWidth() - (count - 1) * px(GAP)) / count));
  }

  /** Puts the next widget close beside the last. */
  static void sameLine() {
    ImGui.sameLine(0, px(GAP));
  }

  /** Puts the next widget on the same line, so far from the page's right edge. */
  static void alignRight(float distance) {
    ImGui.sameLine(Math.max(1, ImGui.getWindowWidth() - px(SCROLLBAR_WIDTH) - distance));
  }

  /** Starts a part of a page, under a line unless it is the first. */
  static void heading(String title) {
    separator();
    ImGui.alignTextToFramePadding();
    Widgets.text(Theme.bold(), Theme.TEXT, title);
  }

  static void separator() {
    if (ImGui.getCursorPosY() > px(4)) {
      ImGui.dummy(remainingWidth(), px(5));
      WidgetRect room = WidgetRect.ofItem();
      room.withYRange(room.top() + px(3), room.top() + px(3) + 1).fill(Theme.LINE, 0);
    }
  }

  static void note(String text) {
    note(text, Theme.MUTED);
  }

  static void note(String text, int color) {
    Widgets.wrapped(Theme.small(), color, text, remainingWidth());
  }

  /** Draws one line from a left edge, about a middle height. It is no widget. */
  static void drawText(ImFont font, String text, float left, float middle, int color) {
    ImGui.pushFont(font);
    float top = middle - font.getFontSize() / 2;
    ImGui.getWindowDrawList()
        .addText(Math.round(left), Math.round(top), color, FontAtlas.displayable(text));
    ImGui.popFont();
  }

  /** Draws one line within an area, cut if it is too long. */
  static void drawText(String text, WidgetRect widgetRect, int color) {
    drawText(
        Theme.regular(),
        Widgets.ellipsize(Theme.regular(), text, widgetRect.width()),
        widgetRect.left(),
        widgetRect.centerY(),
        color);
  }

  static void drawCentered(String text, float x, float y, int color) {
    drawText(Theme.small(), text, x - Widgets.width(Theme.small(), text) / 2, y, color);
  }

  /** Draws small text at the right of an area, and returns what is left of the area. */
  static WidgetRect drawRightAligned(String text, WidgetRect widgetRect, int color) {
    float left = widgetRect.right() - Widgets.width(Theme.small(), text);
    drawText(Theme.small(), text, left, widgetRect.centerY(), color);
    return widgetRect.withXRange(widgetRect.left(), left - px(8));
  }

  /** A blank button for the caller to write on, which shows only when hovered or chosen. */
  static boolean rowButton(String name, float width, boolean chosen) {
    boolean pressed = ImGui.invisibleButton(name, Math.max(1, width), ImGui.getFrameHeight());
    WidgetProbe.item(name);
    if (chosen || ImGui.isItemHovered()) {
      WidgetRect.ofItem().fill(chosen ? Theme.ACCENT_DEEP : Theme.FIELD, px(5));
    }
    return pressed;
  }

  /** One of several buttons, of which the chosen one is lit. */
  static boolean optionButton(String name, String text, float width, boolean chosen) {
    boolean pressed = ImGui.invisibleButton(name, width, ImGui.getFrameHeight());
    WidgetProbe.item(name);
    WidgetRect widgetRect = WidgetRect.ofItem();
    widgetRect.fill(
        chosen ? Theme.ACCENT_DEEP : ImGui.isItemHovered() ? Theme.FIELD_HOVERED : Theme.FIELD,
        px(5));
    drawCentered(text, widgetRect.centerX(), widgetRect.centerY(), Theme.TEXT);
    return pressed;
  }

  /** A sliding switch. It returns whether it was pressed. */
  static boolean toggle(String name, boolean on) {
    boolean pressed = ImGui.invisibleButton(name, px(34), ImGui.getFrameHeight());
    WidgetProbe.item(name);
    WidgetRect widgetRect = WidgetRect.ofItem();
    int off = ImGui.isItemHovered() ? Theme.FIELD_ACTIVE : Theme.FIELD_HOVERED;
    widgetRect.inset(0, px(3)).fill(on ? Theme.ACCENT : off, px(9));
    float x = on ? widgetRect.right() - px(9) : widgetRect.left() + px(9);
    ImGui.getWindowDrawList()
        .addCircleFilled(x, widgetRect.centerY(), px(6), on ? Theme.ON_ACCENT : Theme.MUTED, 20);
    return pressed;
  }

  /** Draws a tick box in a colour, about a place. It is no widget. */
  static void drawCheckbox(float x, float y, int color, boolean ticked) {
    WidgetRect box = WidgetRect.around(x, y, px(8), px(8));
    box.fill(ticked ? color : Theme.fade(color, 0.6), px(4));
    if (ticked) {
      PanelIcon.TICK.draw(x, y, Theme.ON_ACCENT);
    } else {
      box.inset(px(2), px(2)).fill(Theme.PANEL, px(2));
    }
  }

  /** An entry of an open drop-down list, whose text may be a file's. */
  static boolean dropDownItem(int number, String name, String text, boolean chosen) {
    boolean pressed = ImGui.selectable("##" + number, chosen, 0, 0, px(18));
    WidgetProbe.item(name);
    drawText(text, WidgetRect.ofItem().inset(px(6), 0), chosen ? Theme.ACCENT_BRIGHT : Theme.TEXT);
    return pressed;
  }

  /** Opens a drop-down list over the rest of the line. If it returns true, end the combo. */
  static boolean beginDropDown(String name, String shown) {
    float x = ImGui.getCursorScreenPosX();
    float y = ImGui.getCursorScreenPosY();
    WidgetRect widgetRect = new WidgetRect(x, y, x + remainingWidth(), y + ImGui.getFrameHeight());
    widgetRect.probe(name);
    widgetRect.fill(Theme.FIELD, px(5));
    drawText(shown, widgetRect.withXRange(x + px(8), widgetRect.right() - px(24)), Theme.TEXT);
    PanelIcon.UNFOLDED.draw(widgetRect.right() - px(13), widgetRect.centerY(), Theme.MUTED);
    // ImGui's own frame lies over that, and would cut the text at a "##".
    ImGui.pushStyleColor(ImGuiCol.FrameBg, Theme.CLEAR);
    ImGui.pushStyleColor(ImGuiCol.FrameBgHovered, Theme.fade(Theme.TEXT, 0.06));
    ImGui.setNextItemWidth(widgetRect.width());
    boolean open =
        ImGui.beginCombo(
            "##" + name, "", ImGuiComboFlags.NoArrowButton | ImGuiComboFlags.HeightLarge);
    ImGui.popStyleColor(2);
    closeOnEscape(open);
    return open;
  }

  /** Whether a popup is open, and so must be ended. */
  static boolean beginPopup(String name) {
    boolean open = ImGui.beginPopup(name);
    closeOnEscape(open);
    return open;
  }

  private static void closeOnEscape(boolean open) {
    if (open && ImGui.isKeyPressed(ImGuiKey.Escape, false)) {
      ImGui.closeCurrentPopup();
    }
  }
}
