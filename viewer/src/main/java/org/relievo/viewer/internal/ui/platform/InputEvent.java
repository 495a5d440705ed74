package org.relievo.viewer.internal.ui.platform;

import java.util.List;

/** An input event. Positions are in device pixels; key codes and modifiers are GLFW's. */
public sealed interface InputEvent {
  /** The cursor moved to a position. */
  record MouseMove(double x, double y) implements InputEvent {}

  /** The cursor left the window. */
  record MouseLeave() implements InputEvent {}

  /** A button went down or up. {@code doubleClick} marks the second press of a double-click. */
  record MouseButton(int button, boolean down, int modifiers, boolean doubleClick)
      implements InputEvent {}

  /** The wheel turned; steps away from the user are positive. */
  record MouseWheel(double sideways, double steps) implements InputEvent {}

  /**
   * A key went down or up.
   *
   * @param code its position on the keyboard
   * @param letter the lower-case Latin letter that it stands for in the user's layout, or 0
   */
  record KeyEvent(int code, char letter, boolean down, int modifiers) implements InputEvent {}

  /** A Unicode code point was typed. */
  record CharacterTyped(int character) implements InputEvent {}

  /** Files were dropped on the window. */
  record FileDrop(List<String> paths) implements InputEvent {}

  /** Another window took the keyboard focus. */
  record FocusLost() implements InputEvent {}

  /** The user asked to close the window. */
  record CloseRequest() implements InputEvent {}
}
