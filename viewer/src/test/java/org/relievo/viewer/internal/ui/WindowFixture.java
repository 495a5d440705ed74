package org.relievo.viewer.internal.ui;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a display, a folder and a small scan, and ends all that the test started. */
@EnabledOnOs(OS.LINUX)
abstract class WindowFixture {
  /** The scan is a square of 60 m from here: rolling ground, and a flat roof in its middle. */
  static final double EAST = 578_000;

  static final double NORTH = 5_742_000;
  static final double ROOF = 112.5;
  static final int BACKGROUND = 0x171a21;

  private final List<RunningWindow> started = new ArrayList<>();

  @TempDir Path folder;
  VirtualDisplay display;
  Path scan;

  @BeforeEach
  void prepare() throws IOException {
    display = new VirtualDisplay(Files.createDirectory(folder.resolve(".display")));
    StringBuilder text = new StringBuilder("x,y,z,classification\n");
    for (int row = 0; row <= 150; row++) {
      for (int column = 0; column <= 150; column++) {
        double x = 0.4 * column;
        double y = 0.4 * row;
        boolean roof = Math.abs(x - 30) < 12 && Math.abs(y - 30) < 9;
        double z = roof ? ROOF : 103 + 2 * Math.sin(x / 5) * Math.cos(y / 7);
        text.append(
            String.format(
                Locale.ROOT, "%.3f,%.3f,%.3f,%d\n", EAST + x, NORTH + y, z, roof ? 6 : 2));
      }
    }
    scan = Files.writeString(folder.resolve("site.csv"), text);
  }

  @AfterEach
  void endEverything() {
    started.forEach(RunningWindow::close);
    display.close();
  }

  /** Starts the program, and waits for its window. */
  RunningWindow open(Object... arguments) throws IOException {
    // The window opens in the middle of the screen, where the cursor would hover over the picture.
    display.run("xdotool", "mousemove", 0, 0);
    return start(Map.of(), arguments).shown();
  }

  RunningWindow start(Map<String, String> environment, Object... arguments) throws IOException {
    RunningWindow window = new RunningWindow(display, folder, environment, arguments);
    started.add(window);
    return window;
  }

  /** Runs a command that writes a picture, and reads that. */
  ScreenPixels render(Object... arguments) throws IOException {
    List<Object> words = new ArrayList<>(List.of(arguments));
    Path output = folder.resolve("rendered.png");
    words.addAll(List.of("-o", output));
    start(Map.of(), words.toArray()).awaitExit(0);
    return ScreenPixels.read(output);
  }
}
