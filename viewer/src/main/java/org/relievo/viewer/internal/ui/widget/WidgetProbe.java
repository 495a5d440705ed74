package org.relievo.viewer.internal.ui.widget;

import imgui.ImGui;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.jspecify.annotations.Nullable;

/**
 * Tells a test where widgets are and what the window says. If the system property {@code
 * relievo.probe} names a file, each frame replaces it with lines of a name, a tab and a value.
 * Otherwise this does nothing.
 */
public final class WidgetProbe {
  private static final @Nullable String FILE = System.getProperty("relievo.probe");
  private static final StringBuilder LINES = new StringBuilder();

  private WidgetProbe() {}

  public static boolean isEnabled() {
    return FILE != null;
  }

  /** Names the widget that was just drawn, unless it is scrolled out of sight. */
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

  /** Names a rectangle of device pixels. */
  public static void area(String name, float x, float y, float width, float height) {
    if (FILE != null) {
      note("@" + name, (int) x + " " + (int) y + " " + (int) width + " " + (int) height);
    }
  }

  /** States a fact about this frame. A name may be given many values. */
  public static void note(String name, Object value) {
    if (FILE != null) {
      LINES.append(name).append('\t').append(value.toString().replace('\n', ' ')).append('\n');
    }
  }

  /** Forgets what was named, as a new pass begins. */
  public static void clear() {
    LINES.setLength(0);
  }

  /** Publishes the last pass. Call it once that is on the screen. */
  public static void publish() {
    if (FILE != null) {
      try {
        Path draft = Files.writeString(Path.of(FILE + ".part"), LINES);
        Files.move(draft, Path.of(FILE), StandardCopyOption.ATOMIC_MOVE);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
