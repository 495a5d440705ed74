package org.relievo.viewer.internal.ui;

import imgui.ImDrawList;
import imgui.ImGui;
import imgui.flag.ImGuiCol;
import imgui.flag.ImGuiCond;
import imgui.flag.ImGuiStyleVar;
import imgui.flag.ImGuiWindowFlags;
import java.util.ArrayList;
import java.util.List;
import org.relievo.shaders.internal.screen.ScreenRect;
import org.relievo.viewer.internal.interactive.ViewerEngine.Notice;
import org.relievo.viewer.internal.ui.widget.Theme;
import org.relievo.viewer.internal.ui.widget.UiTaskQueue;
import org.relievo.viewer.internal.ui.widget.WidgetProbe;
import org.relievo.viewer.internal.ui.widget.Widgets;

/** Notifications at the bottom of the picture. Errors stay until they are dismissed. */
final class Toasts {
  private static final int MAX_SHOWN = 3;
  private static final int MAX_TEXT_LENGTH = 700;
  private static final double MAX_WIDTH = 520;
  private static final double MIN_SECONDS = 3;
  private static final double CHARACTERS_PER_SECOND = 20;
  private static final int FLAGS =
      ImGuiWindowFlags.NoDecoration | ImGuiWindowFlags.NoMove | ImGuiWindowFlags.AlwaysAutoResize;

  private final UiTaskQueue tasks;
  private final List<Toast> toasts = new ArrayList<>();

  private record Toast(Notice notice, double until) {}

  Toasts(UiTaskQueue tasks) {
    this.tasks = tasks;
  }

  void add(Notice notice) {
    double seconds = MIN_SECONDS + notice.text().length() / CHARACTERS_PER_SECOND;
    toasts.removeIf(toast -> toast.notice().equals(notice));
    toasts.add(
        new Toast(notice, notice.error() ? Double.POSITIVE_INFINITY : UiTaskQueue.now() + seconds));
  }

  /** Dismisses every toast, and returns whether there were any. */
  boolean dismissAll() {
    boolean any = !toasts.isEmpty();
    toasts.clear();
    return any;
  }

  void draw(ScreenRect area) {
    toasts.removeIf(toast -> toast.until() <= UiTaskQueue.now());
    int hidden = Math.max(0, toasts.size() - MAX_SHOWN);
    List<Toast> shown = List.copyOf(toasts.subList(hidden, toasts.size()));
    float bottom = area.bottom() - Theme.px(18);
    ImGui.pushStyleVar(ImGuiStyleVar.WindowPadding, Theme.px(14), Theme.px(10));
    ImGui.pushStyleVar(ImGuiStyleVar.WindowBorderSize, 1);
    ImGui.pushStyleColor(ImGuiCol.WindowBg, Theme.POPUP);
    for (int i = shown.size() - 1; i >= 0; i--) {
      begin("##toast" + i, area, bottom);
      drawToast(shown.get(i), Math.min(Theme.px(MAX_WIDTH), area.width() - Theme.px(110)));
      bottom -= ImGui.getWindowHeight() + Theme.px(8);
      ImGui.end();
    }
    if (hidden > 0) {
      begin("##earlier", area, bottom);
      ImGui.alignTextToFramePadding();
      Widgets.text(Theme.regular(), Theme.MUTED, hidden + " earlier");
      ImGui.sameLine();
      if (Widgets.button("Dismiss all", 0)) {
        dismissAll();
      }
      ImGui.end();
    }
    ImGui.popStyleColor();
    ImGui.popStyleVar(2);
  }

  private static void begin(String id, ScreenRect area, float bottom) {
    ImGui.setNextWindowPos(area.x() + area.width() / 2f, bottom, ImGuiCond.Always, 0.5f, 1);
    ImGui.begin(id, FLAGS | ImGuiWindowFlags.NoFocusOnAppearing);
  }

  private void drawToast(Toast toast, float maxWidth) {
    tasks.wakeAt(toast.until());
    String text = toast.notice().text();
    boolean error = toast.notice().error();
    WidgetProbe.note(error ? "error" : "notice", text);
    float line = ImGui.getFontSize();
    ImDrawList list = ImGui.getWindowDrawList();
    float x = ImGui.getCursorScreenPosX() + Theme.px(4);
    float y = ImGui.getCursorScreenPosY() + line / 2;
    list.addCircleFilled(x, y, Theme.px(4), error ? Theme.ERROR : Theme.ACCENT, 16);
    ImGui.dummy(Theme.px(10), line);
    ImGui.sameLine();
    String truncated =
        text.length() > MAX_TEXT_LENGTH ? text.substring(0, MAX_TEXT_LENGTH) + "…" : text;
    Widgets.wrapped(Theme.regular(), Theme.TEXT, truncated, Math.max(Theme.px(80), maxWidth));
    ImGui.sameLine(0, Theme.px(12));
    x = ImGui.getCursorScreenPosX() + line / 2;
    if (ImGui.invisibleButton("dismiss", line, line)) {
      toasts.remove(toast);
    }
    WidgetProbe.item("dismiss");
    int color = ImGui.isItemHovered() ? Theme.TEXT : Theme.MUTED;
    float arm = Theme.px(4);
    list.addLine(x - arm, y - arm, x + arm, y + arm, color, 1.3f * Theme.scale());
    list.addLine(x - arm, y + arm, x + arm, y - arm, color, 1.3f * Theme.scale());
  }
}
