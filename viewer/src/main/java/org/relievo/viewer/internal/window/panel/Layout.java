package org.relievo.viewer.internal.window.panel;

import static org.relievo.viewer.internal.window.kit.Theme.px;

import imgui.ImFont;
import imgui.ImGui;
import imgui.flag.ImGuiCol;
import imgui.flag.ImGuiComboFlags;
import imgui.flag.ImGuiKey;
import org.relievo.viewer.internal.window.kit.Fonts;
import org.relievo.viewer.internal.window.kit.Probe;
import org.relievo.viewer.internal.window.kit.Theme;
import org.relievo.viewer.internal.window.kit.Widgets;

/** The measures and the plain parts that all pages share. Its constants are logical pixels. */
final class Layout {
  /** Kept free at the right of a page, for its scroll bar. */
  static final int GUTTER = 12;

  /** Where the controls of rows start. */
  static final int COLUMN = 128;

  static final int ICON = 20;
  static final int GAP = 4;

  private Layout() {}

  /** What is left of the page's width, from the cursor on. */
  static float width() {
    return Math.max(1, ImGui.getWindowWidth() - px(GUTTER) - ImGui.getCursorPosX());
  }

  /** The width of each of so many widgets that share the rest of a line. */
  static float share(int count) {
    return (float) Math.max(1, Math.floor((width() - (count - 1) * px(GAP)) / count));
  }

  /** Puts the next widget close beside the last. */
  static void beside() {
    ImGui.sameLine(0, px(GAP));
  }

  /** Puts the next widget on the same line, so far from the page's right edge. */
  static void fromRight(float distance) {
    ImGui.sameLine(Math.max(1, ImGui.getWindowWidth() - px(GUTTER) - distance));
  }

  /** Starts a part of a page, under a line unless it is the first. */
  static void heading(String title) {
    rule();
    ImGui.alignTextToFramePadding();
    Widgets.text(Theme.bold(), Theme.TEXT, title);
  }

  static void rule() {
    if (ImGui.getCursorPosY() > px(4)) {
      ImGui.dummy(width(), px(5));
      Area room = Area.ofItem();
      room.down(room.top() + px(3), room.top() + px(3) + 1).fill(Theme.LINE, 0);
    }
  }

  static void note(String text) {
    note(text, Theme.MUTED);
  }

  static void note(String text, int color) {
    Widgets.wrapped(Theme.small(), color, text, width());
  }

  /** Draws one line from a left edge, about a middle height. It is no widget. */
  static void write(ImFont font, String text, float left, float middle, int color) {
    ImGui.pushFont(font);
    float top = middle - font.getFontSize() / 2;
    ImGui.getWindowDrawList()
        .addText(Math.round(left), Math.round(top), color, Fonts.showable(text));
    ImGui.popFont();
  }

  /** Draws one line within an area, cut if it is too long. */
  static void write(String text, Area area, int color) {
    write(
        Theme.regular(),
        Widgets.fitted(Theme.regular(), text, area.width()),
        area.left(),
        area.middleY(),
        color);
  }

  static void centred(String text, float x, float y, int color) {
    write(Theme.small(), text, x - Widgets.width(Theme.small(), text) / 2, y, color);
  }

  /** Draws small text at the right of an area, and returns what is left of the area. */
  static Area trailing(String text, Area area, int color) {
    float left = area.right() - Widgets.width(Theme.small(), text);
    write(Theme.small(), text, left, area.middleY(), color);
    return area.across(area.left(), left - px(8));
  }

  /** A blank button for the caller to write on, which shows only when hovered or chosen. */
  static boolean strip(String name, float width, boolean chosen) {
    boolean pressed = ImGui.invisibleButton(name, Math.max(1, width), ImGui.getFrameHeight());
    Probe.item(name);
    if (chosen || ImGui.isItemHovered()) {
      Area.ofItem().fill(chosen ? Theme.ACCENT_DEEP : Theme.FIELD, px(5));
    }
    return pressed;
  }

  /** One of several buttons, of which the chosen one is lit. */
  static boolean option(String name, String text, float width, boolean chosen) {
    boolean pressed = ImGui.invisibleButton(name, width, ImGui.getFrameHeight());
    Probe.item(name);
    Area area = Area.ofItem();
    area.fill(
        chosen ? Theme.ACCENT_DEEP : ImGui.isItemHovered() ? Theme.FIELD_HOVERED : Theme.FIELD,
        px(5));
    centred(text, area.middleX(), area.middleY(), Theme.TEXT);
    return pressed;
  }

  /** A sliding switch. It returns whether it was pressed. */
  static boolean toggle(String name, boolean on) {
    boolean pressed = ImGui.invisibleButton(name, px(34), ImGui.getFrameHeight());
    Probe.item(name);
    Area area = Area.ofItem();
    int off = ImGui.isItemHovered() ? Theme.FIELD_ACTIVE : Theme.FIELD_HOVERED;
    area.inset(0, px(3)).fill(on ? Theme.ACCENT : off, px(9));
    float x = on ? area.right() - px(9) : area.left() + px(9);
    ImGui.getWindowDrawList()
        .addCircleFilled(x, area.middleY(), px(6), on ? Theme.ON_ACCENT : Theme.MUTED, 20);
    return pressed;
  }

  /** Draws a tick box in a colour, about a place. It is no widget. */
  static void tick(float x, float y, int color, boolean ticked) {
    Area box = Area.around(x, y, px(8), px(8));
    box.fill(ticked ? color : Theme.fade(color, 0.6), px(4));
    if (ticked) {
      Icon.TICK.draw(x, y, Theme.ON_ACCENT);
    } else {
      box.inset(px(2), px(2)).fill(Theme.PANEL, px(2));
    }
  }

  /** An entry of an open drop-down list, whose text may be a file's. */
  static boolean entry(int number, String name, String text, boolean chosen) {
    boolean pressed = ImGui.selectable("##" + number, chosen, 0, 0, px(18));
    Probe.item(name);
    write(text, Area.ofItem().inset(px(6), 0), chosen ? Theme.ACCENT_BRIGHT : Theme.TEXT);
    return pressed;
  }

  /** Opens a drop-down list over the rest of the line. If it returns true, end the combo. */
  static boolean dropDown(String name, String shown) {
    float x = ImGui.getCursorScreenPosX();
    float y = ImGui.getCursorScreenPosY();
    Area area = new Area(x, y, x + width(), y + ImGui.getFrameHeight());
    area.name(name);
    area.fill(Theme.FIELD, px(5));
    write(shown, area.across(x + px(8), area.right() - px(24)), Theme.TEXT);
    Icon.UNFOLDED.draw(area.right() - px(13), area.middleY(), Theme.MUTED);
    // ImGui's own frame lies over that, and would cut the text at a "##".
    ImGui.pushStyleColor(ImGuiCol.FrameBg, Theme.CLEAR);
    ImGui.pushStyleColor(ImGuiCol.FrameBgHovered, Theme.fade(Theme.TEXT, 0.06));
    ImGui.setNextItemWidth(area.width());
    boolean open =
        ImGui.beginCombo(
            "##" + name, "", ImGuiComboFlags.NoArrowButton | ImGuiComboFlags.HeightLarge);
    ImGui.popStyleColor(2);
    closeOnEscape(open);
    return open;
  }

  /** Whether a popup is open, and so must be ended. */
  static boolean popup(String name) {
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
