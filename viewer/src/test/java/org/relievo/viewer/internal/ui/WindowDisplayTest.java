package org.relievo.viewer.internal.ui;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class WindowDisplayTest extends WindowFixture {
  private static final Map<String, String> NO_DISPLAY = Map.of("DISPLAY", "");

  @Test
  void thePictureFollowsTheWindowAtAFractionalScale() throws IOException {
    RunningWindow window = open(scan, "--size", "301x200", "--scale", "1.5");
    assertEquals("301x200", window.note("--size"));
    assertEquals(540, window.widget("panel").width());
    window.picture();
    window.press("ctrl+s");
    window.answer("Save view", "site.json");
    window.awaitNote("title", "site.json – Relievo"::equals);

    ScreenPixels resized = window.changing("--size", () -> window.resize(1030, 490));
    assertEquals("327x267", window.note("--size"));
    ScreenPixels whole = render("render", scan, "--size", "327x267", "--scale", "1.5");
    assertEquals(List.of(491, 401), List.of(whole.width(), whole.height()));
    assertEquals(0, resized.difference(whole.crop(0, 0, 490, 400)));

    assertEquals(1030, window.changing("--size", () -> window.press("Tab")).width());
    window.changing("--size", () -> window.resize(20, 20));
    window.changing("--size", () -> window.resize(1030, 490));
    assertEquals(0, window.changing("--size", () -> window.press("Tab")).difference(resized));
    assertEquals(List.of(), window.notes("error"));
    assertEquals("site.json – Relievo", window.title());
  }

  @Test
  void theSystemsScaleIsFollowed() throws IOException {
    display.setDpi(192);
    RunningWindow window = open(scan, "--size", "300x240");
    ScreenPixels hiDpi = window.picture();
    assertEquals("2", window.note("--scale"));
    assertEquals(0, hiDpi.difference(render("render", scan, "--size=300x240", "--scale=2")));
    assertEquals(720, window.widget("panel").width());
    assertTrue(window.widget("menu File").height() >= 48);

    window.changing("--camera", () -> window.choose("View", "Top"));
    window.point(300, 240);
    window.awaitNote(
        "coordinates", text -> text.matches("5780(29|30)\\.\\d+,57420(29|30)\\.\\d+,112\\.500"));
  }

  @Test
  void aMenuTallerThanTheWindowScrollsAndDoesNotCoverItsTitle() throws IOException {
    RunningWindow window = open(scan, "--size", "300x240");
    window.click("menu View");
    assertEquals("auto", window.note("--camera.eye"), "opening the menu must run no item");
    assertTrue(window.widget("item Fit everything").y() >= window.widget("menu View").bottom());

    window.hover("item Top");
    window.input("click", "--repeat", 5, 5);
    assertEquals(660, window.changing("--size", () -> window.click("item Side panel")).width());
  }

  @Test
  void theDemoOpensTheWindowOrWithNoDisplayIsRendered() throws IOException {
    String output = start(NO_DISPLAY, "demo", "relief", "--size", "200x160").awaitExit(0);
    assertEquals("Wrote " + folder.toRealPath().resolve("relievo-demo.png"), output.strip());
    ScreenPixels shown = open("demo", "relief", "--size", "200x160").picture();
    assertEquals(0, shown.difference(ScreenPixels.read(folder.resolve("relievo-demo.png"))));
  }

  @Test
  void withNoDisplayOneLinePointsToRender() throws IOException {
    String error = start(NO_DISPLAY, scan).awaitExit(1);
    assertEquals(1, error.lines().count(), error);
    assertTrue(
        error.startsWith("error: there is no display") && error.contains("relievo render"), error);
    assertTrue(start(NO_DISPLAY).awaitExit(0).startsWith("Usage: relievo"));
  }

  @Test
  void aMistakeInTheCommandOpensNoWindow() throws IOException {
    assertTrue(start(Map.of(), "sight.csv").awaitExit(2).contains("neither a command nor a file"));
    assertTrue(start(Map.of(), "view", "sight.csv").awaitExit(1).startsWith("error: sight.csv"));
    assertTrue(start(Map.of(), scan, "--scale", "8").awaitExit(2).contains("0.5 to 4"));
  }
}
