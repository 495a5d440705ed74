package org.relievo.viewer.internal.window.chrome;

import imgui.ImDrawList;
import imgui.ImGui;
import imgui.flag.ImGuiCol;
import imgui.flag.ImGuiCond;
import imgui.flag.ImGuiStyleVar;
import imgui.flag.ImGuiWindowFlags;
import java.util.ArrayList;
import java.util.List;
import org.relievo.shaders.internal.screen.Box;
import org.relievo.viewer.internal.live.Stage.Notice;
import org.relievo.viewer.internal.window.kit.Agenda;
import org.relievo.viewer.internal.window.kit.Probe;
import org.relievo.viewer.internal.window.kit.Theme;
import org.relievo.viewer.internal.window.kit.Widgets;

/** Notices over the foot of the picture. An error stays until it is dismissed. */
public final class Toasts {
  private static final int MOST_SHOWN = 3;
  private static final int LONGEST_TEXT = 700;
  private static final double WIDEST = 520;
  private static final double LEAST_SECONDS = 3;
  private static final double CHARACTERS_A_SECOND = 20;
  private static final int FLAGS =
      ImGuiWindowFlags.NoDecoration | ImGuiWindowFlags.NoMove | ImGuiWindowFlags.AlwaysAutoResize;

  private final Agenda agenda;
  private final List<Toast> toasts = new ArrayList<>();

  private record Toast(Notice notice, double until) {}

  public Toasts(Agenda agenda) {
    this.agenda = agenda;
  }

  public void add(Notice notice) {
    double seconds = LEAST_SECONDS + notice.text().length() / CHARACTERS_A_SECOND;
    toasts.removeIf(toast -> toast.notice().equals(notice));
    toasts.add(
        new Toast(notice, notice.error() ? Double.POSITIVE_INFINITY : Agenda.now() + seconds));
  }

  /** Returns whether there were any. */
  public boolean dismissAll() {
    boolean any = !toasts.isEmpty();
    toasts.clear();
    return any;
  }

  public void draw(Box area) {
    toasts.removeIf(toast -> toast.until() <= Agenda.now());
    int hidden = Math.max(0, toasts.size() - MOST_SHOWN);
    List<Toast> shown = List.copyOf(toasts.subList(hidden, toasts.size()));
    float bottom = area.bottom() - Theme.px(18);
    ImGui.pushStyleVar(ImGuiStyleVar.WindowPadding, Theme.px(14), Theme.px(10));
    ImGui.pushStyleVar(ImGuiStyleVar.WindowBorderSize, 1);
    ImGui.pushStyleColor(ImGuiCol.WindowBg, Theme.POPUP);
    for (int i = shown.size() - 1; i >= 0; i--) {
      begin("##toast" + i, area, bottom);
      drawToast(shown.get(i), Math.min(Theme.px(WIDEST), area.width() - Theme.px(110)));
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

  private static void begin(String id, Box area, float bottom) {
    ImGui.setNextWindowPos(area.x() + area.width() / 2f, bottom, ImGuiCond.Always, 0.5f, 1);
    ImGui.begin(id, FLAGS | ImGuiWindowFlags.NoFocusOnAppearing);
  }

  private void drawToast(Toast toast, float widest) {
    agenda.wakeAt(toast.until());
    String text = toast.notice().text();
    boolean error = toast.notice().error();
    Probe.note(error ? "error" : "notice", text);
    float line = ImGui.getFontSize();
    ImDrawList list = ImGui.getWindowDrawList();
    float x = ImGui.getCursorScreenPosX() + Theme.px(4);
    float y = ImGui.getCursorScreenPosY() + line / 2;
    list.addCircleFilled(x, y, Theme.px(4), error ? Theme.ERROR : Theme.ACCENT, 16);
    ImGui.dummy(Theme.px(10), line);
    ImGui.sameLine();
    String cut = text.length() > LONGEST_TEXT ? text.substring(0, LONGEST_TEXT) + "…" : text;
    Widgets.wrapped(Theme.regular(), Theme.TEXT, cut, Math.max(Theme.px(80), widest));
    ImGui.sameLine(0, Theme.px(12));
    x = ImGui.getCursorScreenPosX() + line / 2;
    if (ImGui.invisibleButton("dismiss", line, line)) {
      toasts.remove(toast);
    }
    Probe.item("dismiss");
    int color = ImGui.isItemHovered() ? Theme.TEXT : Theme.MUTED;
    float arm = Theme.px(4);
    list.addLine(x - arm, y - arm, x + arm, y + arm, color, 1.3f * Theme.scale());
    list.addLine(x - arm, y + arm, x + arm, y - arm, color, 1.3f * Theme.scale());
  }
}
