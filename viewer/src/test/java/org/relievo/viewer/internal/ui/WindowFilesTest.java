package org.relievo.viewer.internal.ui;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class WindowFilesTest extends WindowFixture {
  private static void hideTheRoof(RunningWindow window) {
    window.click("tab Filter");
    window.changing("--class", () -> window.click("class 6"));
  }

  /** The arguments that a shell makes of a command. */
  private Object[] argumentsOf(String command) {
    return display
        .run("sh", "-c", "relievo() { printf '%s\\n' \"$@\"; }; " + command)
        .lines()
        .toArray();
  }

  @Test
  void anExportACommandAndASavedViewAllGiveThePictureOnScreen() throws IOException {
    Path awkward = Files.move(scan, folder.resolve("it's 100%s ## done.csv"));
    RunningWindow window = open("view", awkward, "--size", "480x360", "--camera", "top");
    int roof = window.picture().at(240, 180);
    assertNotEquals(BACKGROUND, roof);
    hideTheRoof(window);
    assertEquals(BACKGROUND, window.picture().at(240, 180));
    window.point(120, 180);
    window.changing("--camera.eye", () -> window.drag(1, 30, -90));
    ScreenPixels screen = window.changing("--look", () -> window.press("4"));
    assertTrue(window.title().startsWith("• it's 100%s ## done.csv"), window.title());

    window.choose("File", "Export…");
    window.click("Export…");
    window.answer("Save picture", folder.resolve("shown"));
    window.awaitNotice(text -> text.startsWith("Exported"));
    assertEquals(0, screen.difference(ScreenPixels.read(folder.resolve("shown.png"))));

    window.press("ctrl+shift+c");
    window.awaitNotice(text -> text.startsWith("Copied"));
    start(Map.of(), argumentsOf(display.clipboard())).awaitExit(0);
    assertEquals(0, screen.difference(ScreenPixels.read(folder.resolve("picture.png"))));

    window.press("ctrl+e");
    window.click("2×");
    window.click("Export…");
    window.answer("Save picture", folder.resolve("shown.png"));
    window.awaitNote("dialog", "Replace the file?"::equals);
    assertEquals(480, ScreenPixels.read(folder.resolve("shown.png")).width());
    window.click("Replace");
    window.await(
        "the larger picture", () -> ScreenPixels.read(folder.resolve("shown.png")).width() == 960);

    window.press("ctrl+s");
    window.answer("Save view", folder.resolve("site.json"));
    window.awaitNote("title", "site.json – Relievo"::equals);
    window.press("ctrl+q");
    assertEquals("", window.awaitExit(0));
    assertEquals(0, screen.difference(open("site.json").picture()));
  }

  @Test
  void aBadFileLeavesTheSceneAsItWas() throws IOException {
    RunningWindow window = open("view", "--size", "480x360");
    window.click("Open files…");
    window.answer("Open", folder.resolve("absent.laz"));
    window.awaitNote("path error", text -> text.contains("no such file"));
    window.answer("Open", scan);
    ScreenPixels scene = window.picture();
    assertTrue(scene.fractionOf(color -> color != BACKGROUND) > 0.2);

    Path bad = Files.writeString(folder.resolve("bad %n.laz"), "LASF and no more");
    window.press("ctrl+o");
    window.answer("Open", bad);
    window.awaitNote("error", text -> text.startsWith(bad + ": "));
    assertTrue(window.grab("picture").difference(scene) > 0.01, "the error must show");
    window.click("dismiss");
    window.await("no error", () -> window.notes("error").isEmpty());
    assertEquals(0, window.picture().difference(scene));
    assertEquals("site.csv – Relievo", window.title());
    window.close();

    RunningWindow next = open();
    next.widget("recent site.csv");
    assertEquals(List.of(), next.notes("@recent " + bad.getFileName()));
    next.click("recent site.csv");
    next.awaitNote("title", "site.csv – Relievo"::equals);
  }

  @Test
  void unsavedWorkIsNeverLostWithoutAsking() throws IOException {
    RunningWindow window = open(scan, "--size", "320x480");
    window.picture();
    hideTheRoof(window);

    window.choose("File", "Open demo", "Carved relief");
    window.awaitNote("dialog", "Save this view?"::equals);
    window.click("Cancel");
    window.await("no dialog", () -> window.notes("dialog").isEmpty());

    // Saying Save and then giving no name must not quit either.
    window.press("ctrl+q");
    window.click("Save");
    window.awaitNote("dialog", "Save view"::equals);
    window.press("Escape");
    window.await("no dialog", () -> window.notes("dialog").isEmpty());
    assertEquals("• site.csv – Relievo", window.note("title"));

    window.press("ctrl+q");
    window.click("Save");
    window.answer("Save view", "kept");
    assertEquals("", window.awaitExit(0));
    String saved = Files.readString(folder.resolve("kept.json"));

    RunningWindow again = open("view", "--view", "kept.json");
    assertEquals(window.note("--class"), again.note("--class"));
    again.picture();
    again.changing("--look", () -> again.press("2"));
    again.press("ctrl+q");
    again.click("Don't save");
    assertEquals("", again.awaitExit(0));
    assertEquals(saved, Files.readString(folder.resolve("kept.json")));
  }

  @Test
  void withNoGtkAndNoPortalThereIsAPathField() throws IOException {
    Path libraries = Files.createDirectory(folder.resolve("libraries"));
    Files.writeString(libraries.resolve("libgtk-3.so.0"), "not a library");
    Map<String, String> bare =
        Map.of(
            "RELIEVO_DIALOGS",
            "",
            "LD_LIBRARY_PATH",
            libraries.toString(),
            "DBUS_SESSION_BUS_ADDRESS",
            "unix:path=" + folder.resolve("no-bus"));
    RunningWindow window = start(bare, "view", "--size", "320x400").shown();
    window.press("ctrl+o");
    window.click("entry site.csv");
    window.click("Open");
    assertTrue(window.picture().fractionOf(color -> color != BACKGROUND) > 0.1);

    String report = start(bare, "doctor").awaitExit(0);
    assertTrue(report.contains("Display: X11, 1800x1200"), report);
    assertTrue(report.contains("Dialogs: a path field") && report.contains("install GTK"), report);
  }
}
