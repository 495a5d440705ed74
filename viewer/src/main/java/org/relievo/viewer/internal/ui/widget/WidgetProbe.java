package org.relievo.viewer.internal.ui.widget;

import imgui.ImGui;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.jspecify.annotations.Nullable;

/**
 * Tells tests and scripts where widgets are and what the window shows. If the system property
 * {@code relievo.probe} names a file, each frame replaces that file with lines of a name, a tab and
 * a value. Otherwise this does nothing.
 */
public final class WidgetProbe {
  private static final @Nullable String FILE = System.getProperty("relievo.probe");
  private static final StringBuilder LINES = new StringBuilder();
  private static final StringBuilder LOG = new StringBuilder();

  private WidgetProbe() {}

  public static boolean isEnabled() {
    return FILE != null;
  }

  /** Reports the widget that was just drawn, unless it is scrolled out of sight. */
  public static void item(String name) {
    if (FILE != null && ImGui.isItemVisible()) {
      area(
          name,
          ImGui.getItemRectMinX(),
          ImGui.getItemRectMinY(),
          ImGui.getItemRectSizeX(),
          ImGui.getItemRectSizeY());
    }
  }

  /** Reports a rectangle of device pixels. */
  public static void area(String name, float x, float y, float width, float height) {
    if (FILE != null) {
      note("@" + name, (int) x + " " + (int) y + " " + (int) width + " " + (int) height);
    }
  }

  /** Reports a value for this frame. A name may have many values. */
  public static void note(String name, Object value) {
    append(LINES, name, value);
  }

  /** Reports a value in this frame and every later one, so that a slow reader cannot miss it. */
  public static void log(String name, Object value) {
    append(LOG, name, value);
  }

  private static void append(StringBuilder lines, String name, Object value) {
    if (FILE != null) {
      lines.append(name).append('\t').append(value.toString().replace('\n', ' ')).append('\n');
    }
  }

  /** Clears the last pass's reports, as a new pass begins. */
  public static void clear() {
    LINES.setLength(0);
  }

  /** Publishes the last pass. Call it once that is on the screen. */
  public static void publish() {
    if (FILE != null) {
      try {
        Path temporary = Files.writeString(Path.of(FILE + ".part"), LINES.toString() + LOG);
        Files.move(temporary, Path.of(FILE), StandardCopyOption.ATOMIC_MOVE);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
