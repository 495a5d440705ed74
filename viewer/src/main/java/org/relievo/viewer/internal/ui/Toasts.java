package org.relievo.viewer.internal.ui;

import imgui.ImDrawList;
import imgui.ImGui;
import imgui.flag.ImGuiCol;
import imgui.flag.ImGuiCond;
import imgui.flag.ImGuiStyleVar;
import imgui.flag.ImGuiWindowFlags;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
  private static final double NEVER = Double.POSITIVE_INFINITY;
  private static final int FLAGS =
      ImGuiWindowFlags.NoDecoration | ImGuiWindowFlags.NoMove | ImGuiWindowFlags.AlwaysAutoResize;

  private final UiTaskQueue tasks;

  /** The notices, oldest first, with the times at which they expire. */
  private final Map<Notice, Double> toasts = new LinkedHashMap<>();

  /** Whether the last pass opened a toast's window, which ImGui hides until it knows its size. */
  private boolean appearing;

  Toasts(UiTaskQueue tasks) {
    this.tasks = tasks;
  }

  void add(Notice notice) {
    toasts.remove(notice);
    toasts.put(notice, NEVER);
  }

  /** Starts the timers of new notices. Call it after a frame is shown, as that may take seconds. */
  void startTimers(double now) {
    if (!appearing) {
      toasts.replaceAll((notice, until) -> Math.min(until, now + secondsFor(notice)));
    }
    toasts.values().forEach(tasks::wakeAt);
  }

  private static double secondsFor(Notice notice) {
    return notice.error() ? NEVER : MIN_SECONDS + notice.text().length() / CHARACTERS_PER_SECOND;
  }

  /** Dismisses every toast, and returns whether there were any. */
  boolean dismissAll() {
    boolean any = !toasts.isEmpty();
    toasts.clear();
    return any;
  }

  void draw(ScreenRect area, double now) {
    toasts.values().removeIf(until -> until <= now);
    appearing = false;
    List<Notice> all = List.copyOf(toasts.keySet());
    int hidden = Math.max(0, all.size() - MAX_SHOWN);
    List<Notice> shown = all.subList(hidden, all.size());
    float bottom = area.bottom() - Theme.px(18);
    ImGui.pushStyleVar(ImGuiStyleVar.WindowPadding, Theme.px(14), Theme.px(10));
    ImGui.pushStyleVar(ImGuiStyleVar.WindowBorderSize, 1);
    ImGui.pushStyleColor(ImGuiCol.WindowBg, Theme.POPUP);
    for (int i = shown.size() - 1; i >= 0; i--) {
      begin("##toast" + i, area, bottom);
      drawToast(shown.get(i), Math.min(Theme.px(MAX_WIDTH), area.width() - Theme.px(110)));
      appearing |= ImGui.isWindowAppearing();
      bottom -= ImGui.getWindowHeight() + Theme.px(8);
      ImGui.end();
    }
    if (hidden > 0) {
      begin("##earlier", area, bottom);
      ImGui.alignTextToFramePadding();
      Theme.REGULAR.text(Theme.MUTED, hidden + " earlier");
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

  private void drawToast(Notice notice, float maxWidth) {
    String text = notice.text();
    boolean error = notice.error();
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
    Theme.REGULAR.wrapped(Theme.TEXT, truncated, Math.max(Theme.px(80), maxWidth));
    ImGui.sameLine(0, Theme.px(12));
    x = ImGui.getCursorScreenPosX() + line / 2;
    if (Widgets.invisibleButton("dismiss", line, line)) {
      toasts.remove(notice);
    }
    int color = ImGui.isItemHovered() ? Theme.TEXT : Theme.MUTED;
    float arm = Theme.px(4);
    list.addLine(x - arm, y - arm, x + arm, y + arm, color, 1.3f * Theme.scale());
    list.addLine(x - arm, y + arm, x + arm, y - arm, color, 1.3f * Theme.scale());
  }
}
