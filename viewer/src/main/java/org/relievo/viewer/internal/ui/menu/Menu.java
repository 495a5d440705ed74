package org.relievo.viewer.internal.ui.menu;

import java.util.List;
import java.util.function.Supplier;

/** One menu of the bar: groups of actions, with a line between them. */
public record Menu(String title, List<ActionGroup> groups) {
  /**
   * Actions that belong together. They are asked for anew each time, so a list may change.
   *
   * @param submenu the title of the submenu that holds them, or empty if they stand in the menu
   */
  public record ActionGroup(String submenu, Supplier<List<MenuAction>> actions) {
    public static ActionGroup of(MenuAction... actions) {
      return of(List.of(actions));
    }

    public static ActionGroup of(List<MenuAction> actions) {
      return new ActionGroup("", () -> actions);
    }
  }

  public List<MenuAction> actions() {
    return groups.stream().flatMap(group -> group.actions().get().stream()).toList();
  }
}
