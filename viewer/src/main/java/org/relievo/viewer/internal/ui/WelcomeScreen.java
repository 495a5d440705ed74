package org.relievo.viewer.internal.ui;

import imgui.ImGui;
import imgui.flag.ImGuiCond;
import imgui.flag.ImGuiStyleVar;
import imgui.flag.ImGuiWindowFlags;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.relievo.io.internal.source.WebAddress;
import org.relievo.shaders.internal.screen.ScreenRect;
import org.relievo.viewer.internal.interactive.LayerStatus;
import org.relievo.viewer.internal.interactive.ViewerEngine;
import org.relievo.viewer.internal.ui.menu.MainMenus;
import org.relievo.viewer.internal.ui.menu.MenuAction;
import org.relievo.viewer.internal.ui.session.Session;
import org.relievo.viewer.internal.ui.widget.Theme;
import org.relievo.viewer.internal.ui.widget.UiTaskQueue;
import org.relievo.viewer.internal.ui.widget.WidgetProbe;
import org.relievo.viewer.internal.ui.widget.Widgets;

/** Replaces the picture while there is none: buttons to open files, or the loading progress. */
record WelcomeScreen(Session session, UiTaskQueue tasks, MainMenus menus) {
  private static final double WIDTH = 460;
  private static final int MAX_RECENT_FILES = 5;
  private static final int FLAGS = Widgets.PANE_FLAGS | ImGuiWindowFlags.AlwaysAutoResize;

  void draw(ScreenRect area) {
    float width = Math.min(area.width(), Theme.px(WIDTH));
    float middle = area.y() + 0.47f * area.height();
    ImGui.setNextWindowPos(area.x() + area.width() / 2f, middle, ImGuiCond.Always, 0.5f, 0.5f);
    ImGui.setNextWindowSizeConstraints(width, 0, width, 0.94f * area.height());
    ImGui.begin("##welcome", FLAGS);
    ViewerEngine.Activity activity = session.engine().activity();
    List<LayerStatus> layers = session.engine().layers();
    if (activity != null) {
      drawCentered(activity.title());
      Widgets.progressBar(activity.fraction(), ImGui.getContentRegionAvailX(), Theme.px(16));
    } else if (layers.isEmpty()) {
      drawOpenPrompt();
    } else if (layers.stream().noneMatch(LayerStatus::visible)) {
      drawCentered("Every layer is hidden. Show one in the side panel.");
    }
    ImGui.end();
  }

  private static void drawCentered(String text) {
    float available = ImGui.getContentRegionAvailX();
    String shown = Theme.REGULAR.ellipsize(text, available);
    ImGui.setCursorPosX(ImGui.getCursorPosX() + (available - Theme.REGULAR.width(shown)) / 2);
    Theme.REGULAR.text(Theme.MUTED, shown);
    WidgetProbe.note("placeholder", text);
  }

  private void drawOpenPrompt() {
    Theme.HEADING.text(Theme.TEXT, "Open a scan");
    Theme.REGULAR.wrapped(
        Theme.MUTED,
        "Drop files or a folder of tiles on this window. Relievo reads LAS, LAZ, COPC, E57, PTX, PCD, PLY, OBJ,"
            + " STL, glTF, GeoTIFF, text files and its own saved views.",
        0);
    Widgets.gap(6);
    drawButtons(menus.openActions(), true);
    heading("Or try a simulated scan");
    drawButtons(menus.demoActions(), false);
    List<Path> recent = session.recent().paths();
    if (!recent.isEmpty()) {
      heading("Recent");
      for (int i = 0; i < Math.min(MAX_RECENT_FILES, recent.size()); i++) {
        drawRecent(recent.get(i), i);
      }
    }
  }

  private static void heading(String text) {
    Widgets.gap(16);
    Theme.BOLD.text(Theme.TEXT, text);
  }

  private void drawButtons(List<MenuAction> actions, boolean firstIsPrimary) {
    float gaps = (actions.size() - 1) * ImGui.getStyle().getItemSpacingX();
    float width = (float) Math.floor((ImGui.getContentRegionAvailX() - gaps) / actions.size());
    ImGui.pushStyleVar(ImGuiStyleVar.FramePadding, Theme.px(10), Theme.px(9));
    for (int i = 0; i < actions.size(); i++) {
      String label = actions.get(i).label();
      if (i > 0) {
        ImGui.sameLine();
      }
      boolean primary = firstIsPrimary && i == 0;
      if (primary ? Widgets.primaryButton(label, width) : Widgets.button(label, width)) {
        tasks.post(actions.get(i).run());
      }
    }
    ImGui.popStyleVar();
  }

  private void drawRecent(Path path, int index) {
    float x = ImGui.getCursorPosX();
    float available = ImGui.getContentRegionAvailX();
    String name = Objects.toString(path.getFileName(), path.toString());
    if (ImGui.selectable("##recent" + index)) {
      tasks.post(() -> menus.files().open(List.of(path), true));
    }
    WidgetProbe.item("recent " + name);
    ImGui.sameLine(x);
    Theme.REGULAR.text(Theme.ACCENT, Theme.REGULAR.ellipsize(name, 0.6f * available));
    ImGui.sameLine(0, Theme.px(10));
    String folder =
        path instanceof WebAddress address
            ? address.origin()
            : Objects.toString(path.getParent(), "");
    Theme.REGULAR.text(
        Theme.FAINT, Theme.REGULAR.ellipsize(folder, ImGui.getContentRegionAvailX()));
  }
}
