package org.relievo.viewer.internal.ui;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Drops files on the real window, through the X server. */
class WindowDropTest extends WindowFixture {
  @Test
  void droppedScansAndFoldersAreAddedAsLayers() throws IOException {
    RunningWindow window = open("view", "--size", "320x240");
    window.drop(scan);
    assertEquals(0, window.picture().difference(render("render", scan, "--size", "320x240")));

    Path awkward = Files.copy(scan, folder.resolve("100%25 #2 copy.csv"));
    Path tiles = Files.createDirectory(folder.resolve("more tiles"));
    Files.copy(scan, tiles.resolve("a.csv"));
    Files.copy(scan, tiles.resolve("b.csv"));
    window.drop(awkward, tiles);
    window.awaitNote("title", "site.csv and 3 more – Relievo"::equals);
    ScreenPixels four = window.picture();
    assertEquals(List.of(), window.notes("error"));

    Path bad = Files.writeString(folder.resolve("bad.laz"), "LASF and no more");
    window.drop(bad);
    window.awaitNote("error", text -> text.startsWith(bad + ": "));
    window.click("dismiss");
    assertEquals(0, window.picture().difference(four));
    assertEquals("site.csv and 3 more – Relievo", window.title());
  }

  @Test
  void aDroppedViewReplacesTheSceneAfterAskingAboutUnsavedWork() throws IOException {
    ScreenPixels saved =
        render("render", scan, "--size=320x480", "--look=plain", "--save-view", "plain.json");
    RunningWindow window = open(scan, "--size", "320x480");
    window.click("tab Filter");
    ScreenPixels edited = window.changing("--class", () -> window.click("class 6"));
    assertTrue(edited.difference(saved) > 0.05);

    window.drop(folder.resolve("plain.json"));
    window.awaitNote("dialog", "Save this view?"::equals);
    assertEquals(0, window.changing("--class", () -> window.click("Don't save")).difference(saved));
    assertEquals("plain.json – Relievo", window.title());
  }
}
