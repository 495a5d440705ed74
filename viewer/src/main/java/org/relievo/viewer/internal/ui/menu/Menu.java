package org.relievo.viewer.internal.ui.menu;

import java.util.List;
import java.util.function.Supplier;

/** One menu of the menu bar: groups of actions, with separators between them. */
public record Menu(String title, List<ActionGroup> groups) {
  /**
   * A group of actions. The supplier is called on each use, so the list may change.
   *
   * @param submenu the title of the submenu that holds them, or empty to list them directly
   */
  public record ActionGroup(String submenu, Supplier<List<MenuAction>> actions) {
    public static ActionGroup of(MenuAction... actions) {
      return of(List.of(actions));
    }

    public static ActionGroup of(List<MenuAction> actions) {
      return new ActionGroup("", () -> actions);
    }
  }

  Menu(String title, ActionGroup... groups) {
    this(title, List.of(groups));
  }

  public List<MenuAction> actions() {
    return groups.stream().flatMap(group -> group.actions().get().stream()).toList();
  }
}
