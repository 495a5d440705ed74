package org.relievo.viewer.internal.ui.panel;

import static org.relievo.viewer.internal.ui.widget.Theme.px;

import imgui.ImGui;
import imgui.flag.ImGuiCol;
import imgui.flag.ImGuiComboFlags;
import imgui.flag.ImGuiKey;
import org.relievo.viewer.internal.ui.widget.Theme;
import org.relievo.viewer.internal.ui.widget.WidgetProbe;
import org.relievo.viewer.internal.ui.widget.Widgets;

/** The layout helpers and small widgets that all pages share. Constants are logical pixels. */
final class PanelWidgets {
  static final int SCROLLBAR_WIDTH = 12;

  /** The x at which a row's control starts, after its label. */
  static final int CONTROL_COLUMN = 128;

  static final int ICON_WIDTH = 20;
  static final int GAP = 4;

  private PanelWidgets() {}

  /** The width from the cursor to the page's right edge. */
  static float remainingWidth() {
    return Math.max(1, ImGui.getWindowWidth() - px(SCROLLBAR_WIDTH) - ImGui.getCursorPosX());
  }

  /** The width of each of {@code count} widgets that share the rest of a line. */
  static float dividedWidth(int count) {
    return (float) Math.max(1, Math.floor((remainingWidth() - (count - 1) * px(GAP)) / count));
  }

  /** The width of a widget that leaves space for an icon button at the end of the line. */
  static float widthBeforeIcon() {
    return remainingWidth() - px(ICON_WIDTH + GAP);
  }

  /** Puts the next widget close beside the last. */
  static void sameLine() {
    ImGui.sameLine(0, px(GAP));
  }

  /** Puts the widget with this index in a grid beside the last, unless it starts a row. */
  static void gridCell(int index, int columns) {
    if (index % columns != 0) {
      sameLine();
    }
  }

  /** Puts the next widget on the same line, at a distance from the page's right edge. */
  static void alignRight(float distance) {
    ImGui.sameLine(Math.max(1, ImGui.getWindowWidth() - px(SCROLLBAR_WIDTH) - distance));
  }

  /** Starts a section of a page, under a separator unless it is the first. */
  static void heading(String title) {
    separator();
    ImGui.alignTextToFramePadding();
    Theme.BOLD.text(Theme.TEXT, title);
  }

  static void separator() {
    if (ImGui.getCursorPosY() > px(4)) {
      ImGui.dummy(remainingWidth(), px(5));
      WidgetRect space = WidgetRect.ofItem();
      space.withYRange(space.top() + px(3), space.top() + px(3) + 1).fill(Theme.LINE, 0);
    }
  }

  static void note(String text) {
    note(text, Theme.MUTED);
  }

  static void note(String text, int color) {
    Theme.SMALL.wrapped(color, text, remainingWidth());
  }

  static void drawCentered(String text, float x, float y, int color) {
    Theme.SMALL.drawAt(text, x - Theme.SMALL.width(text) / 2, y, color);
  }

  /** Draws a blank button for the caller to label, highlighted when hovered or selected. */
  static boolean rowButton(String name, float width, boolean selected) {
    boolean pressed = Widgets.invisibleButton(name, Math.max(1, width), ImGui.getFrameHeight());
    if (selected || ImGui.isItemHovered()) {
      WidgetRect.ofItem().fill(selected ? Theme.ACCENT_DEEP : Theme.FIELD, px(5));
    }
    return pressed;
  }

  /** Draws one of a group of buttons, highlighted if it is the selected one. */
  static boolean optionButton(String name, String text, float width, boolean selected) {
    boolean pressed = Widgets.invisibleButton(name, width, ImGui.getFrameHeight());
    WidgetRect rect = WidgetRect.ofItem();
    fillButton(rect, selected);
    drawCentered(text, rect.centerX(), rect.centerY(), Theme.TEXT);
    return pressed;
  }

  static void fillButton(WidgetRect rect, boolean selected) {
    int plain = ImGui.isItemHovered() ? Theme.FIELD_HOVERED : Theme.FIELD;
    rect.fill(selected ? Theme.ACCENT_DEEP : plain, px(5));
  }

  /** Draws a toggle switch, and returns whether it was pressed. */
  static boolean toggle(String name, boolean on) {
    boolean pressed = Widgets.invisibleButton(name, px(34), ImGui.getFrameHeight());
    WidgetRect rect = WidgetRect.ofItem();
    int off = ImGui.isItemHovered() ? Theme.FIELD_ACTIVE : Theme.FIELD_HOVERED;
    rect.inset(0, px(3)).fill(on ? Theme.ACCENT : off, px(9));
    float x = on ? rect.right() - px(9) : rect.left() + px(9);
    ImGui.getWindowDrawList()
        .addCircleFilled(x, rect.centerY(), px(6), on ? Theme.ON_ACCENT : Theme.MUTED, 20);
    return pressed;
  }

  /** Draws a coloured checkbox centred on a position. It takes no input. */
  static void drawCheckbox(float x, float y, int color, boolean checked) {
    WidgetRect box = WidgetRect.around(x, y, px(8), px(8));
    box.fill(checked ? color : Theme.fade(color, 0.6), px(4));
    if (checked) {
      PanelIcon.TICK.draw(x, y, Theme.ON_ACCENT);
    } else {
      box.inset(px(2), px(2)).fill(Theme.PANEL, px(2));
    }
  }

  /** Draws an item of an open drop-down list. Its text may come from a file. */
  static boolean dropDownItem(int number, String name, String text, boolean selected) {
    boolean pressed = ImGui.selectable("##" + number, selected, 0, 0, px(18));
    WidgetProbe.item(name);
    WidgetRect.ofItem().inset(px(6), 0).drawText(text, selected ? Theme.ACCENT_BRIGHT : Theme.TEXT);
    return pressed;
  }

  /** Draws a drop-down list across the line. If it returns true, call {@code endCombo}. */
  static boolean beginDropDown(String name, String shown) {
    float x = ImGui.getCursorScreenPosX();
    float y = ImGui.getCursorScreenPosY();
    WidgetRect rect = new WidgetRect(x, y, x + remainingWidth(), y + ImGui.getFrameHeight());
    rect.probe(name);
    rect.fill(Theme.FIELD, px(5));
    rect.withXRange(x + px(8), rect.right() - px(24)).drawText(shown, Theme.TEXT);
    PanelIcon.UNFOLDED.draw(rect.right() - px(13), rect.centerY(), Theme.MUTED);
    // The text is drawn here, under a transparent frame, as ImGui would cut it at a "##".
    ImGui.pushStyleColor(ImGuiCol.FrameBg, Theme.CLEAR);
    ImGui.pushStyleColor(ImGuiCol.FrameBgHovered, Theme.fade(Theme.TEXT, 0.06));
    ImGui.setNextItemWidth(rect.width());
    boolean open =
        ImGui.beginCombo(
            "##" + name, "", ImGuiComboFlags.NoArrowButton | ImGuiComboFlags.HeightLarge);
    ImGui.popStyleColor(2);
    closeOnEscape(open);
    return open;
  }

  /** Returns whether the popup is open. If so, call {@code endPopup}. */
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
