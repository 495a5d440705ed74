package org.relievo.viewer.internal.ui;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.relievo.shaders.internal.screen.ScreenRect;

/** A test's own X server (Xvfb), with no window manager. Its screen is mapped to a file. */
final class VirtualDisplay implements AutoCloseable {
  /** The offsets in an XWD header of its length, the row length and the number of colours. */
  private static final int HEADER_BYTES = 0;

  private static final int ROW_BYTES = 48;
  private static final int COLOR_COUNT = 76;
  private static final int BYTES_PER_COLOR = 12;

  private final Path folder;
  private final Process server;
  private final String name;

  VirtualDisplay(Path folder) throws IOException {
    this.folder = folder;
    // -r turns off key repeat, which a release that is delayed on a busy machine would set off.
    String options = "-r -displayfd 1 -nolisten tcp -noreset -screen 0 1800x1200x24 -fbdir .";
    server =
        new ProcessBuilder(("Xvfb " + options).split(" "))
            .directory(folder.toFile())
            .redirectError(folder.resolve("xvfb.log").toFile())
            .start();
    String number = server.inputReader().readLine();
    assertNotNull(number, "Xvfb did not start: " + Files.readString(folder.resolve("xvfb.log")));
    name = ":" + number;
  }

  /** A command that will use this display and no other. */
  ProcessBuilder command(List<String> words) {
    ProcessBuilder builder = new ProcessBuilder(words);
    builder.environment().keySet().removeAll(List.of("WAYLAND_DISPLAY", "JAVA_TOOL_OPTIONS"));
    builder.environment().put("DISPLAY", name);
    builder.environment().put("LC_ALL", "C.UTF-8");
    return builder;
  }

  /** Runs a tool such as xdotool to its end, and returns what it printed. */
  String run(Object... words) {
    List<String> command = Arrays.stream(words).map(String::valueOf).toList();
    Path log = folder.resolve("tool.log");
    try {
      Process tool =
          command(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
      try {
        assertTrue(
            tool.waitFor(RunningWindow.TIMEOUT_SECONDS, TimeUnit.SECONDS), command + " hangs");
      } finally {
        tool.destroy();
      }
      String printed = Files.readString(log, StandardCharsets.UTF_8);
      assertEquals(0, tool.exitValue(), command + ": " + printed);
      return printed;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Sets the DPI, from which windows that open later take their scale. */
  void setDpi(int dpi) {
    String property = "RESOURCE_MANAGER";
    run("xprop", "-root", "-f", property, "8s", "-set", property, "Xft.dpi: " + dpi + "\n");
  }

  Path socket() {
    return Path.of("/tmp/.X11-unix/X" + name.substring(1));
  }

  String clipboard() {
    return run("xclip", "-o", "-selection", "clipboard");
  }

  ScreenPixels grab(ScreenRect screenRect) {
    try {
      ByteBuffer file = ByteBuffer.wrap(Files.readAllBytes(folder.resolve("Xvfb_screen0")));
      int start = file.getInt(HEADER_BYTES) + BYTES_PER_COLOR * file.getInt(COLOR_COUNT);
      int rowBytes = file.getInt(ROW_BYTES);
      file.order(ByteOrder.nativeOrder());
      int[] rgb = new int[screenRect.width() * screenRect.height()];
      for (int i = 0; i < rgb.length; i++) {
        int x = screenRect.x() + i % screenRect.width();
        int y = screenRect.y() + i / screenRect.width();
        rgb[i] = file.getInt(start + y * rowBytes + 4 * x) & 0xffffff;
      }
      return new ScreenPixels(screenRect.width(), screenRect.height(), rgb);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    server.destroy();
    server.onExit().join();
  }
}
