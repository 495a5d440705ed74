package org.relievo.viewer.internal.window.chrome;

import java.util.List;
import java.util.function.Supplier;

/** One menu of the bar: groups of actions, with a line between them. */
public record Menu(String title, List<Group> groups) {
  /**
   * Actions that belong together. They are asked for anew each time, so a list may change.
   *
   * @param submenu the title of the submenu that holds them, or empty if they stand in the menu
   */
  public record Group(String submenu, Supplier<List<Action>> actions) {
    public static Group of(Action... actions) {
      return of(List.of(actions));
    }

    public static Group of(List<Action> actions) {
      return new Group("", () -> actions);
    }
  }

  public List<Action> actions() {
    return groups.stream().flatMap(group -> group.actions().get().stream()).toList();
  }
}
