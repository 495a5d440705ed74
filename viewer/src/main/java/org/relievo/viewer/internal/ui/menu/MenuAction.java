package org.relievo.viewer.internal.ui.menu;

import java.util.function.BooleanSupplier;
import org.relievo.viewer.internal.ui.platform.InputEvent;

/** A command that the user can run. It defines its menu item, shortcut and line of help. */
public record MenuAction(
    String label,
    Shortcut shortcut,
    Runnable run,
    BooleanSupplier enabled,
    BooleanSupplier checked) {
  public MenuAction(String label, Shortcut shortcut, Runnable run) {
    this(label, shortcut, run, () -> true, () -> false);
  }

  public MenuAction enabledWhen(BooleanSupplier condition) {
    return new MenuAction(label, shortcut, run, condition, checked);
  }

  public MenuAction checkedWhen(BooleanSupplier condition) {
    return new MenuAction(label, shortcut, run, enabled, condition);
  }

  public boolean isTriggeredBy(InputEvent event) {
    return shortcut.matches(event) && enabled.getAsBoolean();
  }
}
