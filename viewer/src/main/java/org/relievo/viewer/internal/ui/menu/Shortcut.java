package org.relievo.viewer.internal.ui.menu;

import org.lwjgl.glfw.GLFW;
import org.relievo.viewer.internal.ui.platform.InputEvent;
import org.relievo.viewer.internal.ui.platform.KeyCodes;
import org.relievo.viewer.internal.ui.platform.WindowSystem;

/**
 * A keyboard shortcut. It matches the character, not the key's position, so it suits any layout.
 *
 * @param character a lower-case letter, a digit, a symbol or a tab; 0 for no shortcut
 * @param command whether Control is held, or Command on macOS
 */
public record Shortcut(char character, boolean command, boolean shift) {
  public static final Shortcut NONE = key('\0');

  private static final int MODIFIERS =
      GLFW.GLFW_MOD_SHIFT | GLFW.GLFW_MOD_CONTROL | GLFW.GLFW_MOD_ALT | GLFW.GLFW_MOD_SUPER;

  public static Shortcut key(char character) {
    return new Shortcut(character, false, false);
  }

  public static Shortcut command(char character) {
    return new Shortcut(character, true, false);
  }

  public static Shortcut commandShift(char character) {
    return new Shortcut(character, true, true);
  }

  /** The label of the {@link #command} modifier on this system. */
  static String commandName() {
    return WindowSystem.isMac() ? "Cmd" : "Ctrl";
  }

  boolean matches(InputEvent event) {
    boolean letter = Character.isLetter(character);
    if (event instanceof InputEvent.CharacterTyped typed) {
      // Symbols and digits need Shift or AltGr on some layouts, so match the typed character.
      return !command && !letter && typed.character() == character;
    }
    int required = (command ? KeyCodes.commandModifier() : 0) | (shift ? GLFW.GLFW_MOD_SHIFT : 0);
    if (!(event instanceof InputEvent.KeyEvent key)
        || !key.down()
        || (key.modifiers() & MODIFIERS) != required) {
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
