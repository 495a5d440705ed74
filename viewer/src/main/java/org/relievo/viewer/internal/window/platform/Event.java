package org.relievo.viewer.internal.window.platform;

import java.util.List;

/** Something that the user did. Places are in device pixels; codes and modifiers are GLFW's. */
public sealed interface Event {
  /** The cursor moved. */
  record Move(double x, double y) implements Event {}

  /** The cursor left the window. */
  record Leave() implements Event {}

  /** A mouse button went down or up. It is {@code doubled} on the way down in a double-click. */
  record Button(int button, boolean down, int modifiers, boolean doubled) implements Event {}

  /** The wheel turned; steps away from the user are positive. */
  record Wheel(double sideways, double steps) implements Event {}

  /**
   * A key went down or up.
   *
   * @param code its place on the keyboard
   * @param letter the lower-case Latin letter that it stands for in the user's layout, or 0
   */
  record Key(int code, char letter, boolean down, int modifiers) implements Event {}

  /** A character was typed. */
  record Typed(int character) implements Event {}

  /** Files were dropped on the window. */
  record Drop(List<String> paths) implements Event {}

  /** Another window took the keyboard. */
  record Blur() implements Event {}

  /** The user asked to close the window. */
  record Close() implements Event {}
}
