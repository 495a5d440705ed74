package org.relievo.viewer.internal.ui;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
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
 * Runs the real program in its own JVM, and drives it with real X11 input. It observes the window
 * through its pixels and through what {@code WidgetProbe} publishes: widgets by name, and notes
 * such as {@code title}, {@code error}, {@code dialog} and each setting under its flag.
 *
 * <p>Nothing here depends on how fast the machine is: every input returns only once the window has
 * handled it, and a widget's position is read only while nothing can move it.
 */
final class RunningWindow implements AutoCloseable {
  /** How long to wait for anything. Only a failing test reaches it. */
  static final int TIMEOUT_SECONDS = Integer.getInteger("relievo.test.timeout", 120);

  private final VirtualDisplay display;
  private final Path probe;
  private final Path log;
  private final Process process;
  private String id = "";
  private int inputsSent;

  /** Starts the program in a folder, which also holds its cache and its recent files. */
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
    xdotool("windowmove", id, 0, 0, "windowfocus", "--sync", id);
    input("mousemove", 0, 0);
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

  /** Waits until a widget shows and the window is idle, and returns the widget's rectangle. */
  ScreenRect widget(String name) {
    List<String> found = new ArrayList<>();
    await(
        "the widget " + name,
        () -> {
          String frame = read(probe);
          return isIdle(frame) && found.addAll(valuesIn(frame, "@" + name));
        });
    int[] box = Arrays.stream(found.get(0).split(" ")).mapToInt(Integer::parseInt).toArray();
    return new ScreenRect(box[0], box[1], box[2], box[3]);
  }

  private static boolean isIdle(String frame) {
    return isTrue(frame, "stable") && !isTrue(frame, "busy");
  }

  private static boolean isTrue(String frame, String name) {
    return valuesIn(frame, name).contains("true");
  }

  /** Waits for a notice, even one that has already left the screen. */
  void awaitNotice(Predicate<String> test) {
    awaitNote("past notice", test);
  }

  /** Sends input with xdotool, and waits until the window has handled it and drawn the result. */
  void input(Object... words) {
    xdotool(words);
    awaitInputHandled();
  }

  /**
   * X delivers events in order, so the window has had all earlier input once it counts this key.
   */
  private void awaitInputHandled() {
    xdotool("key", "Pause");
    int sent = ++inputsSent;
    await(
        "the input to be handled",
        () -> {
          String frame = read(probe);
          return (valuesIn(frame, "pause key").size() == sent && isTrue(frame, "stable"))
              || !process.isAlive();
        });
  }

  void hover(String widget) {
    ScreenRect rect = widget(widget);
    input("mousemove", rect.x() + rect.width() / 2, rect.y() + rect.height() / 2);
  }

  /** Clicks as a person does, with frames drawn between the press and the release. */
  void click(String widget) {
    hover(widget);
    input("mousedown", 1);
    input("mouseup", 1);
  }

  /** Clicks through the menus: the titles on the way, and last the item. */
  void choose(String... path) {
    for (int i = 0; i < path.length; i++) {
      click((i < path.length - 1 ? "menu " : "item ") + path[i]);
    }
  }

  /** Presses keys, named as xdotool names them. */
  void press(String... keys) {
    for (String key : keys) {
      input("key", key);
    }
  }

  /** Answers the path field of the dialog with this title. */
  void answer(String title, Object path) {
    awaitNote("dialog", title::equals);
    enter(path);
  }

  /** Replaces the text of the field that has the keyboard, and presses Enter. */
  void enter(Object text) {
    awaitNote("typing", "true"::equals);
    press("ctrl+a");
    input("type", "--delay", 0, text);
    press("Return");
  }

  /** Clicks a text field, and enters a value. */
  void type(String field, String text) {
    click(field);
    enter(text);
    awaitNote("typing", "false"::equals);
  }

  /** Drags files from another program, and drops them on the picture area. */
  void drop(Path... files) {
    assertTimeoutPreemptively(
        Duration.ofSeconds(TIMEOUT_SECONDS),
        () -> XdndSource.drop(display.socket(), Integer.parseInt(id), 100, 100, List.of(files)));
    awaitInputHandled();
  }

  /** Puts the cursor on a device pixel of the picture. */
  void point(int x, int y) {
    ScreenRect picture = widget("picture");
    input("mousemove", picture.x() + x, picture.y() + y);
  }

  /** Drags from where the cursor is, with X's button 1, 2 or 3. */
  void drag(int button, int dx, int dy) {
    input("mousedown", button, "mousemove_relative", "--", dx, dy, "mouseup", button);
  }

  void resize(int width, int height) {
    input("windowsize", id, width, height);
  }

  /** Does something, and waits until a setting has changed and its picture is complete. */
  ScreenPixels changing(String flag, Runnable action) {
    String before = note(flag);
    action.run();
    awaitNote(flag, value -> !value.equals(before));
    return picture();
  }

  /** Returns the picture area, once it is complete and any notices over it have timed out. */
  ScreenPixels picture() {

    await(
        "the finished picture",
        () -> {
          String frame = read(probe);
          return isTrue(frame, "settled") && isIdle(frame) && valuesIn(frame, "notice").isEmpty();
        });
    return grab("picture");
  }

  ScreenPixels grab(String widget) {
    ScreenRect rect = widget(widget);
    // The server answers this only after it has drawn what it was sent before.
    xdotool("getmouselocation");
    return display.grab(rect);
  }

  /** The title as the window system has it. */
  String title() {
    return xdotool("getwindowname", id).strip();
  }

  Duration cpuTime() {
    return process.info().totalCpuDuration().orElseThrow();
  }

  private String xdotool(Object... words) {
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
