package org.relievo.viewer.internal.ui;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.relievo.io.internal.json.JsonTree;

class WindowPictureTest extends WindowFixture {
  /** The distance between the scan's points, and so how far a picked one may be from a place. */
  private static final double SPACING = 0.4;

  private static double[] numbers(String text) {
    return Arrays.stream(text.split(",")).mapToDouble(Double::parseDouble).toArray();
  }

  /** The readout comes from the background, so this waits until it agrees. */
  private static double[] awaitCoordinates(RunningWindow window, double[] expected) {
    return numbers(
        window.awaitNote("coordinates", text -> distance(numbers(text), expected) <= SPACING));
  }

  private static double distance(double[] a, double[] b) {
    return Math.hypot(Math.hypot(a[0] - b[0], a[1] - b[1]), a[2] - b[2]);
  }

  private static double range(RunningWindow window, double[] position) {
    return distance(numbers(window.note("--camera.eye")), position);
  }

  @Test
  void gesturesKeepThePointUnderTheCursor() throws IOException {
    RunningWindow window = open(scan, "--size", "480x360");
    ScreenPixels first = window.picture();
    assertEquals(0, first.difference(render("render", scan, "--size", "480x360")));
    assertEquals("site.csv – Relievo", window.title());

    window.point(259, 127);
    double[] roof = numbers(window.note("coordinates"));
    assertEquals(ROOF, roof[2]);
    assertArrayEquals(new double[] {EAST + 30, NORTH + 30}, Arrays.copyOf(roof, 2), 12);

    ScreenPixels orbited = window.changing("--camera.eye", () -> window.drag(1, 120, 40));
    assertTrue(orbited.difference(first) > 0.2);
    window.point(259, 127);
    awaitCoordinates(window, roof);

    window.changing("--camera.eye", () -> window.drag(3, -60, 50));
    window.point(0, 0);
    window.await("an empty readout", () -> window.notes("coordinates").isEmpty());
    window.point(199, 177);
    awaitCoordinates(window, roof);

    double before = range(window, roof);
    window.input("click", "--repeat", 3, "--delay", 0, 4);
    window.await("three steps of zoom", () -> range(window, roof) < 0.55 * before);
    window.picture();
    awaitCoordinates(window, roof);

    window.changing("--camera.target", () -> window.input("click", "--repeat", 2, "--delay", 0, 1));
    assertEquals(0, distance(numbers(window.note("--camera.target")), roof), SPACING);

    double near = range(window, roof);
    window.changing("--camera.eye", () -> window.press("s"));
    assertTrue(range(window, roof) > near);

    ScreenPixels fitted = window.changing("--camera.eye", () -> window.press("f"));
    assertTrue(range(window, roof) > 3 * near);
    assertEquals(1, fitted.crop(0, 0, 480, 2).fractionOf(color -> color == BACKGROUND));

    window.changing("--camera.projection", () -> window.press("p"));
    assertEquals("orthographic", window.note("--camera.projection"));
    ScreenPixels top = window.changing("--camera", () -> window.press("ctrl+2"));
    assertEquals(0, top.difference(render("render", scan, "--size=480x360", "--camera=top")));

    // Moving the camera is not unsaved work.
    window.press("ctrl+q");
    assertEquals("", window.awaitExit(0));
  }

  @Test
  void looksSwitchOnAnyLayoutAndCompareWithPlain() throws IOException {
    // Here digits need Shift, and the question mark is on the key of a US keyboard's M.
    display.run("setxkbmap", "fr");
    RunningWindow window = open(scan, "--size", "480x360");
    ScreenPixels shaded = window.picture();
    ScreenPixels plain = window.changing("--look", () -> window.press("2"));
    assertEquals("plain", window.note("--look"));
    assertTrue(plain.difference(shaded) > 0.05);
    assertEquals(
        0, window.changing("--look", () -> window.choose("Look", "Eye-dome")).difference(shaded));

    window.press("c");
    window.widget("divider");
    window.point(240, 300);
    window.drag(1, 60, 0);
    window.await("the divider", () -> window.widget("divider").x() > 270);
    ScreenPixels split = window.picture();
    assertEquals(0, split.crop(0, 60, 280, 300).difference(plain.crop(0, 60, 280, 300)));
    assertEquals(0, split.crop(320, 60, 160, 300).difference(shaded.crop(320, 60, 160, 300)));
    assertEquals("auto", window.note("--camera.eye"));

    window.press("question");
    window.awaitNote("dialog", "Mouse and keys"::equals);
    List<String> listed = window.notes("shortcut");
    assertTrue(listed.containsAll(List.of("Raking: 4", "Save view: Ctrl+S")), listed::toString);
    assertTrue(listed.contains("Forward, left, back, right: Z Q S D"), listed::toString);
  }

  @Test
  void aWindowAtRestDrawsNothingAndUsesNoCpu() throws IOException, InterruptedException {
    RunningWindow window = open(scan, "--size", "320x240");
    window.picture();
    // Java may go on compiling for a while, so wait for one second that is quiet.
    Duration used = Duration.ofSeconds(1);
    for (int second = 0; second < RunningWindow.TIMEOUT_SECONDS && used.toMillis() > 10; second++) {
      Duration before = window.cpuTime();
      Thread.sleep(1000);
      used = window.cpuTime().minus(before);
    }
    assertTrue(used.toMillis() <= 10, used + " in a second");

    String draws = window.note("draws");
    int iterations = Integer.parseInt(window.note("iterations"));
    window.input("mousemove", 400, 10);
    window.awaitNote("iterations", count -> Integer.parseInt(count) > iterations);
    window.picture();
    assertEquals(draws, window.note("draws"), "a move over nothing needs no drawing");
  }

  @Test
  void theBenchmarkPrintsOneLineAndLeavesNoTrace() throws IOException {
    String line = start(Map.of(), "view", "--benchmark", scan, "--size", "320x240").awaitExit(0);
    assertEquals(1, line.lines().count(), line);
    Map<?, ?> figures =
        (Map<?, ?>) JsonTree.read(Files.writeString(folder.resolve("b.json"), line));
    List<String> keys =
        List.of(
            "first_frame",
            "indexed",
            "orbit_frame",
            "orbit_points",
            "orbit_scale",
            "settled",
            "still_frame",
            "still_points");
    assertEquals(keys, List.copyOf(figures.keySet()));
    double[] values =
        keys.stream().mapToDouble(key -> ((Number) figures.get(key)).doubleValue()).toArray();
    assertTrue(Arrays.stream(values).allMatch(value -> value > 0), line);
    assertTrue(values[3] <= 151 * 151 && values[4] <= 1, line);
    assertFalse(Files.exists(folder.resolve("config")));

    Path bad = Files.writeString(folder.resolve("bad.laz"), "LASF and no more");
    String error = start(Map.of(), "view", "--benchmark", bad).awaitExit(1);
    assertTrue(error.startsWith("error: " + bad) && error.lines().count() == 1, error);
  }
}
