package org.relievo.viewer.internal.window.chrome;

import org.lwjgl.glfw.GLFW;
import org.relievo.viewer.internal.window.platform.Display;
import org.relievo.viewer.internal.window.platform.Event;
import org.relievo.viewer.internal.window.platform.Keys;

/**
 * A shortcut. It goes by the character and not by the key's place, so it suits any layout.
 *
 * @param character a lower-case letter, a digit, a sign or a tab; 0 for no shortcut
 * @param command whether Control is held, or Command on macOS
 */
public record Chord(char character, boolean command, boolean shift) {
  public static final Chord NONE = key('\0');

  private static final int MODIFIERS =
      GLFW.GLFW_MOD_SHIFT | GLFW.GLFW_MOD_CONTROL | GLFW.GLFW_MOD_ALT | GLFW.GLFW_MOD_SUPER;

  public static Chord key(char character) {
    return new Chord(character, false, false);
  }

  public static Chord command(char character) {
    return new Chord(character, true, false);
  }

  public static Chord commandShift(char character) {
    return new Chord(character, true, true);
  }

  /** What to call the key of {@link #command}. */
  static String commandName() {
    return Display.isMac() ? "Cmd" : "Ctrl";
  }

  boolean matches(Event event) {
    boolean letter = Character.isLetter(character);
    if (event instanceof Event.Typed typed) {
      // Signs and digits need Shift or AltGr on some layouts, so only what was typed can tell.
      return !command && !letter && typed.character() == character;
    }
    int wanted = (command ? Keys.command() : 0) | (shift ? GLFW.GLFW_MOD_SHIFT : 0);
    if (!(event instanceof Event.Key key)
        || !key.down()
        || (key.modifiers() & MODIFIERS) != wanted) {
      return false;
    }
    if (letter) {
      return key.letter() == character;
    }
    return character == '\t' ? key.code() == GLFW.GLFW_KEY_TAB : command && key.code() == character;
  }

  String label() {
    if (character == 0) {
      return "";
    }
    return (command ? commandName() + "+" : "")
        + (shift ? "Shift+" : "")
        + (character == '\t' ? "Tab" : String.valueOf(Character.toUpperCase(character)));
  }
}
