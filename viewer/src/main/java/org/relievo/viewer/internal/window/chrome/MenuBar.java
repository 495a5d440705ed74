package org.relievo.viewer.internal.window.chrome;

import imgui.ImGui;
import imgui.flag.ImGuiCol;
import imgui.flag.ImGuiKey;
import imgui.flag.ImGuiStyleVar;
import imgui.flag.ImGuiWindowFlags;
import java.util.List;
import org.relievo.shaders.internal.screen.Box;
import org.relievo.viewer.internal.window.kit.Agenda;
import org.relievo.viewer.internal.window.kit.Probe;
import org.relievo.viewer.internal.window.kit.Theme;
import org.relievo.viewer.internal.window.kit.Widgets;

/** The menus along the top. */
public record MenuBar(List<Menu> menus, Agenda agenda) {
  private static final double LONGEST_LABEL = 460;

  public void draw(Box box) {
    float padding = (box.height() - ImGui.getFontSize()) / 2f;
    ImGui.pushStyleVar(ImGuiStyleVar.FramePadding, Theme.px(8), padding);
    ImGui.pushStyleVar(ImGuiStyleVar.ItemSpacing, Theme.px(10), Theme.px(10));
    ImGui.pushStyleVar(ImGuiStyleVar.WindowPadding, Theme.px(12), Theme.px(10));
    ImGui.pushStyleColor(ImGuiCol.MenuBarBg, Theme.CLEAR);
    Widgets.beginPane("##menus", box, ImGuiWindowFlags.MenuBar | ImGuiWindowFlags.NoScrollbar);
    if (ImGui.beginMenuBar()) {
      for (Menu menu : menus) {
        if (ImGui.beginMenu(menu.title())) {
          drawGroups(menu.groups());
          if (ImGui.isKeyPressed(ImGuiKey.Escape)) {
            ImGui.closeCurrentPopup();
          }
          ImGui.endMenu();
        }
        Probe.item("menu " + menu.title());
      }
      ImGui.endMenuBar();
    }
    ImGui.end();
    ImGui.popStyleColor();
    ImGui.popStyleVar(3);
  }

  private void drawGroups(List<Menu.Group> groups) {
    for (int i = 0; i < groups.size(); i++) {
      Menu.Group group = groups.get(i);
      List<Action> actions = group.actions().get();
      if (group.submenu().isEmpty()) {
        if (i > 0) {
          ImGui.separator();
        }
        drawItems(actions);
      } else {
        if (ImGui.beginMenu(group.submenu(), !actions.isEmpty())) {
          drawItems(actions);
          ImGui.endMenu();
        }
        Probe.item("menu " + group.submenu());
      }
    }
  }

  private void drawItems(List<Action> actions) {
    for (int i = 0; i < actions.size(); i++) {
      Action action = actions.get(i);
      // A label may be a path, in which ImGui would take two hashes for the start of an ID.
      String label =
          Widgets.fitted(Theme.regular(), action.label(), Theme.px(LONGEST_LABEL))
              .replaceAll("#(?=#)", "# ");
      ImGui.pushID(i);
      boolean checked = action.checked().getAsBoolean();
      if (ImGui.menuItem(label, action.chord().label(), checked, action.enabled().getAsBoolean())) {
        agenda.later(action.run());
      }
      Probe.item("item " + action.label());
      ImGui.popID();
    }
  }
}
