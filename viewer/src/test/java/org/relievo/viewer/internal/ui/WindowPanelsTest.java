package org.relievo.viewer.internal.ui;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.relievo.viewer.internal.viewfile.ViewFile;

/** Drives the side panel's main widgets in the real window. */
class WindowPanelsTest extends WindowFixture {
  private RunningWindow openFromAbove(Object... more) throws IOException {
    Stream<Object> usual = Stream.of("view", scan, "--size", "480x560", "--camera", "top");
    RunningWindow window = open(Stream.concat(usual, Stream.of(more)).toArray());
    window.picture();
    return window;
  }

  private static void drag(RunningWindow window, String widget, int dx, int dy) {
    window.hover(widget);
    window.drag(1, dx, dy);
  }

  private static double[] numbers(RunningWindow window, String flag) {
    return Stream.of(window.note(flag).split(",", -1)).mapToDouble(Double::parseDouble).toArray();
  }

  private static double drawn(ScreenPixels picture) {
    return picture.fractionOf(color -> color != BACKGROUND);
  }

  @Test
  void colorsAndFiltersFollowTheirHandles() throws IOException {
    RunningWindow window = openFromAbove("--look", "plain", "--color.map", "gray");
    ScreenPixels whole = window.picture();
    window.click("tab Colour");
    ScreenPixels brighter =
        window.changing("--color.range", () -> drag(window, "color.range high", -140, 0));
    double[] range = numbers(window, "--color.range");
    assertEquals(107, range[1], 1);
    assertTrue(brighter.at(60, 280) > whole.at(60, 280));
    window.changing("--color.range", () -> drag(window, "color.range high", -40, 0));
    window.type("text color.range low", "low");
    assertTrue(window.note("field error").contains("give a number"));
    assertEquals(range[0], numbers(window, "--color.range")[0]);
    assertEquals(
        0,
        whole.difference(window.changing("--color.range", () -> window.click("color.range auto"))));

    window.click("tab Filter");
    ScreenPixels roof = window.changing("--class", () -> window.click("only class 6"));
    assertEquals(24.0 * 18 / (60 * 60), drawn(roof) / drawn(whole), 0.02);
    assertEquals(0, drawn(window.changing("--class", () -> window.click("class 6"))));
    window.changing("--class", () -> window.click("class all"));
    assertEquals("all", window.note("--class"));

    int half = window.widget("crop X").width() / 2 - 5;
    ScreenPixels west = window.changing("--crop", () -> drag(window, "crop X high", -half, 0));
    assertEquals(EAST + 30, numbers(window, "--crop")[3], 0.5);
    assertEquals(0.5, drawn(west) / drawn(whole), 0.03);
    assertEquals(BACKGROUND, west.at(280, 280), "the camera stays where it was");
    window.changing("--crop", () -> window.type("text crop Y low", "5742010.123456789"));
    assertEquals(5742010.123456789, numbers(window, "--crop")[1]);
    window.changing("--crop", () -> window.click("reset crop"));
    assertEquals("none", window.note("--crop"));
  }

  @Test
  void lightsSlidersAndBookmarksChangeThePicture() throws IOException {
    RunningWindow window = openFromAbove();
    ScreenPixels unlit = window.picture();
    window.click("tab Look");
    ScreenPixels lit = window.changing("--lighting.azimuth", () -> drag(window, "disc Sun", 23, 0));
    assertEquals("on", window.note("--lighting"));
    assertEquals(90, numbers(window, "--lighting.azimuth")[0], 3);
    assertEquals(45, numbers(window, "--lighting.elevation")[0], 3);
    assertTrue(lit.difference(unlit) > 0.3);
    assertEquals(
        0, unlit.difference(window.changing("--lighting", () -> window.click("reset lighting"))));

    window.click("tab Camera");
    window.click("add bookmark");
    window.click("menu of bookmark 0");
    window.click("Rename");
    window.enter("100%s ## roof");
    ScreenPixels marked = window.picture();
    assertTrue(
        marked.difference(window.changing("--camera", () -> window.click("camera front"))) > 0.3);
    assertEquals(
        0, marked.difference(window.changing("--camera", () -> window.click("bookmark 0"))));
    window.changing("--exaggeration", () -> drag(window, "exaggeration", 30, 0));
    String stretched = window.note("--exaggeration");
    assertTrue(Double.parseDouble(stretched) > 2);
    window.type("text exaggeration", "0");
    assertTrue(window.note("field error").contains("from 0.001 to 1000"));
    assertEquals(stretched, window.note("--exaggeration"));
    window.press("ctrl+s");
    window.answer("Save view", folder.resolve("site.json"));
    window.awaitNote("title", title -> title.startsWith("site.json"));
    assertEquals(
        "100%s ## roof", ViewFile.read(folder.resolve("site.json")).bookmarks().get(0).name());
  }

  @Test
  void aMeshIsBuiltAsALayerAndLayersAreSwitched() throws IOException {
    RunningWindow window = openFromAbove("--look", "plain");
    ScreenPixels points = window.picture();
    window.click("Build mesh…");
    window.answer("Save the mesh", folder.resolve("ground.ply"));
    window.widget("layer 1");
    // The mesh is of the ground alone, so there is a hole where the roof was.
    window.await("the mesh alone", () -> window.picture().at(240, 280) == BACKGROUND);
    assertNotEquals(BACKGROUND, window.picture().at(60, 280));
    window.click("show layer 0");
    window.await("the roof", () -> window.picture().at(240, 280) != BACKGROUND);
    window.click("remove layer 1");
    window.await("the points alone", () -> window.picture().difference(points) < 0.01);
    window.click("show layer 0");
    assertTrue(window.note("placeholder").contains("hidden"));
  }
}
