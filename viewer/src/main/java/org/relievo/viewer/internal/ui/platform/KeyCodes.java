package org.relievo.viewer.internal.ui.platform;

import imgui.flag.ImGuiKey;
import java.util.Locale;
import org.lwjgl.glfw.GLFW;

/** Translates GLFW key codes to the user's keyboard layout and to ImGui's codes. */
public final class KeyCodes {
  private KeyCodes() {}

  /** The modifier of shortcuts: Command on macOS, and Control elsewhere. */
  public static int commandModifier() {
    return WindowSystem.isMac() ? GLFW.GLFW_MOD_SUPER : GLFW.GLFW_MOD_CONTROL;
  }

  /** Returns the label, in the user's layout, of a key that has a letter in the US layout. */
  public static String labelOf(int code) {
    String name = GLFW.glfwGetKeyName(code, 0);
    return (name == null ? Character.toString(code) : name).toUpperCase(Locale.ROOT);
  }

  /** Returns a key's Latin letter, or 0. Non-Latin layouts use the US letters for shortcuts. */
  static char letterOf(int code) {
    boolean printable = code > GLFW.GLFW_KEY_SPACE && code <= GLFW.GLFW_KEY_GRAVE_ACCENT;
    String name = printable ? GLFW.glfwGetKeyName(code, 0) : null;
    int character =
        name == null || name.isEmpty() || name.charAt(0) > 0x24f ? code : name.charAt(0);
    int lower = Character.toLowerCase(character);
    return printable && lower >= 'a' && lower <= 'z' ? (char) lower : 0;
  }

  static int modifierOf(int code) {
    return switch (code) {
      case GLFW.GLFW_KEY_LEFT_SHIFT, GLFW.GLFW_KEY_RIGHT_SHIFT -> GLFW.GLFW_MOD_SHIFT;
      case GLFW.GLFW_KEY_LEFT_CONTROL, GLFW.GLFW_KEY_RIGHT_CONTROL -> GLFW.GLFW_MOD_CONTROL;
      case GLFW.GLFW_KEY_LEFT_ALT, GLFW.GLFW_KEY_RIGHT_ALT -> GLFW.GLFW_MOD_ALT;
      case GLFW.GLFW_KEY_LEFT_SUPER, GLFW.GLFW_KEY_RIGHT_SUPER -> GLFW.GLFW_MOD_SUPER;
      default -> 0;
    };
  }

  /** ImGui's code, for the keys that edit text; otherwise its {@code None}. */
  static int forImGui(InputEvent.KeyEvent key) {
    if (key.letter() != 0) {
      return ImGuiKey.A + (key.letter() - 'a');
    }
    return switch (key.code()) {
      case GLFW.GLFW_KEY_TAB -> ImGuiKey.Tab;
      case GLFW.GLFW_KEY_LEFT -> ImGuiKey.LeftArrow;
      case GLFW.GLFW_KEY_RIGHT -> ImGuiKey.RightArrow;
      case GLFW.GLFW_KEY_UP -> ImGuiKey.UpArrow;
      case GLFW.GLFW_KEY_DOWN -> ImGuiKey.DownArrow;
      case GLFW.GLFW_KEY_PAGE_UP -> ImGuiKey.PageUp;
      case GLFW.GLFW_KEY_PAGE_DOWN -> ImGuiKey.PageDown;
      case GLFW.GLFW_KEY_HOME -> ImGuiKey.Home;
      case GLFW.GLFW_KEY_END -> ImGuiKey.End;
      case GLFW.GLFW_KEY_INSERT -> ImGuiKey.Insert;
      case GLFW.GLFW_KEY_DELETE -> ImGuiKey.Delete;
      case GLFW.GLFW_KEY_BACKSPACE -> ImGuiKey.Backspace;
      case GLFW.GLFW_KEY_SPACE -> ImGuiKey.Space;
      case GLFW.GLFW_KEY_ENTER, GLFW.GLFW_KEY_KP_ENTER -> ImGuiKey.Enter;
      case GLFW.GLFW_KEY_ESCAPE -> ImGuiKey.Escape;
      default -> ImGuiKey.None;
    };
  }
}
