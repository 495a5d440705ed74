package org.relievo.viewer.internal.ui;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.relievo.shaders.internal.screen.ScreenRect;
import org.relievo.viewer.internal.cli.Main;

/**
 * The real program in a Java of its own, driven as a user drives it. It knows the window through
 * its pixels and through what {@code kit.Probe} publishes: widgets by name, and notes such as
 * {@code title}, {@code error}, {@code dialog} and each setting under its flag.
 */
final class RunningWindow implements AutoCloseable {
  /** Seconds to wait for anything. It is reached only by a test that fails. */
  static final int TIMEOUT_SECONDS = Integer.getInteger("patience", 25);

  private final VirtualDisplay display;
  private final Path probe;
  private final Path log;
  private final Process process;
  private String id = "";

  /** Starts the program in a folder, which also takes its cache and its recent files. */
  RunningWindow(
      VirtualDisplay display, Path folder, Map<String, String> environment, Object... arguments)
      throws IOException {
    this.display = display;
    Path scratch = Files.createTempDirectory(folder, ".run");
    probe = scratch.resolve("probe");
    log = scratch.resolve("log");
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData"));
    command.addAll(List.of("--enable-native-access=ALL-UNNAMED", "-Djava.io.tmpdir=" + scratch));
    command.addAll(
        List.of("-Drelievo.probe=" + probe, "-cp", System.getProperty("java.class.path")));
    command.add(Main.class.getName());
    Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
    ProcessBuilder builder = display.command(command).directory(folder.toFile());
    builder.environment().put("RELIEVO_CONFIG", folder.resolve("config").toString());
    builder.environment().put("RELIEVO_CACHE", folder.resolve("cache").toString());
    builder.environment().put("RELIEVO_DIALOGS", "builtin");
    builder.environment().putAll(environment);
    process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
  }

  /** Waits for the window, moves it to the screen's corner, and gives it the keyboard. */
  RunningWindow shown() {
    await("the window", () -> Files.exists(probe));
    id = xdotool("search", "--sync", "--onlyvisible", "--pid", process.pid()).strip();
    xdotool("windowmove", id, 0, 0, "windowfocus", "--sync", id, "mousemove", 0, 0);
    return this;
  }

  /** Every value of a note in the last frame. */
  List<String> notes(String name) {
    return valuesIn(read(probe), name);
  }

  private static List<String> valuesIn(String frame, String name) {
    return frame
        .lines()
        .filter(line -> line.startsWith(name + "\t"))
        .map(line -> line.substring(name.length() + 1))
        .toList();
  }

  /** Waits for a note with a value that passes a test, and returns that. */
  String awaitNote(String name, Predicate<String> test) {
    List<String> found = new ArrayList<>();
    await("the note " + name, () -> found.addAll(notes(name).stream().filter(test).toList()));
    return found.get(0);
  }

  String note(String name) {
    return awaitNote(name, value -> true);
  }

  /** Waits until a widget shows and the window has stopped changing its layout. */
  ScreenRect widget(String name) {
    List<String> places = new ArrayList<>();
    await(
        "the widget " + name,
        () -> {
          String frame = read(probe);
          return frame.contains("calm\ttrue") && places.addAll(valuesIn(frame, "@" + name));
        });
    int[] box = Arrays.stream(places.get(0).split(" ")).mapToInt(Integer::parseInt).toArray();
    return new ScreenRect(box[0], box[1], box[2], box[3]);
  }

  void click(String widget) {
    ScreenRect screenRect = widget(widget);
    xdotool(
        "mousemove",
        screenRect.x() + screenRect.width() / 2,
        screenRect.y() + screenRect.height() / 2,
        "click",
        1);
  }

  /** Chooses from the menus: the titles on the way, and last the item. */
  void choose(String... path) {
    for (int i = 0; i < path.length; i++) {
      click((i < path.length - 1 ? "menu " : "item ") + path[i]);
    }
  }

  /** Presses keys, named as xdotool names them. */
  void press(String... keys) {
    for (String key : keys) {
      xdotool("key", key);
    }
  }

  /** Answers the path field of the dialog with this title. */
  void answer(String title, Object path) {
    awaitNote("dialog", title::equals);
    awaitNote("typing", "true"::equals);
    press("ctrl+a");
    xdotool("type", "--delay", 0, path);
    press("Return");
  }

  /** Puts the cursor on a device pixel of the picture. */
  void point(int x, int y) {
    ScreenRect picture = widget("picture");
    xdotool("mousemove", picture.x() + x, picture.y() + y);
  }

  /** Drags from where the cursor is, with X's button 1, 2 or 3. */
  void drag(int button, int dx, int dy) {
    xdotool("mousedown", button, "mousemove_relative", "--", dx, dy, "mouseup", button);
  }

  void resize(int width, int height) {
    xdotool("windowsize", id, width, height);
  }

  /** Does something, and waits until a setting has changed and its picture is complete. */
  ScreenPixels changing(String flag, Runnable action) {
    String before = note(flag);
    action.run();
    awaitNote(flag, value -> !value.equals(before));
    return picture();
  }

  /** The picture area, once it is complete and no notice lies over it. */
  ScreenPixels picture() {
    if (!notes("notice").isEmpty()) {
      press("Escape");
    }
    await(
        "the finished picture",
        () -> {
          String frame = read(probe);
          return frame.contains("settled\ttrue")
              && frame.contains("calm\ttrue")
              && valuesIn(frame, "notice").isEmpty();
        });
    return grab("picture");
  }

  ScreenPixels grab(String widget) {
    ScreenRect screenRect = widget(widget);
    // The server answers this only after it has drawn what it was sent before.
    xdotool("getmouselocation");
    return display.grab(screenRect);
  }

  /** The title as the window system has it. */
  String title() {
    return xdotool("getwindowname", id).strip();
  }

  Duration cpuTime() {
    return process.info().totalCpuDuration().orElseThrow();
  }

  String xdotool(Object... words) {
    List<Object> command = new ArrayList<>(List.of("xdotool"));
    command.addAll(List.of(words));
    return display.run(command.toArray());
  }

  /** Waits for the program to end with a status, and returns all that it printed. */
  String awaitExit(int status) {
    await("the end", () -> !process.isAlive());
    assertEquals(status, process.exitValue(), read(log));
    return read(log);
  }

  void await(String what, BooleanSupplier condition) {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(TIMEOUT_SECONDS);
    for (boolean alive = true; !condition.getAsBoolean(); alive = process.isAlive()) {
      if ((!alive || System.nanoTime() > deadline) && !condition.getAsBoolean()) {
        fail("gave up waiting for " + what + "\n" + read(log) + read(probe));
      }
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(25));
    }
  }

  private static String read(Path file) {
    try {
      return Files.exists(file) ? Files.readString(file) : "";
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
