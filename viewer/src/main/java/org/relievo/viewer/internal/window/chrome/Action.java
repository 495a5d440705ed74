package org.relievo.viewer.internal.window.chrome;

import java.util.function.BooleanSupplier;
import org.relievo.viewer.internal.window.platform.Event;

/**
 * Something the user can ask for. Its menu item, its key and its line of help all come from this.
 */
public record Action(
    String label, Chord chord, Runnable run, BooleanSupplier enabled, BooleanSupplier checked) {
  public Action(String label, Chord chord, Runnable run) {
    this(label, chord, run, () -> true, () -> false);
  }

  public Action when(BooleanSupplier condition) {
    return new Action(label, chord, run, condition, checked);
  }

  public Action checkedWhen(BooleanSupplier condition) {
    return new Action(label, chord, run, enabled, condition);
  }

  public boolean isCalledBy(Event event) {
    return chord.matches(event) && enabled.getAsBoolean();
  }
}
