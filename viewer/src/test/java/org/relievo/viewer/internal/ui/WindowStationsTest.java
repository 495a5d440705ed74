package org.relievo.viewer.internal.ui;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.relievo.viewer.internal.StationScans;
import org.relievo.viewer.internal.viewfile.ViewFile;

/** The scans of one file in the window: their markers, their rows, and the view that hides one. */
class WindowStationsTest extends WindowFixture {
  private static final double[] WEST = {2.5, 2.5, 1.5};
  private static final double[] EAST_ROOM = {8, 2, 1.2};

  private static Vector3d position(RunningWindow window, String flag) {
    window.widget("picture");
    return new Vector3d(
        Arrays.stream(window.note(flag).split(",")).mapToDouble(Double::parseDouble).toArray());
  }

  private static void assertLevelAt(RunningWindow window, double[] station) {
    assertEquals(0, position(window, "--camera.eye").distance(new Vector3d(station)), 0.002);
    assertEquals(station[2], position(window, "--camera.target").z, 0.002);
  }

  @Test
  void aMarkerTakesTheEyeToItsStationAndAHiddenScanIsSaved() throws IOException {
    Path rooms =
        StationScans.write(
            folder.resolve("rooms.ptx"), StationScans.TWO_ROOMS, 60, WEST, EAST_ROOM);
    RunningWindow window = open(rooms, "--size=600x420");
    ScreenPixels first = window.picture();
    assertEquals("rooms.ptx – Relievo", window.title());
    assertTrue(first.fractionOf(color -> color == StationScans.MARKER) > 0);

    window.click("station Scan 2");
    assertLevelAt(window, EAST_ROOM);
    Vector3d target = position(window, "--camera.target");
    window.point(100, 100);
    window.drag(1, 120, 30);
    assertEquals(0, position(window, "--camera.eye").distance(new Vector3d(EAST_ROOM)), 0.002);
    assertNotEquals(target, position(window, "--camera.target"));

    // The file's row is the first, and its scans follow.
    window.click("tab Layers");
    window.click("layer 1");
    window.click("Go to station");
    assertLevelAt(window, WEST);
    window.press("Escape");
    assertEquals(0, window.picture().difference(first));

    window.click("show layer 1");
    window.press("ctrl+s");
    Path view = folder.resolve("rooms.json");
    window.answer("Save view", view);
    window.awaitNotice(text -> text.startsWith("Saved"));
    assertEquals(List.of("Scan 1"), ViewFile.read(view).inputs().get(0).hiddenScans());

    window.awaitNote("title", "rooms.json – Relievo"::equals);

    window.click("show layer 1");
    window.widget("station Scan 1");
    window.awaitNote("title", "• rooms.json – Relievo"::equals);
    window.close();

    // The station that is left is a lone one, which the window marks by itself.
    RunningWindow reopened = open(view);
    reopened.widget("station Scan 2");
    assertEquals(List.of(), reopened.notes("@station Scan 1"));
    assertTrue(reopened.picture().fractionOf(color -> color == StationScans.MARKER) > 0);
    reopened.click("station Scan 2");
    assertLevelAt(reopened, EAST_ROOM);
  }
}
